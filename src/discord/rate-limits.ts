import type { ResponseLike } from "discord.js";
import type { Clock } from "../flow/clock.ts";
import { A_MINUTE, Unreachable, type Waiting, waitOut } from "../flow/retries.ts";

/** A 429 that names no wait is left alone this long, since asking on keeps an address blocked. */
const UNNAMED_WAIT_MS = 5000;

const BLOCKED_ADDRESS =
  "Discord has probably blocked this computer's address. On a rented host, the likely cause is another customer's bot " +
  "on the same address: ask the host for another one. The bot goes on by itself once the block ends.";

const waitText = (ms: number) =>
  ms < 2 * 3_600_000 ? `${Math.ceil(ms / 60_000)} minutes` : `${Math.round(ms / 3_600_000)} hours`;

export const rateLimited = (waitMs: number) => new Unreachable("HTTP 429", { waitMs, hadNoEffect: true });

/**
 * The 429s that reach beyond one client of discord.js, which waits out its own. A block by Discord's edge holds every
 * request, and the global limit every request that carries the bot's token.
 */
export class RateLimits {
  readonly #clock: Clock;
  readonly #warn: (sentence: string) => void;
  #globalUntil = 0;
  #blockedUntil = 0;
  /** The block names no end, so one request at a time goes to look whether it is over. */
  #isBlockOpenEnded = false;
  /** A wait that the host was told of is not told again before this moment, nor before Discord has taken a request. */
  #toldUntil: number | undefined;

  constructor(clock: Clock, warn: (sentence: string) => void) {
    this.#clock = clock;
    this.#warn = warn;
  }

  /** @throws Unreachable if the request would be held for longer than `longestWaitMs`. */
  async awaitTurn(hasToken: boolean, longestWaitMs: number, waiting: Waiting): Promise<void> {
    const giveUpAt = this.#clock.now() + longestWaitMs;
    for (;;) {
      const heldUntil = Math.max(this.#blockedUntil, hasToken ? this.#globalUntil : 0);
      const waitMs = heldUntil - this.#clock.now();
      if (waitMs <= 0) break;
      if (heldUntil > giveUpAt) throw rateLimited(waitMs);
      await waitOut(rateLimited(waitMs), waitMs, waiting);
    }
    if (this.#isBlockOpenEnded) this.#blockedUntil = this.#clock.now() + UNNAMED_WAIT_MS;
  }

  /** @throws Unreachable for a 429 that names no wait, which discord.js would repeat at once. */
  note({ status, headers }: Pick<ResponseLike, "status" | "headers">, hasToken: boolean): void {
    const now = this.#clock.now();
    if (this.#isBlockOpenEnded) this.#blockedUntil = 0;
    this.#isBlockOpenEnded = false;
    if (status !== 429) {
      if (now >= (this.#toldUntil ?? now)) this.#toldUntil = undefined;
      return;
    }

    const namedMs = Number(headers.get("retry-after")) * 1000 || undefined;
    const until = now + (namedMs ?? UNNAMED_WAIT_MS);
    const isGlobal = headers.has("x-ratelimit-global");
    // Discord's own limits name their scope. A block comes from its edge, which does not.
    const isFromEdge = !isGlobal && !headers.has("x-ratelimit-scope");
    if (isGlobal && hasToken) this.#globalUntil = Math.max(this.#globalUntil, until);
    if (isFromEdge) {
      this.#isBlockOpenEnded = !namedMs && this.#blockedUntil <= now;
      this.#blockedUntil = Math.max(this.#blockedUntil, until);
    }

    if ((!namedMs || namedMs > A_MINUTE.longestNamedWaitMs) && this.#toldUntil === undefined) {
      this.#toldUntil = until;
      const howLong = namedMs ? waitText(namedMs) : "and does not say how long";
      this.#warn(`Discord tells the bot to wait ${howLong} (HTTP 429). ${isFromEdge ? BLOCKED_ADDRESS : ""}`.trim());
    }
    if (!namedMs) throw rateLimited(UNNAMED_WAIT_MS);
  }
}
