import type { IncomingMessage, ServerResponse } from "node:http";
import { ApiError } from "./api-error.ts";
import type { File } from "./cdn.ts";
import type { Json } from "./world.ts";

export interface ApiRequest {
  /** Such as "POST /channels/1/messages". */
  route: string;
  query: URLSearchParams;
  authorization: string | undefined;
  body: Json;
  files: File[];
}

/** Stands between the client and the API for the next `times` requests that match. */
export interface RestFault {
  route: RegExp;
  times?: number;
  /** The status to answer with. Without one the request only waits for `until`. */
  status?: number;
  code?: number;
  message?: string;
  /** The connection is closed instead of answered, as Discord's edge does. */
  closes?: boolean;
  /** The answer is a web page, as from a proxy or from Discord's edge, with these headers. */
  page?: Record<string, string>;
  /** The request takes effect although its answer is an error. */
  applied?: boolean;
  until?: () => Promise<unknown>;
}

export const CLOSED = new Error("The stand-in closes the connection");

export class WebPage extends Error {
  readonly send: (response: ServerResponse) => void;

  constructor(status: number, headers: Record<string, string>) {
    super("The stand-in answers with a web page");
    this.send = (response) =>
      response.writeHead(status, { "content-type": "text/html", ...headers }).end("<html>Sorry</html>");
  }
}

export async function readRequest(request: IncomingMessage, url: URL): Promise<ApiRequest> {
  const raw = Buffer.concat(await request.toArray());
  const boundary = /boundary=(.+)/.exec(request.headers["content-type"] ?? "")?.[1];
  const parts = boundary ? partsOf(raw, boundary) : [{ field: "payload_json", name: "", bytes: raw }];
  return {
    route: `${request.method} ${decodeURIComponent(url.pathname).replace("/api/v10", "")}`,
    query: url.searchParams,
    authorization: request.headers.authorization,
    body: JSON.parse(String(parts.find(({ field }) => field === "payload_json")?.bytes ?? "") || "{}"),
    files: parts.filter(({ field }) => field.startsWith("files[")).map(({ name, bytes }) => ({ name, bytes })),
  };
}

/** Splits the body without copying it, so that the stand-in adds next to nothing to the benchmark's times. */
function partsOf(raw: Buffer, boundary: string) {
  const parts = [];
  for (let start = 0, end = 0; ; start = end) {
    end = raw.indexOf(`\r\n--${boundary}`, start + 1);
    if (end < 0) return parts;
    const headerEnd = raw.indexOf("\r\n\r\n", start);
    const [, field = "", name = ""] =
      / name="(.*?)"(?:; filename="(.*)")?/.exec(raw.toString("utf8", start, headerEnd)) ?? [];
    parts.push({ field, name, bytes: raw.subarray(headerEnd + 4, end) });
  }
}

export async function applyFaults(faults: RestFault[], request: ApiRequest, handle: () => Json): Promise<Json> {
  const fault = faults.find(({ route, times = 1 }) => times > 0 && route.test(request.route));
  if (!fault) return handle();
  fault.times = (fault.times ?? 1) - 1;
  await fault.until?.();
  if (!fault.status && !fault.closes) return handle();
  if (fault.applied) handle();
  if (!fault.status) throw CLOSED;
  if (fault.page) throw new WebPage(fault.status, fault.page);
  throw new ApiError(fault.status, fault.code ?? 0, fault.message ?? "A fault that the test asked for");
}

export function respond(response: ServerResponse, result: Json): void {
  if (result === undefined) {
    response.writeHead(204).end();
    return;
  }
  const { status, body } =
    result instanceof ApiError
      ? { status: result.status, body: { code: result.code, message: result.message, errors: result.errors } }
      : { status: 200, body: result };
  response.writeHead(status, {
    "content-type": "application/json",
    ...(status === 429 && { "retry-after": "1", "x-ratelimit-scope": "user" }),
  });
  response.end(JSON.stringify(body));
}
