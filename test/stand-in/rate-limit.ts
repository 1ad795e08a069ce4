/** A channel's limit on new messages. Discord publishes no figure; five in five seconds is what is commonly reported. */
export class ChannelRateLimit {
  /** How many requests it answered with 429. */
  refused = 0;
  readonly #messages: number;
  readonly #windowMs: number;
  readonly #windows = new Map<string, { endsAt: number; used: number }>();

  constructor(messages = 5, windowMs = 5000) {
    this.#messages = messages;
    this.#windowMs = windowMs;
  }

  /** For a request that posts a message: whether it may, and the headers that Discord answers with. */
  count(route: string): { isOver: boolean; headers: Record<string, string> } | undefined {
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
      ...(isOver && { "retry-after": seconds, "x-ratelimit-scope": "user" }),
    };
    return { isOver, headers };
  }
}
