export interface Ticket {
  readonly member: string;
  /** Someone is watching a command or a button spin. */
  readonly isUrgent: boolean;
}

/** Two, so that one picture is drawn while zlib's thread packs the other. */
const SLOTS = 2;

/** Decides whose picture is next: urgent ones first, and members in turn. `Capacity` bounds how many can wait. */
export class DrawQueue {
  readonly #urgent = new Map<string, (() => void)[]>();
  readonly #ordinary = new Map<string, (() => void)[]>();
  #running = 0;
  #isScheduled = false;

  async run<T>({ member, isUrgent }: Ticket, work: () => Promise<T>): Promise<T> {
    const lanes = isUrgent ? this.#urgent : this.#ordinary;
    await new Promise<void>((start) => {
      const lane = lanes.get(member);
      if (lane) lane.push(start);
      else lanes.set(member, [start]);
      this.#schedule();
    });
    try {
      return await work();
    } finally {
      this.#running--;
      this.#schedule();
    }
  }

  /** One picture for each turn of the event loop, so that the gateway is heard and commands are acknowledged between. */
  #schedule(): void {
    if (this.#isScheduled || this.#running === SLOTS) return;
    this.#isScheduled = true;
    setImmediate(() => {
      this.#isScheduled = false;
      const start = takeTurn(this.#urgent) ?? takeTurn(this.#ordinary);
      if (!start) return;
      this.#running++;
      start();
      this.#schedule();
    });
  }
}

/** Serves the first member, who then goes to the back. */
function takeTurn<T>(lanes: Map<string, T[]>): T | undefined {
  for (const [member, lane] of lanes) {
    lanes.delete(member);
    if (lane.length > 1) lanes.set(member, lane);
    return lane.shift();
  }
  return undefined;
}
