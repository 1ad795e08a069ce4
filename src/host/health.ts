import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { HostError } from "./host-error.ts";

/** Answers any request with 200 while `isUp`, and with 503 otherwise. */
export async function serveHealth(port: number, isUp: () => boolean): Promise<Server> {
  const server = createServer((_request, response) => {
    const { code, status } = isUp() ? { code: 200, status: "ok" } : { code: 503, status: "gateway down" };
    response
      .writeHead(code, { "content-type": "application/json", connection: "close" })
      .end(JSON.stringify({ status }));
  });
  await once(server.listen(port), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new HostError(`HEALTH_PORT: cannot listen on port ${port} (${error.code}). Pick another port.`);
  });
  return server;
}
