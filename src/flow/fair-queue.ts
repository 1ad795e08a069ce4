export interface Ticket {
  readonly member: string;
  /** Someone is watching a command or a button spin. */
  readonly isUrgent: boolean;
}

/** How many jobs may be running when another starts. More room for urgent ones keeps long jobs from shutting them out. */
export interface Slots {
  readonly ordinary: number;
  readonly urgent: number;
}

/** For each member, the functions that start their waiting jobs. The member whose turn is next comes first. */
type WaitingJobs = Map<string, (() => void)[]>;

/** Decides whose job is next: urgent ones first, members in turn, and one at a time for each member. */
export class FairQueue {
  readonly #slots: Slots;
  readonly #urgent: WaitingJobs = new Map();
  readonly #ordinary: WaitingJobs = new Map();
  readonly #busyMembers = new Set<string>();
  #isScheduled = false;

  constructor(slots: Slots) {
    this.#slots = slots;
  }

  async run<T>(ticket: Ticket, work: () => Promise<T>): Promise<T> {
    const release = await this.take(ticket);
    return work().finally(release);
  }

  /** Waits for a slot, and gives the function that frees it. */
  async take({ member, isUrgent }: Ticket): Promise<() => void> {
    const waiting = isUrgent ? this.#urgent : this.#ordinary;
    await new Promise<void>((start) => {
      waiting.set(member, [...(waiting.get(member) ?? []), start]);
      this.#schedule();
    });
    return () => {
      this.#busyMembers.delete(member);
      this.#schedule();
    };
  }

  /** One job starts in each turn of the event loop, so that commands are acknowledged in between. */
  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    setImmediate(() => {
      this.#isScheduled = false;
      const hasStarted =
        this.#startNext(this.#urgent, this.#slots.urgent) || this.#startNext(this.#ordinary, this.#slots.ordinary);
      if (hasStarted) this.#schedule();
    });
  }

  /** Serves the first member who has no job running, and sends them to the back. */
  #startNext(waiting: WaitingJobs, slots: number): boolean {
    if (this.#busyMembers.size >= slots) return false;
    for (const [member, jobs] of waiting) {
      if (this.#busyMembers.has(member)) continue;
      const [start, ...later] = jobs;
      waiting.delete(member);
      if (later.length > 0) waiting.set(member, later);
      this.#busyMembers.add(member);
      start?.();
      return true;
    }
    return false;
  }
}
