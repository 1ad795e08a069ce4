import type { Clock } from "./clock.ts";

/** Work that is due. Doing it has to change what made it due. */
export interface Chore {
  /** Only one chore with this key runs at a time. */
  readonly key: string;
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
const RETRY_MS = 15_000;

/**
 * Keeps asking what is due, and does it. Nothing is queued: all is worked out afresh from stored state,
 * so a restart loses nothing, and ten quick changes make one chore.
 */
export class Chores {
  readonly #clock: Clock;
  readonly #source: ChoreSource;
  /** By key: until when it is running, or resting after a failure. */
  readonly #heldUntil = new Map<string, number>();
  #callOff = () => {};
  #isStopped = false;

  constructor(clock: Clock, source: ChoreSource) {
    this.#clock = clock;
    this.#source = source;
  }

  wake(): void {
    if (this.#isStopped) return;
    const now = this.#clock.now();
    for (const [key, until] of this.#heldUntil) if (until <= now) this.#heldUntil.delete(key);
    const { chores, nextAt = Infinity } = this.#source.dueAt(now);
    for (const chore of chores) if (!this.#heldUntil.has(chore.key)) this.#source.track(this.#run(chore));
    this.#callOff();
    this.#callOff = this.#clock.after(Math.min(now + LONGEST_SLEEP_MS, nextAt, ...this.#heldUntil.values()) - now, () =>
      this.wake(),
    );
  }

  stop(): void {
    this.#isStopped = true;
    this.#callOff();
  }

  async #run({ key, run }: Chore): Promise<void> {
    this.#heldUntil.set(key, Infinity);
    try {
      await Promise.resolve().then(run);
      this.#heldUntil.delete(key);
    } catch (error) {
      this.#heldUntil.set(key, this.#clock.now() + RETRY_MS);
      throw error;
    } finally {
      this.wake();
    }
  }
}
