import { DefaultRestOptions, type RESTOptions, type ResponseLike } from "discord.js";
import type { Clock } from "../flow/clock.ts";
import { FairQueue } from "../flow/fair-queue.ts";
import { A_MINUTE, type Retrying, Unreachable, withRetries } from "../flow/retries.ts";
import { RateLimits } from "./rate-limits.ts";

const TIMEOUT_MS = 15_000;
/** discord.js has one timeout for all requests, so it is set out of the way. */
const NO_TIMEOUT_MS = 24 * 3_600_000;
/** Discord remembers a nonce for "a few minutes", of which the bot relies on two. */
const NONCE_LIFE_MS = 120_000;

/** Uploads take turns, so that a slow line sends a few at a time instead of all at a crawl. */
const UPLOAD_SLOTS = { ordinary: 3, urgent: 4 };
/** A request of this size needs no turn. */
const SMALL_BYTES = 16_000;
/** An upload gets the time that it would take on its share of 128 kbit/s, on top of the timeout. */
const SLOWEST_BYTES_PER_MS = 16 / UPLOAD_SLOTS.urgent;

const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$/;

export interface TransportOptions {
  readonly apiUrl?: string;
  readonly clock: Clock;
  /** Aborting this signal ends all waiting for another try. */
  readonly stopping?: AbortSignal;
  warn(sentence: string): void;
  /** `onDate` gets the `Date` of each answer, and how long ago its request was sent. */
  readonly onDate?: (date: number, tookMs: number) => void;
  readonly onWrongToken?: () => void;
}

interface Terms {
  /** How long a request is tried. With 0, the caller repeats it. */
  readonly forMs?: number;
  /** The timeout of one try, for a request without files. */
  readonly timeoutMs?: number;
}

type Init = Parameters<RESTOptions["makeRequest"]>[1];

/** Only a POST makes something new each time, and a nonce prevents that. `atMs` counts from the first try. */
function isSafeToRepeat({ method, body }: Init, atMs: number): boolean {
  if (method !== "POST") return true;
  const json = body instanceof FormData ? body.get("payload_json") : body;
  return atMs < NONCE_LIFE_MS && JSON.parse(String(json)).enforce_nonce === true;
}

/** Files are sent as plain bytes. If undici streams them and the upload is cut, Node 24 reports an unhandled rejection. */
async function packed(init: Init): Promise<Init> {
  if (!(init.body instanceof FormData)) return init;
  const form = new Response(init.body);
  const headers = { ...(init.headers as object), "content-type": form.headers.get("content-type") ?? "" };
  return { ...init, headers, body: Buffer.from(await form.arrayBuffer()) };
}

/** The way to Discord's REST API. All clients share one, and with it one policy for trying again. */
export class Transport {
  readonly #options: TransportOptions;
  readonly #rateLimits: RateLimits;
  readonly #uploads = new FairQueue(UPLOAD_SLOTS);

  constructor(options: TransportOptions) {
    this.#options = options;
    this.#rateLimits = new RateLimits(options.clock, options.warn);
  }

  /** The options for a client of discord.js, which keeps its queues and buckets, and tries nothing again itself. */
  restOptions({ forMs = A_MINUTE.forMs, timeoutMs = TIMEOUT_MS }: Terms = {}): Partial<RESTOptions> {
    const { apiUrl } = this.#options;
    return {
      ...(apiUrl && { api: apiUrl }),
      retries: 0,
      timeout: NO_TIMEOUT_MS,
      // discord.js keeps a bucket for every channel and every interaction, by default for an hour.
      handlerSweepInterval: 60_000,
      makeRequest: (url, init) => this.#request(url, init, { forMs, timeoutMs }),
    };
  }

  async #request(url: string, init: Init, { forMs, timeoutMs }: Required<Terms>): Promise<ResponseLike> {
    const { clock, stopping } = this.#options;
    const request = await packed(init);
    const bytes = Buffer.isBuffer(request.body) ? request.body.length : 0;
    const limitMs = timeoutMs + bytes / SLOWEST_BYTES_PER_MS;
    const attempt = () => this.#attempt(url, request, limitMs);
    const retrying: Retrying = {
      ...A_MINUTE,
      forMs,
      clock,
      mayRepeat: (failure, atMs) => failure.hadNoEffect || isSafeToRepeat(init, atMs),
    };
    // An upload keeps its turn through its pauses, so that its repeats come within its nonce's life.
    const isUrgent = /\/(webhooks|interactions)\//.test(url);
    const endTurn = bytes > SMALL_BYTES ? await this.#uploads.take({ member: url, isUrgent }) : undefined;
    const waiting = new AbortController();
    for (const signal of [stopping, init.signal]) abortWith(waiting, signal);
    try {
      return await withRetries(attempt, { ...retrying, signal: waiting.signal });
    } finally {
      waiting.abort();
      endTurn?.();
    }
  }

  /** @throws Unreachable for all that is no answer of Discord's API. */
  async #attempt(url: string, init: Init, limitMs: number): Promise<ResponseLike> {
    const { onDate, onWrongToken } = this.#options;
    this.#rateLimits.checkNotBlocked();
    const sentAt = performance.now();
    const { response, body } = await this.#exchange(url, init, limitMs);
    const { status, headers } = response;
    onDate?.(Date.parse(headers.get("date") ?? ""), performance.now() - sentAt);
    this.#rateLimits.check(response);
    if (status >= 500) throw new Unreachable(`HTTP ${status}`);
    const json = headers.get("content-type")?.startsWith("application/json") ? jsonIn(body) : undefined;
    if (json === undefined && status < 400 && status !== 204)
      throw new Unreachable("a web page came in place of its answer");
    if (status === 401 && "Authorization" in (init.headers ?? {})) onWrongToken?.();
    return { ...response, arrayBuffer: async () => body, json: async () => json ?? {} };
  }

  /** The body is read here, so that a connection which closes halfway through it is tried again too. */
  async #exchange(url: string, init: Init, limitMs: number) {
    const timeout = new AbortController();
    const callOff = this.#options.clock.after(limitMs, () => timeout.abort(new Error("no answer in time")));
    abortWith(timeout, init.signal);
    try {
      const response = await DefaultRestOptions.makeRequest(url, { ...init, signal: timeout.signal });
      return { response, body: await response.arrayBuffer() };
    } catch (cause) {
      const { message, code = "" } = cause as NodeJS.ErrnoException;
      throw new Unreachable(message || code, { cause, hadNoEffect: NEVER_CONNECTED.test(code) });
    } finally {
      callOff();
    }
  }
}

/** `AbortSignal.any` would do, but on Node 20 it leaks with a signal that lives as long as the bot. */
function abortWith(follower: AbortController, signal: AbortSignal | null | undefined): void {
  if (signal?.aborted) follower.abort();
  signal?.addEventListener("abort", () => follower.abort(), { signal: follower.signal });
}

function jsonIn(body: ArrayBuffer): unknown {
  try {
    return JSON.parse(Buffer.from(body).toString());
  } catch {
    return undefined;
  }
}
