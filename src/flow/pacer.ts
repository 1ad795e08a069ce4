import { LRUCache } from "lru-cache";

export interface Pace {
  /** How many may come at once without waiting. */
  readonly burst: number;
  readonly intervalMs: number;
  readonly longestWaitMs: number;
}

export interface Turn {
  /** The wait is `undefined` if it would be too long. */
  readonly waitMs: number | undefined;
  /** This is true once for each flood, when it is first held back. */
  readonly isFirstHeldBack: boolean;
}

const MOST_KEYS = 5000;

/** Spaces out what comes too fast under one key, and leaves every other key alone. */
export class Pacer {
  readonly #pace: Pace;
  /** `calmAt` is when the key would have its whole burst back. */
  readonly #keys = new LRUCache<string, { calmAt: number; wasHeldBack: boolean }>({ max: MOST_KEYS });

  constructor(pace: Pace) {
    this.#pace = pace;
  }

  turn(key: string, amount = 1, now = performance.now()): Turn {
    const { burst, intervalMs, longestWaitMs } = this.#pace;
    const known = this.#keys.get(key);
    const before = known && known.calmAt > now ? known : { calmAt: now, wasHeldBack: false };
    const waitMs = Math.max(0, before.calmAt - now + (amount - burst) * intervalMs);
    const isTooLong = waitMs > longestWaitMs;

    this.#keys.set(key, {
      calmAt: before.calmAt + (isTooLong ? 0 : amount * intervalMs),
      wasHeldBack: before.wasHeldBack || waitMs > 0,
    });
    return { waitMs: isTooLong ? undefined : waitMs, isFirstHeldBack: waitMs > 0 && !before.wasHeldBack };
  }
}
