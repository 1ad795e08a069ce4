import type { Clock } from "./clock.ts";

/** A chore is work that is due. Doing it has to change what made it due. */
export interface Chore {
  /** Only one chore with this key runs at a time. */
  readonly key: string;
  /** After a failure the key rests, unless it comes back with another version. */
  readonly version?: number;
  /** What the log calls it, such as "take down a plan's card". */
  readonly purpose: string;
  readonly logFields: object;
  /** If the chore still fails at that moment, `giveUp` makes it no longer due. */
  readonly deadline?: { readonly at: number; giveUp(): void };
  run(): Promise<void>;
}

export interface Due {
  readonly chores: readonly Chore[];
  /** When more will be due, if that is known. */
  readonly nextAt?: number;
  /** Something is to come that must not be late, even if the computer sleeps or its clock is set. */
  readonly isPunctual?: boolean;
}

export interface ChoreSource {
  dueAt(now: number): Due;
  /** `track` is handed all work that is started. */
  track(work: Promise<void>): void;
  /** A failing chore is logged once when it begins to fail, and once if it is given up. */
  warn(fields: object, message: string): void;
}

/** Timers do not follow a clock that is set, or a computer that sleeps, so a punctual wait looks at the clock this often. */
const CLOCK_CHECK_MS = 2000;
/** The source is asked at least this often, even if it knows of nothing to come. */
const LONGEST_SLEEP_MS = 60_000;
/** A rest doubles with each failure. */
const REST_MS = { first: 15_000, longest: 15 * 60_000 };

/**
 * Keeps asking what is due, and does it. Nothing is queued: all is worked out afresh from stored state,
 * so a restart loses nothing, and ten quick changes make one chore.
 */
export class Chores {
  readonly #clock: Clock;
  readonly #source: ChoreSource;
  readonly #running = new Map<string, { version: number | undefined; done: Promise<void> }>();
  readonly #resting = new Map<string, { version: number | undefined; ms: number; until: number }>();
  #callOff = () => {};
  #isStopped = false;

  constructor(clock: Clock, source: ChoreSource) {
    this.#clock = clock;
    this.#source = source;
  }

  wake(): void {
    if (this.#isStopped) return;
    const now = this.#clock.now();
    const { chores, nextAt = Infinity, isPunctual } = this.#source.dueAt(now);
    for (const [key, { version }] of this.#resting) {
      if (!chores.some((chore) => chore.key === key && chore.version === version)) this.#resting.delete(key);
    }

    let wakeAt = Math.min(now + LONGEST_SLEEP_MS, nextAt);
    for (const chore of chores) {
      if (this.#running.has(chore.key)) continue;
      const restsUntil = this.#resting.get(chore.key)?.until ?? now;
      if (restsUntil > now) wakeAt = Math.min(wakeAt, restsUntil);
      else this.#start(chore);
    }
    this.#callOff();
    this.#sleepUntil(wakeAt, isPunctual ? CLOCK_CHECK_MS : LONGEST_SLEEP_MS);
  }

  /** Waits until that version of a chore, or a later one, has been tried. Says whether it went well. */
  async outcomeOf(key: string, version: number): Promise<boolean> {
    const running = this.#running.get(key);
    await running?.done;
    const wasOlder = running?.version !== undefined && running.version < version;
    return wasOlder ? this.outcomeOf(key, version) : !this.#resting.has(key);
  }

  stop(): void {
    this.#isStopped = true;
    this.#callOff();
  }

  #sleepUntil(wakeAt: number, checkMs: number): void {
    const leftMs = wakeAt - this.#clock.now();
    this.#callOff = this.#clock.after(Math.min(leftMs, checkMs), () => {
      const isTime = leftMs <= checkMs || this.#clock.now() >= wakeAt;
      if (isTime) this.wake();
      else this.#sleepUntil(wakeAt, checkMs);
    });
  }

  #start(chore: Chore): void {
    const { key, version } = chore;
    const done = Promise.resolve()
      .then(() => this.#runUntilDeadline(chore))
      .then(
        () => void this.#resting.delete(key),
        (error) => this.#rest(chore, error),
      )
      .finally(() => {
        this.#running.delete(key);
        this.wake();
      });
    this.#running.set(key, { version, done });
    this.#source.track(done);
  }

  async #runUntilDeadline({ run, deadline, purpose, logFields }: Chore): Promise<void> {
    try {
      await run();
    } catch (error) {
      if (!deadline || this.#clock.now() < deadline.at) throw error;
      deadline.giveUp();
      this.#source.warn({ ...logFields, err: error }, `Gave up trying to ${purpose}`);
    }
  }

  #rest({ key, version, purpose, logFields }: Chore, error: unknown): void {
    const earlier = this.#resting.get(key);
    const ms = Math.min(REST_MS.longest, Math.max(REST_MS.first, 2 * (earlier?.ms ?? 0)));
    this.#resting.set(key, { version, ms, until: this.#clock.now() + ms });
    if (!earlier) this.#source.warn({ ...logFields, err: error }, `Cannot ${purpose}. That is tried again for a while`);
  }
}
