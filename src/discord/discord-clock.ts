import type { Clock } from "../flow/clock.ts";
import type { Log } from "../host/log.ts";

/** A computer's clock that is nearer to Discord's than this is left alone. */
const TOLERANCE_MS = 10_000;
/** A `Date` header has whole seconds, and a slow answer blurs it further. */
const ACCURACY_MS = 2000;
/** Someone may set the computer's clock right at any moment, and the correction is then wrong. */
const RECHECK_MS = 60_000;

/** The computer's clock or, if that is far off, Discord's, as the `Date` of its answers tells it. */
export class DiscordClock implements Clock {
  readonly #host: Clock;
  readonly #log: Log;
  #correctionMs = 0;
  #hasWarned = false;
  #onChange = () => {};

  constructor(host: Clock, log: Log) {
    this.#host = host;
    this.#log = log;
  }

  now(): number {
    return this.#host.now() + this.#correctionMs;
  }

  after(ms: number, action: () => void): () => void {
    return this.#host.after(ms, action);
  }

  /** `ask` makes any request, and is called only while there is a correction. Gives a function that stops that. */
  follow(onChange: () => void, ask: () => Promise<unknown>): () => void {
    let callOff = () => {};
    const recheck = () => {
      callOff();
      if (this.#correctionMs === 0) return;
      callOff = this.after(RECHECK_MS, () => {
        ask().catch(() => undefined);
        recheck();
      });
    };
    this.#onChange = () => {
      recheck();
      onChange();
    };
    recheck();
    return () => {
      this.#onChange = () => {};
      callOff();
    };
  }

  /** Takes the `Date` of an answer that has just come. */
  compare(date: number, tookMs: number): void {
    if (Number.isNaN(date) || tookMs > ACCURACY_MS) return;
    // The header is cut to its second, so the middle of that second is the best guess.
    const behindMs = Math.round(date + 500 - (this.#host.now() - tookMs / 2));
    const toleranceMs = this.#correctionMs === 0 ? TOLERANCE_MS : ACCURACY_MS;
    if (Math.abs(behindMs - this.#correctionMs) <= toleranceMs) return;

    this.#correctionMs = Math.abs(behindMs) > ACCURACY_MS ? behindMs : 0;
    if (!this.#hasWarned) {
      const how = `${Math.round(Math.abs(behindMs) / 1000)} s ${behindMs > 0 ? "behind" : "ahead of"}`;
      this.#log.warn(`This computer's clock is ${how} Discord's, so plans run on Discord's time. Set the clock right.`);
    }
    this.#hasWarned = true;
    this.#onChange();
  }
}
