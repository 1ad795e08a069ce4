import type { Clock } from "../flow/clock.ts";

/** 128 kbit/s is the slowest line that the bot allows for. */
const SLOWEST_BYTES_PER_MS = 16;

export interface Allowance {
  readonly bytes: number;
  /** The time for the answer, once the bytes have arrived. */
  readonly answerMs: number;
  /** The request is overdue after this long, whatever its size. */
  readonly atMostMs: number;
}

/**
 * The line to Discord. No request waits for another, since that one may hang. So on a slow line they share its speed,
 * and each is allowed the time that its bytes would take on its share.
 */
export class Line {
  readonly #clock: Clock;
  readonly #underWay = new Set<{ mostAtOnce: number }>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Times a request that leaves now. Gives the function to call when it has ended. */
  watch({ bytes, answerMs, atMostMs }: Allowance, onOverdue: () => void): () => void {
    const request = { mostAtOnce: 1 };
    this.#underWay.add(request);
    for (const each of this.#underWay) each.mostAtOnce = Math.max(each.mostAtOnce, this.#underWay.size);

    let callOff = () => {};
    const checkAfter = (passedMs: number) => {
      const allowedMs = Math.min(atMostMs, answerMs + (bytes * request.mostAtOnce) / SLOWEST_BYTES_PER_MS);
      if (passedMs >= allowedMs) onOverdue();
      else callOff = this.#clock.after(allowedMs - passedMs, () => checkAfter(allowedMs));
    };
    checkAfter(0);
    return () => {
      callOff();
      this.#underWay.delete(request);
    };
  }
}
