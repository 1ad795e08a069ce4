import { setTimeout as sleep } from "node:timers/promises";
import { DefaultUserAgent } from "discord.js";
import { Agent, type Dispatcher } from "undici";
import { type Phrase, phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";

const DISCORD_ORIGINS = ["https://cdn.discordapp.com", "https://media.discordapp.net"];
/** Cloudflare may block a request that names no client. */
const HEADERS = { "user-agent": DefaultUserAgent };
const ATTEMPTS = 3;
const MOST_REDIRECTS = 3;
const PAUSE_MS = 200;
const SHORTEST_STALL_MS = 2000;

export class DownloadError extends Refusal {
  override readonly name = "DownloadError";
  /** The remedy is the same link again, a freshly signed one, or nothing. */
  readonly remedy: "retry" | "new-link" | "none";
  readonly retryAfterMs: number;

  constructor(
    phrase: Phrase,
    remedy: DownloadError["remedy"],
    { retryAfterMs = 0, cause }: { retryAfterMs?: number; cause?: unknown } = {},
  ) {
    super(phrase, { cause });
    this.remedy = remedy;
    this.retryAfterMs = retryAfterMs;
  }
}

/** Where a link may be fetched from: Discord's attachment hosts or, in their place, the configured origin. */
export function allowedUrl(link: string, configuredOrigin?: string, base?: URL): URL {
  const url = URL.parse(link, base?.href);
  if (url && DISCORD_ORIGINS.includes(url.origin)) {
    return configuredOrigin ? new URL(configuredOrigin + url.pathname + url.search) : url;
  }
  if (url && url.origin === configuredOrigin) return url;
  throw new DownloadError(phrase("download.foreignHost"), "none");
}

/** Discord states a file's size exactly, but not a picture's: what it serves can be much larger or smaller. */
export type ExpectedSize = { readonly exactly: number } | { readonly atMost: number; tooLarge(): Refusal };

function checkNotTooLarge(bytes: number, expected: ExpectedSize): void {
  if ("atMost" in expected) {
    if (bytes > expected.atMost) throw expected.tooLarge();
  } else if (bytes > expected.exactly) {
    throw new DownloadError(phrase("download.oversized"), "none");
  }
}

export class Downloader {
  readonly #agent = new Agent();
  readonly #origin: string | undefined;

  constructor(configuredOrigin?: string) {
    this.#origin = configuredOrigin;
  }

  /** Fetches the whole file by the deadline, retries included. */
  async download(link: string, size: ExpectedSize, deadlineMs: number): Promise<Uint8Array> {
    const url = allowedUrl(link, this.#origin);
    const deadline = performance.now() + deadlineMs;
    for (let attempt = 1; ; attempt++) {
      try {
        const leftMs = deadline - performance.now();
        const quietMs = attempt === 1 ? Math.max(SHORTEST_STALL_MS, leftMs * 0.4) : leftMs;
        return await this.#attempt(url, size, leftMs, quietMs);
      } catch (error) {
        if (!(error instanceof DownloadError) || error.remedy !== "retry" || attempt === ATTEMPTS) throw error;
        const pause = Math.max(error.retryAfterMs, PAUSE_MS * attempt);
        if (performance.now() + pause >= deadline) throw error;
        await sleep(pause);
      }
    }
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  /** Gives up after `leftMs` in all, or `quietMs` without a byte: a stalled first try leaves time for another. */
  async #attempt(url: URL, size: ExpectedSize, leftMs: number, quietMs: number): Promise<Uint8Array> {
    const abort = new AbortController();
    const overall = setTimeout(() => abort.abort(), leftMs);
    const quiet = setTimeout(() => abort.abort(), quietMs);
    try {
      const chunks: Buffer[] = [];
      let received = 0;
      // undici fails a body that ends short of its Content-Length, which is how a cut picture shows.
      for await (const chunk of (await this.#open(url, abort.signal)) as AsyncIterable<Buffer>) {
        quiet.refresh();
        received += chunk.length;
        checkNotTooLarge(received, size);
        chunks.push(chunk);
      }
      if ("exactly" in size && received < size.exactly) throw new DownloadError(phrase("download.broken"), "retry");
      return Buffer.concat(chunks);
    } catch (cause) {
      if (cause instanceof Refusal) throw cause;
      throw new DownloadError(phrase(abort.signal.aborted ? "download.timeout" : "download.broken"), "retry", {
        cause,
      });
    } finally {
      clearTimeout(overall);
      clearTimeout(quiet);
    }
  }

  async #open(url: URL, signal: AbortSignal, redirects = 0): Promise<Dispatcher.ResponseData["body"]> {
    const request = {
      origin: url.origin,
      path: url.pathname + url.search,
      method: "GET",
      headers: HEADERS,
      signal,
    } as const;
    const { statusCode: status, headers, body } = await this.#agent.request(request);
    if (status === 200) return body;
    body.on("error", () => undefined).destroy();

    if (status === 429 || status >= 500) {
      const retryAfterMs = Number(headers["retry-after"]) * 1000 || 0;
      throw new DownloadError(phrase("download.unavailable", { status }), "retry", { retryAfterMs });
    }
    if (status < 300 || status >= 400) throw new DownloadError(phrase("download.gone", { status }), "new-link");
    if (typeof headers.location !== "string" || redirects === MOST_REDIRECTS)
      throw new DownloadError(phrase("download.broken"), "none");
    return this.#open(allowedUrl(headers.location, this.#origin, url), signal, redirects + 1);
  }
}
