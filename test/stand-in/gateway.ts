import { once } from "node:events";
import type { Server } from "node:http";
import type { Socket } from "node:net";
import { GatewayCloseCodes, GatewayIntentBits, GatewayOpcodes as Op } from "discord.js";
import { type WebSocket, WebSocketServer } from "ws";
import type { Json } from "./world.ts";

export interface GatewayHost {
  readonly token: string;
  allowsMessageContent(): boolean;
  ready(): Json;
  servers(): Json[];
}

const REPLAYABLE_EVENTS = 100;

/** One shard's gateway: identify, heartbeat, and resume with the events that were missed. */
export class Gateway {
  intents = 0;
  resumes = 0;
  /** While this is pending, a new connection gets no hello. */
  outage: Promise<unknown> | undefined;
  /** While this is set, every new connection is reset. */
  isRefusing = false;
  refused = 0;
  logins = 0;
  readonly #host: GatewayHost;
  readonly #sockets: WebSocketServer;
  #socket: WebSocket | undefined;
  #sequence = 0;
  #recent: { s: number; packet: string }[] = [];

  constructor(server: Server, host: GatewayHost) {
    this.#host = host;
    server.on("upgrade", (request, socket, head) => {
      if (this.isRefusing) {
        this.refused++;
        (socket as Socket).resetAndDestroy();
      } else {
        this.#sockets.handleUpgrade(request, socket, head, (opened) => this.#sockets.emit("connection", opened));
      }
    });
    this.#sockets = new WebSocketServer({ noServer: true }).on("connection", async (socket) => {
      socket.on("error", () => undefined).on("message", (data) => this.#receive(socket, JSON.parse(String(data))));
      await this.outage;
      socket.send(JSON.stringify({ op: Op.Hello, d: { heartbeat_interval: 41_250 } }));
    });
  }

  hasIntent(intent: number): boolean {
    return (this.intents & intent) !== 0;
  }

  dispatch(t: string, d: Json): void {
    const s = ++this.#sequence;
    const packet = JSON.stringify({ op: Op.Dispatch, t, s, d });
    this.#recent = [...this.#recent.slice(-REPLAYABLE_EVENTS), { s, packet }];
    this.#socket?.send(packet);
  }

  /** Resolves once the client has read all that was sent to it. */
  async flush(): Promise<void> {
    if (this.#socket?.readyState !== 1) return;
    this.#socket.ping();
    await once(this.#socket, "pong");
  }

  /** Closes with a code or, without one, cuts the line. */
  drop(code?: number): void {
    if (code) this.#socket?.close(code);
    else this.#socket?.terminate();
    this.#socket = undefined;
  }

  close(): void {
    for (const socket of this.#sockets.clients) socket.terminate();
    this.#sockets.close();
  }

  #receive(socket: WebSocket, { op, d }: Json): void {
    if (op === Op.Heartbeat) socket.send(JSON.stringify({ op: Op.HeartbeatAck }));
    if (op === Op.Identify) this.#identify(socket, d);
    if (op === Op.Resume) {
      this.#socket = socket;
      this.resumes++;
      for (const { s, packet } of this.#recent) if (s > d.seq) socket.send(packet);
      this.dispatch("RESUMED", {});
    }
  }

  #identify(socket: WebSocket, { token, intents }: Json): void {
    if (token !== this.#host.token) {
      socket.close(GatewayCloseCodes.AuthenticationFailed);
    } else if (intents & GatewayIntentBits.MessageContent && !this.#host.allowsMessageContent()) {
      socket.close(GatewayCloseCodes.DisallowedIntents);
    } else {
      this.#socket = socket;
      this.intents = intents;
      this.logins++;
      // A new session replays nothing.
      this.#recent = [];
      this.dispatch("READY", this.#host.ready());
      for (const server of this.#host.servers()) this.dispatch("GUILD_CREATE", server);
    }
  }
}
