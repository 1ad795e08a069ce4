import type { Clock } from "./clock.ts";

/** Work that is due. Doing it has to change what made it due. */
export interface Chore {
  /** Only one chore with this key runs at a time. */
  readonly key: string;
  /** After a failure the key rests, unless it comes back with another version. */
  readonly version?: number;
  run(): Promise<void>;
  /** Whether, after this failure, it is worth trying again within seconds. */
  retriesSoon?(error: unknown): boolean;
}

export interface Due {
  readonly chores: readonly Chore[];
  /** When more will be due, if that is known. */
  readonly nextAt?: number;
}

export interface ChoreSource {
  dueAt(now: number): Due;
  /** Is handed all work that is started, failures included. */
  track(work: Promise<void>): void;
}

/** Timers do not follow a clock that is set, or a computer that sleeps, so the clock is looked at this often. */
const CLOCK_CHECK_MS = 2000;
/** The source is asked at least this often, even if it knows of nothing to come. */
const LONGEST_SLEEP_MS = 60_000;
/** Unless it is the short one, the rest doubles with each failure. */
const REST_MS = { short: 3000, first: 15_000, longest: 15 * 60_000 };

/**
 * Keeps asking what is due, and does it. Nothing is queued: all is worked out afresh from stored state,
 * so a restart loses nothing, and ten quick changes make one chore.
 */
export class Chores {
  readonly #clock: Clock;
  readonly #source: ChoreSource;
  readonly #running = new Map<string, Promise<void>>();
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
    const { chores, nextAt = Infinity } = this.#source.dueAt(now);
    for (const [key, { version }] of this.#resting) {
      if (!chores.some((chore) => chore.key === key && chore.version === version)) this.#resting.delete(key);
    }
    let wakeAt = Math.min(now + LONGEST_SLEEP_MS, nextAt);
    for (const chore of chores.filter(({ key }) => !this.#running.has(key))) {
      const restsUntil = this.#resting.get(chore.key)?.until ?? now;
      if (restsUntil > now) wakeAt = Math.min(wakeAt, restsUntil);
      else this.#start(chore);
    }
    this.#callOff();
    this.#sleepUntil(wakeAt);
  }

  /** Waits for the chore under way with this key, and the one that follows from it. Says whether they went well. */
  async outcomeOf(key: string): Promise<boolean> {
    for (let turn = 0; turn < 2; turn++) await this.#running.get(key)?.catch(() => undefined);
    return !this.#resting.has(key);
  }

  stop(): void {
    this.#isStopped = true;
    this.#callOff();
  }

  #sleepUntil(wakeAt: number): void {
    this.#callOff = this.#clock.after(Math.min(wakeAt - this.#clock.now(), CLOCK_CHECK_MS), () => {
      if (this.#clock.now() >= wakeAt) this.wake();
      else this.#sleepUntil(wakeAt);
    });
  }

  #start({ key, version, run, retriesSoon }: Chore): void {
    const work = Promise.resolve()
      .then(run)
      .then(
        () => void this.#resting.delete(key),
        (error) => {
          const doubled = Math.max(REST_MS.first, 2 * (this.#resting.get(key)?.ms ?? 0));
          const ms = retriesSoon?.(error) ? REST_MS.short : Math.min(REST_MS.longest, doubled);
          this.#resting.set(key, { version, ms, until: this.#clock.now() + ms });
          throw error;
        },
      )
      .finally(() => {
        this.#running.delete(key);
        this.wake();
      });
    this.#running.set(key, work);
    this.#source.track(work);
  }
}
