import { DefaultRestOptions, type RateLimitData, type RESTOptions, type ResponseLike } from "discord.js";
import { abortedWith } from "../flow/abort.ts";
import { A_MINUTE, Unreachable, type Waiting, withRetries } from "../flow/retries.ts";
import { createAgent, noticingDeparture } from "./connections.ts";
import { type Allowance, Line } from "./line.ts";
import { RateLimits, rateLimited } from "./rate-limits.ts";

const ANSWER_MS = 15_000;
/** A card alone on the line gets this many tries in its minute, if each hangs. Other requests must not cost it any. */
const LEAST_TRIES = 4;
/** discord.js has one timeout for all requests, so it is set out of the way. */
const NO_TIMEOUT_MS = 24 * 3_600_000;
/** Discord remembers a nonce for "a few minutes", of which the bot relies on two. */
const NONCE_LIFE_MS = 120_000;

export interface TransportOptions extends Waiting {
  readonly apiUrl?: string;
  warn(sentence: string): void;
  /** `onDate` gets the `Date` of each answer, and how long ago its request was sent. */
  readonly onDate?: (date: number, tookMs: number) => void;
  readonly onWrongToken?: () => void;
}

export interface Terms {
  /** A request is tried once and waits for nothing, since its caller repeats it. */
  readonly isTriedOnce?: boolean;
  /** How long Discord may take to answer, once it has the whole request. */
  readonly answerMs?: number;
}

type Init = Parameters<RESTOptions["makeRequest"]>[1];

/** How long a request may be repeated after a try that may have worked. Only a POST makes something new each time. */
function safeToRepeatMs({ method, body }: Init): number {
  if (method !== "POST") return Infinity;
  const json = body instanceof FormData ? body.get("payload_json") : body;
  return JSON.parse(String(json)).enforce_nonce === true ? NONCE_LIFE_MS : 0;
}

/** Files are sent as plain bytes. If undici streams them and the upload is cut, Node 24 reports an unhandled rejection. */
async function packed(init: Init): Promise<Init> {
  if (!(init.body instanceof FormData)) return init;
  const form = new Response(init.body);
  const headers = { ...(init.headers as object), "content-type": form.headers.get("content-type") ?? "" };
  return { ...init, headers, body: Buffer.from(await form.arrayBuffer()) };
}

const hasToken = ({ headers = {} }: Init) => "Authorization" in headers;

/**
 * The way to Discord's REST API, which all clients share. discord.js keeps its queues, and sits out each wait that
 * Discord names. All other faults are tried again here.
 */
export class Transport {
  readonly #options: TransportOptions;
  readonly #agent = createAgent();
  readonly #rateLimits: RateLimits;
  readonly #line: Line;
  /** When a repeat would begin to post twice. A request is known by its headers, which discord.js keeps over a 429. */
  readonly #unsafeFrom = new WeakMap<object, number>();

  constructor(options: TransportOptions) {
    this.#options = options;
    this.#rateLimits = new RateLimits(options.clock, options.warn);
    this.#line = new Line(options.clock);
  }

  restOptions({ isTriedOnce = false, answerMs = ANSWER_MS }: Terms = {}): Partial<RESTOptions> {
    const { apiUrl } = this.#options;
    return {
      ...(apiUrl && { api: apiUrl }),
      retries: 0,
      timeout: NO_TIMEOUT_MS,
      // discord.js keeps a bucket for every channel and every interaction, by default for an hour.
      handlerSweepInterval: 60_000,
      makeRequest: (url, init) => this.#request(url, init, { isTriedOnce, answerMs }),
      rejectOnRateLimit: (limit) => this.#checkWait(limit, isTriedOnce),
    };
  }

