import type { ApiRequest } from "./http.ts";

export interface RateLimit {
  /** For a request that it covers: whether it is one too many, and the headers that Discord answers with. */
  count(request: ApiRequest): { isOver: boolean; headers: Record<string, string> } | undefined;
}

/** Discord names a wait in whole seconds. */
const retryAfter = (ms: number) => ({ "retry-after": String(Math.ceil(ms / 1000)) });

/** A 429 that lasts until a moment, for one route or for all that carry the bot's token. */
export class Timeout implements RateLimit {
  refused = 0;
  readonly #msLeft: () => number;
  readonly #scope: RegExp | "global";

  constructor(scope: RegExp | "global", lengthMs: number, now: () => number) {
    const endsAt = now() + lengthMs;
    this.#msLeft = () => endsAt - now();
    this.#scope = scope;
  }

  count({ route, authorization }: ApiRequest) {
    const isCovered = this.#scope === "global" ? authorization : this.#scope.test(route);
    if (!isCovered || this.#msLeft() <= 0) return undefined;
    this.refused++;
    const scope: Record<string, string> =
      this.#scope === "global"
        ? { "x-ratelimit-global": "true", "x-ratelimit-scope": "global" }
        : { "x-ratelimit-scope": "user" };
    return { isOver: true, headers: { ...retryAfter(this.#msLeft()), ...scope } };
  }
}

/** A channel's limit on new messages. Discord publishes no figure; five in five seconds is what is commonly reported. */
export class ChannelRateLimit implements RateLimit {
  /** How many requests it answered with 429. */
  refused = 0;
  readonly #messages: number;
  readonly #windowMs: number;
  readonly #windows = new Map<string, { endsAt: number; used: number }>();

  constructor(messages = 5, windowMs = 5000) {
    this.#messages = messages;
    this.#windowMs = windowMs;
  }

  count({ route }: ApiRequest) {
    if (!/^POST \/channels\/\d+\/messages$/.test(route)) return undefined;
    const now = performance.now();
    const known = this.#windows.get(route);
    const window = known && known.endsAt > now ? known : { endsAt: now + this.#windowMs, used: 0 };
    this.#windows.set(route, window);
    const isOver = ++window.used > this.#messages;
    if (isOver) this.refused++;
    const seconds = ((window.endsAt - now) / 1000).toFixed(3);
    const headers = {
      "x-ratelimit-bucket": "new-messages",
      "x-ratelimit-limit": String(this.#messages),
      "x-ratelimit-remaining": String(Math.max(0, this.#messages - window.used)),
      "x-ratelimit-reset-after": seconds,
      ...(isOver && { ...retryAfter(window.endsAt - now), "x-ratelimit-scope": "user" }),
    };
    return { isOver, headers };
  }
}
