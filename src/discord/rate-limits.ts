import type { ResponseLike } from "discord.js";
import type { Clock } from "../flow/clock.ts";
import { Unreachable } from "../flow/retries.ts";

/** A 429 that names no wait is left alone this long, since asking on keeps an address blocked. */
const UNNAMED_WAIT_MS = 5000;
/** No ordinary rate limit lasts longer than this. */
const LONG_WAIT_MS = 60_000;

const BLOCKED_ADDRESS =
  "Discord has probably blocked this computer's address. On a rented host, the likely cause is another customer's bot " +
  "on the same address: ask the host for another one. The bot goes on by itself once the block ends.";

const waitText = (ms: number) =>
  ms < 2 * 3_600_000 ? `${Math.ceil(ms / 60_000)} minutes` : `${Math.round(ms / 3_600_000)} hours`;

/** Reads Discord's 429s, holds every request back while the address is blocked, and names a block once. */
export class RateLimits {
  readonly #clock: Clock;
  readonly #warn: (sentence: string) => void;
  #blockedUntil = 0;
  /** A wait that was named is not named again before this moment, nor before Discord has taken a request. */
  #namedUntil: number | undefined;

  constructor(clock: Clock, warn: (sentence: string) => void) {
    this.#clock = clock;
    this.#warn = warn;
  }

  /** @throws Unreachable while the address is blocked. */
  checkNotBlocked(): void {
    const waitMs = this.#blockedUntil - this.#clock.now();
    if (waitMs > 0) throw new Unreachable("HTTP 429", { waitMs, hadNoEffect: true });
  }

  /** @throws Unreachable if the answer is a 429. */
  check({ status, headers }: Pick<ResponseLike, "status" | "headers">): void {
    const now = this.#clock.now();
    if (status !== 429) {
      if (now >= (this.#namedUntil ?? now)) this.#namedUntil = undefined;
      return;
    }
    const namedMs = Number(headers.get("retry-after")) * 1000 || undefined;
    const waitMs = namedMs ?? UNNAMED_WAIT_MS;
    // Discord's own limits name their scope. A block comes from its edge, which does not.
    const isFromEdge = !headers.has("x-ratelimit-scope");
    if (waitMs > LONG_WAIT_MS && isFromEdge) this.#blockedUntil = now + waitMs;
    if ((!namedMs || waitMs > LONG_WAIT_MS) && this.#namedUntil === undefined) {
      this.#namedUntil = now + waitMs;
      const howLong = namedMs ? waitText(namedMs) : "and does not say how long";
      this.#warn(`Discord tells the bot to wait ${howLong} (HTTP 429). ${isFromEdge ? BLOCKED_ADDRESS : ""}`.trim());
    }
    throw new Unreachable("HTTP 429", { waitMs, hadNoEffect: true });
  }
}
