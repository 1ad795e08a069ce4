import { DefaultRestOptions, type RESTOptions } from "discord.js";

const TIMEOUT_MS = 15_000;
/** An upload gets the time that it would take at 128 kbit/s, on top of the timeout. */
const SLOWEST_BYTES_PER_MS = 16;
/** discord.js has one timeout for all requests, so it is set out of the way. */
const NO_TIMEOUT_MS = 3_600_000;
const CLOSED_CONNECTION = ["UND_ERR_SOCKET", "EPIPE"];

export interface TransportOptions {
  readonly apiUrl?: string;
  /** The timeout of a request without files. */
  readonly timeoutMs?: number;
  /** `onDate` gets the `Date` of each answer, and how long ago its request was sent. */
  readonly onDate?: (date: number, tookMs: number) => void;
  readonly onWrongToken?: () => void;
}

export const timeLimitMs = (body: unknown, timeoutMs = TIMEOUT_MS) => {
  const parts = body instanceof FormData ? [...body.values()] : [];
  return (
    timeoutMs + parts.reduce((sum, part) => sum + (typeof part === "string" ? 0 : part.size), 0) / SLOWEST_BYTES_PER_MS
  );
};

/** The options of every REST client. They mend how discord.js treats a slow upload and a closed connection. */
export const transport = ({ apiUrl, timeoutMs, onDate, onWrongToken }: TransportOptions): Partial<RESTOptions> => ({
  ...(apiUrl && { api: apiUrl }),
  timeout: NO_TIMEOUT_MS,
  async makeRequest(url, init) {
    const sentAt = performance.now();
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), timeLimitMs(init.body, timeoutMs));
    init.signal?.addEventListener("abort", () => timeout.abort());
    if (init.signal?.aborted) timeout.abort();
    try {
      const response = await DefaultRestOptions.makeRequest(url, { ...init, signal: timeout.signal });
      onDate?.(Date.parse(response.headers.get("date") ?? ""), performance.now() - sentAt);
      if (response.status === 401 && "Authorization" in (init.headers ?? {})) onWrongToken?.();
      // The body is read here, so that a connection which closes halfway through it is tried again too.
      const body = await response.arrayBuffer();
      const text = async () => Buffer.from(body).toString();
      return { ...response, arrayBuffer: async () => body, text, json: async () => JSON.parse(await text()) };
    } catch (error) {
      // discord.js sends a request again only after a reset. Every request that it may repeat is safe to repeat.
      const isClosed = CLOSED_CONNECTION.includes((error as NodeJS.ErrnoException).code ?? "");
      throw isClosed
        ? Object.assign(new Error("The connection closed", { cause: error }), { code: "ECONNRESET" })
        : error;
    } finally {
      clearTimeout(timer);
    }
  },
});
