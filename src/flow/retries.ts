import { type Clock, sleepOn } from "./clock.ts";

/** The other end does not answer, or answers that it is failing. That is likely to pass, so it is worth another try. */
export class Unreachable extends Error {
  override readonly name = "Unreachable";
  /** How long the other end asks to be left alone, if it says. */
  readonly waitMs: number | undefined;
  /** The request surely took no effect, so it can be repeated whatever it does. */
  readonly hadNoEffect: boolean;

  constructor(message: string, details: { waitMs?: number; hadNoEffect?: boolean; cause?: unknown } = {}) {
    super(message, details);
    this.waitMs = details.waitMs;
    this.hadNoEffect = details.hadNoEffect ?? false;
  }
}

export interface Patience {
  /** The last try begins when this much time has passed, so any shorter fault is ridden out. */
  readonly forMs: number;
  readonly firstPauseMs: number;
  readonly longestPauseMs: number;
}

/** The patience of every request that somebody is waiting for. */
export const A_MINUTE: Patience = { forMs: 60_000, firstPauseMs: 250, longestPauseMs: 8000 };

export interface Retrying extends Patience {
  readonly clock: Clock;
  /** Aborting this signal cuts a pause short, and the last failure is thrown. */
  readonly signal?: AbortSignal;
  /** Is asked before each pause. `atMs` is when the next try would begin, counted from the first. */
  mayRepeat?(failure: Unreachable, atMs: number): boolean;
}

/** Repeats an attempt, with pauses that double, while it throws `Unreachable`. This is the bot's only retry loop. */
export async function withRetries<Result>(attempt: () => Promise<Result>, retrying: Retrying): Promise<Result> {
  const { clock, signal, forMs, firstPauseMs, longestPauseMs, mayRepeat = () => true } = retrying;
  const start = clock.now();
  for (let pauseMs = firstPauseMs; ; pauseMs = Math.min(2 * pauseMs, longestPauseMs)) {
    const isLast = clock.now() - start >= forMs;
    try {
      return await attempt();
    } catch (failure) {
      if (!(failure instanceof Unreachable) || isLast) throw failure;
      const passedMs = clock.now() - start;
      const waitMs = failure.waitMs ?? Math.max(0, Math.min(pauseMs, forMs - passedMs));
      if (waitMs > forMs || !mayRepeat(failure, passedMs + waitMs)) throw failure;
      await sleepOn(clock, waitMs, signal).catch(() => Promise.reject(failure));
    }
  }
}
