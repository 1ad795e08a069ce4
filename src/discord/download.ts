import { DefaultUserAgent } from "discord.js";
import { Agent, type Dispatcher } from "undici";
import { A_MINUTE, type Retrying, Unreachable, withRetries } from "../flow/retries.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";

const DISCORD_ORIGINS = ["https://cdn.discordapp.com", "https://media.discordapp.net"];
/** Cloudflare may block a request that names no client. */
const HEADERS = { "user-agent": DefaultUserAgent };

const MOST_REDIRECTS = 3;
/** A try that gets no byte for this long is given up. */
const STALL_MS = 4000;

export class DownloadError extends Refusal {
  override readonly name = "DownloadError";
  /** A freshly signed link may work. */
  get needsNewLink(): boolean {
    return this.phrase.key === "download.gone";
  }
}

/** A fault that may pass. Its cause is what the player is told if it does not. */
function passing(told: Phrase, { cause, waitMs }: { cause?: unknown; waitMs?: number } = {}): Unreachable {
  return new Unreachable(told.key, { waitMs, cause: new DownloadError(told, { cause }) });
}

/** Where a link may be fetched from: Discord's attachment hosts or, in their place, the configured origin. */
export function allowedUrl(link: string, configuredOrigin?: string, base?: URL): URL {
  const url = URL.parse(link, base?.href);
  if (url && DISCORD_ORIGINS.includes(url.origin)) {
    return configuredOrigin ? new URL(configuredOrigin + url.pathname + url.search) : url;
  }
  if (url && url.origin === configuredOrigin) return url;
  throw new DownloadError(phrase("download.foreignHost"));
}

/** Discord states a file's size exactly, but not a picture's: what it serves can be much larger or smaller. */
export type ExpectedSize = { readonly exactly: number } | { readonly atMost: number; tooLarge(): Refusal };

function checkNotTooLarge(bytes: number, expected: ExpectedSize): void {
  if ("atMost" in expected) {
    if (bytes > expected.atMost) throw expected.tooLarge();
  } else if (bytes > expected.exactly) {
    throw new DownloadError(phrase("download.oversized"));
  }
}

export class Downloader {
  readonly #agent = new Agent();
  readonly #origin: string | undefined;

  readonly #waiting: Pick<Retrying, "clock" | "signal">;

  constructor(waiting: Pick<Retrying, "clock" | "signal">, configuredOrigin?: string) {
    this.#waiting = waiting;
    this.#origin = configuredOrigin;
  }

  /** Each try gets `limitMs`. In a hurry, all of them together get that. */
  async download(link: string, size: ExpectedSize, limitMs: number, isHurried = false): Promise<Uint8Array> {
    const url = allowedUrl(link, this.#origin);
    const { clock } = this.#waiting;
    const deadline = clock.now() + limitMs;
    const attempt = () => this.#attempt(url, size, isHurried ? deadline - clock.now() : limitMs);
    const mayRepeat = (_: Unreachable, atMs: number) => !isHurried || atMs < limitMs;
    return withRetries(attempt, { ...A_MINUTE, ...this.#waiting, mayRepeat }).catch((error) => {
      throw error instanceof Unreachable ? error.cause : error;
    });
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  async #attempt(url: URL, size: ExpectedSize, limitMs: number): Promise<Uint8Array> {
    const abort = new AbortController();
    const abortAfter = (ms: number) => this.#waiting.clock.after(ms, () => abort.abort());
    const callOff = abortAfter(limitMs);
    let callOffStall = abortAfter(STALL_MS);
    try {
      const chunks: Buffer[] = [];
      let received = 0;
      // undici fails a body that ends short of its Content-Length, which is how a cut picture shows.
      for await (const chunk of (await this.#open(url, abort.signal)) as AsyncIterable<Buffer>) {
        callOffStall();
        callOffStall = abortAfter(STALL_MS);
        received += chunk.length;
        checkNotTooLarge(received, size);
        chunks.push(chunk);
      }
      if ("exactly" in size && received < size.exactly) throw passing(phrase("download.broken"));
      return Buffer.concat(chunks);
    } catch (cause) {
      if (cause instanceof Refusal || cause instanceof Unreachable) throw cause;
      throw passing(phrase(abort.signal.aborted ? "download.timeout" : "download.broken"), { cause });
    } finally {
      callOff();
      callOffStall();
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
      const waitMs = Number(headers["retry-after"]) * 1000 || undefined;
      throw passing(phrase("download.unavailable", { status }), { waitMs });
    }
    if (status < 300 || status >= 400) throw new DownloadError(phrase("download.gone", { status }));
    if (typeof headers.location !== "string" || redirects === MOST_REDIRECTS)
      throw new DownloadError(phrase("download.broken"));
    return this.#open(allowedUrl(headers.location, this.#origin, url), signal, redirects + 1);
  }
}
