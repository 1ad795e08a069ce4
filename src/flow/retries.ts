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
  readonly patienceMs: number;
  readonly firstPauseMs: number;
  readonly longestPauseMs: number;
  /** If the other end names a longer wait than this, the request is given up. */
  readonly longestNamedWaitMs: number;
}

/** The patience of every request that somebody is waiting for. */
export const A_MINUTE: Patience = {
  patienceMs: 60_000,
  firstPauseMs: 250,
  longestPauseMs: 8000,
  longestNamedWaitMs: 120_000,
};

export interface Waiting {
  readonly clock: Clock;
  /** Aborting this signal cuts a wait short. */
  readonly signal?: AbortSignal;
  readonly log?: { debug(fields: object, message: string): void };
}

export interface Retrying extends Patience, Waiting {
  /** So many tries are made even if the first ones use the patience up. */
  readonly leastTries?: number;
  /** Is asked before each pause, with the moment at which the next try would begin. */
  mayRepeat?(failure: Unreachable, nextTryAt: number): boolean;
}

/** Waits because of a failure, and throws that failure if the wait is cut short. */
export async function waitOut(failure: Unreachable, waitMs: number, { clock, signal, log }: Waiting): Promise<void> {
  log?.debug({ reason: failure.message, waitMs }, "Waiting before the next try");
  await sleepOn(clock, waitMs, signal).catch(() => Promise.reject(failure));
}

/**
 * Repeats an attempt, with pauses that double, while it throws `Unreachable`.
 * The attempt is told how much of the patience is left. With none, it may be the last.
 */
export async function withRetries<Result>(
  attempt: (patienceLeftMs: number) => Promise<Result>,
  retrying: Retrying,
): Promise<Result> {
  const { clock, patienceMs, firstPauseMs, longestPauseMs, longestNamedWaitMs, mayRepeat = () => true } = retrying;
  const lastTryAt = clock.now() + patienceMs;
  const timeLeft = () => Math.max(0, lastTryAt - clock.now());
  for (let tries = 1; ; tries++) {
    const patienceLeftMs = timeLeft();
    try {
      return await attempt(patienceLeftMs);
    } catch (failure) {
      const isLast = patienceLeftMs === 0 && tries >= (retrying.leastTries ?? 1);
      if (!(failure instanceof Unreachable) || isLast) throw failure;
      const pauseMs = Math.min(firstPauseMs * 2 ** (tries - 1), longestPauseMs);
      const waitMs = failure.waitMs ?? (patienceLeftMs === 0 ? pauseMs : Math.min(pauseMs, timeLeft()));
      if (waitMs > longestNamedWaitMs || !mayRepeat(failure, clock.now() + waitMs)) throw failure;
      await waitOut(failure, waitMs, retrying);
    }
  }
}
