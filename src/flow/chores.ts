import type { Clock } from "./clock.ts";

/** Work that is due. Doing it has to change what made it due. */
export interface Chore {
  /** Only one chore with this key runs at a time. */
  readonly key: string;
  /** After a failure the key rests, unless it comes back with another version. */
  readonly version?: number;
  run(): Promise<void>;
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

/** Timers do not follow a clock that is set, or a computer that sleeps, so none is trusted for longer. */
const LONGEST_SLEEP_MS = 60_000;
/** The rest doubles with each failure. */
const REST_MS = { first: 15_000, longest: 15 * 60_000 };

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
    this.#callOff = this.#clock.after(wakeAt - now, () => this.wake());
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

  #start({ key, version, run }: Chore): void {
    const work = Promise.resolve()
      .then(run)
      .then(
        () => void this.#resting.delete(key),
        (error) => {
          const ms = Math.min(REST_MS.longest, 2 * (this.#resting.get(key)?.ms ?? REST_MS.first / 2));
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