  /** Lets discord.js wait, or throws `Unreachable` in place of its own error. */
  #checkWait({ retryAfter, route, global }: RateLimitData, isTriedOnce: boolean): false {
    const { signal, log } = this.#options;
    // discord.js adds a margin to the whole seconds that Discord names.
    const isTooLong = Math.floor(retryAfter / 1000) * 1000 > A_MINUTE.longestNamedWaitMs;
    if (isTriedOnce || isTooLong || (signal?.aborted && retryAfter > ANSWER_MS)) throw rateLimited(retryAfter);
    log?.debug({ route, global, waitMs: retryAfter }, "Waiting for a rate limit");
    return false;
  }

  async #request(url: string, init: Init, { isTriedOnce, answerMs }: Required<Terms>): Promise<ResponseLike> {
    const { clock, signal: stopping, log } = this.#options;
    const request = await packed(init);
    const bytes = Buffer.isBuffer(request.body) ? request.body.length : 0;
    const safeMs = safeToRepeatMs(init);
    const identity = init.headers ?? init;
    const isSafeAt = (moment: number) => moment < (this.#unsafeFrom.get(identity) ?? Infinity);
    const pauses = abortedWith(stopping, init.signal);
    const waiting = { clock, log, signal: pauses.signal };

    const attempt = async (patienceLeftMs: number) => {
      await this.#rateLimits.awaitTurn(hasToken(init), isTriedOnce ? 0 : A_MINUTE.longestNamedWaitMs, waiting);
      const sentAt = clock.now();
      if (!isSafeAt(sentAt)) throw new Unreachable("it may have arrived, and its nonce has run out");
      // A try that hangs must leave time for another. The last may share the line with what is left of those before.
      const isLast = patienceLeftMs === 0 || safeMs === 0;
      const allowance = isLast
        ? { answerMs, bytes: 2 * bytes, atMostMs: Infinity }
        : { answerMs, bytes, atMostMs: Math.max(answerMs, patienceLeftMs) };
      return this.#attempt(url, request, allowance).catch((failure) => {
        if (!failure.hadNoEffect && !this.#unsafeFrom.has(identity)) this.#unsafeFrom.set(identity, sentAt + safeMs);
        throw failure;
      });
    };
    const patience = { ...A_MINUTE, ...(isTriedOnce ? { patienceMs: 0 } : { leastTries: LEAST_TRIES }) };
    const mayRepeat = (_: Unreachable, nextTryAt: number) => isSafeAt(nextTryAt);
    return withRetries(attempt, { ...patience, ...waiting, mayRepeat }).finally(pauses.release);
  }

  /** @throws Unreachable for all that discord.js is not to see. */
  async #attempt(url: string, init: Init, allowance: Allowance): Promise<ResponseLike> {
    const { onDate, onWrongToken } = this.#options;
    const { response, body, tookMs } = await this.#exchange(url, init, allowance);
    const { status, headers } = response;
    onDate?.(Date.parse(headers.get("date") ?? ""), tookMs);
    this.#rateLimits.note(response, hasToken(init));
    if (status >= 500) throw new Unreachable(`HTTP ${status}`);
    const json = headers.get("content-type")?.startsWith("application/json") ? jsonIn(body) : undefined;
    if (json === undefined && status < 400 && status !== 204)
      throw new Unreachable("a web page came in place of its answer");
    if (status === 401 && hasToken(init)) onWrongToken?.();
    return { ...response, arrayBuffer: async () => body, json: async () => json ?? {} };
  }

  /** The body is read here, so that a connection which closes halfway through it is tried again too. */
  async #exchange(url: string, init: Init, allowance: Allowance) {
    const { signal, abort, release } = abortedWith(init.signal);
    let leftAt: number | undefined;
    let endWatch = () => {};
    const dispatcher = noticingDeparture(init.dispatcher ?? this.#agent, () => {
      leftAt = performance.now();
      endWatch();
      endWatch = this.#line.watch(allowance, () => abort(new Error("no answer in time")));
    });
    try {
      const response = await DefaultRestOptions.makeRequest(url, { ...init, signal, dispatcher });
      return { response, body: await response.arrayBuffer(), tookMs: performance.now() - (leftAt ?? 0) };
    } catch (cause) {
      const { message, code = "" } = cause as NodeJS.ErrnoException;
      throw new Unreachable(message || code, { cause, hadNoEffect: leftAt === undefined });
    } finally {
      endWatch();
      release();
    }
  }
}

function jsonIn(body: ArrayBuffer): unknown {
  try {
    return JSON.parse(Buffer.from(body).toString());
  } catch {
    return undefined;
  }
}
