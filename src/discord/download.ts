import { DefaultUserAgent } from "discord.js";
import { type Dispatcher, request } from "undici";
import { A_MINUTE, Unreachable, type Waiting, withRetries } from "../flow/retries.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { createAgent, noticingDeparture } from "./connections.ts";

const DISCORD_ORIGINS = ["https://cdn.discordapp.com", "https://media.discordapp.net"];
/** Cloudflare may block a request that names no client. */
const HEADERS = { "user-agent": DefaultUserAgent };

const MOST_REDIRECTS = 3;
/** A try that gets no byte for this long, on an open connection, is given up. */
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

interface Way {
  readonly dispatcher: Dispatcher;
  readonly signal: AbortSignal;
}

export class Downloader {
  readonly #agent = createAgent();
  readonly #origin: string | undefined;
  readonly #waiting: Waiting;

  constructor(waiting: Waiting, configuredOrigin?: string) {
    this.#waiting = waiting;
    this.#origin = configuredOrigin;
  }

  /** Each try gets `limitMs` once its connection is open. In a hurry, all of them together get that. */
  async download(link: string, size: ExpectedSize, limitMs: number, isHurried = false): Promise<Uint8Array> {
    const url = allowedUrl(link, this.#origin);
    const { clock } = this.#waiting;
    const deadline = isHurried ? clock.now() + limitMs : Infinity;
    const mayRepeat = (_: Unreachable, nextTryAt: number) => nextTryAt < deadline;
    const tries = withRetries(() => this.#attempt(url, size, limitMs), { ...A_MINUTE, ...this.#waiting, mayRepeat });
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(new DownloadError(phrase("download.timeout")));
      const callOff = isHurried ? clock.after(limitMs, giveUp) : () => {};
      tries.then(resolve, (error) => reject(error instanceof Unreachable ? error.cause : error)).finally(callOff);
    });
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  async #attempt(url: URL, size: ExpectedSize, limitMs: number): Promise<Uint8Array> {
    const abort = new AbortController();
    const { clock } = this.#waiting;
    let deadline = Infinity;
    let callOff = () => {};
    const awaitBytes = () => {
      callOff();
      callOff = clock.after(Math.min(STALL_MS, deadline - clock.now()), () => abort.abort());
    };
    const dispatcher = noticingDeparture(this.#agent, () => {
      deadline = clock.now() + limitMs;
      awaitBytes();
    });
    try {
      const chunks: Buffer[] = [];
      let received = 0;
      // undici fails a body that ends short of its Content-Length, which is how a cut picture shows.
      for await (const chunk of await this.#open(url, { dispatcher, signal: abort.signal }, () => callOff())) {
        awaitBytes();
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
    }
  }

  /** `onRedirect` is called before another connection may have to be opened. */
  async #open(url: URL, way: Way, onRedirect: () => void, redirects = 0): Promise<AsyncIterable<Buffer>> {
    const { statusCode: status, headers, body } = await request(url, { ...way, headers: HEADERS });
    if (status === 200) return body;
    body.on("error", () => undefined).destroy();

    if (status === 429 || status >= 500) {
      const waitMs = Number(headers["retry-after"]) * 1000 || undefined;
      throw passing(phrase("download.unavailable", { status }), { waitMs });
    }
    if (status < 300 || status >= 400) throw new DownloadError(phrase("download.gone", { status }));
    if (typeof headers.location !== "string" || redirects === MOST_REDIRECTS)
      throw new DownloadError(phrase("download.broken"));
    onRedirect();
    return this.#open(allowedUrl(headers.location, this.#origin, url), way, onRedirect, redirects + 1);
  }
}
