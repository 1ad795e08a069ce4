import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { ChannelType, GatewayIntentBits } from "discord.js";
import { application, handle } from "./api.ts";
import { ApiError } from "./api-error.ts";
import { Cdn, type File } from "./cdn.ts";
import { Gateway } from "./gateway.ts";
import { applyFaults, CLOSED, type RestFault, readRequest, respond, WebPage } from "./http.ts";
import type { RateLimit } from "./rate-limit.ts";
import {
  type Channel,
  channelJson,
  isHeard,
  isThread,
  type Json,
  type Message,
  messageJson,
  newId,
  newUser,
  type Server,
  serverJson,
  shutsBotOut,
  type User,
  userJson,
} from "./world.ts";

export interface Interaction {
  user: User;
  channel: Channel;
  createdAt: number;
  /** The message that the button was on. */
  message?: Message;
  answeredInMs?: number;
  followUps?: number;
  /** What `@original` means for its token. */
  original?: Message;
  form?: Json;
  choices?: string[];
}

/** Discord's gateway, REST API and CDN on one loopback port. It emits `answer` whenever the bot writes a message. */
export class StandIn extends EventEmitter<{ answer: [Message] }> {
  readonly token = "stand-in.token.of-the-bot";
  readonly bot = newUser({ username: "formation-bot", bot: true });
  readonly host = newUser({ username: "the_host" });
  readonly servers: Server[] = [];
  readonly channels = new Map<string, Channel>();
  readonly users = new Map<string, User>();
  readonly messages = new Map<string, Message>();
  readonly nonces = new Map<string, { message: Message; at: number }>();
  readonly interactions = new Map<string, Interaction>();
  readonly faults: RestFault[] = [];
  /** What the stand-in refused of its own accord. */
  readonly refusals: ApiError[] = [];
  readonly cdn = new Cdn();
  readonly #http = createServer((request, response) => void this.#serve(request, response));
  readonly gateway = new Gateway(this.#http, {
    token: this.token,
    allowsMessageContent: () => this.messageContent === "on",
    ready: () => ({
      user: userJson(this.bot),
      guilds: this.servers.map(({ id }) => ({ id, unavailable: true })),
      session_id: newId(),
      resume_gateway_url: this.gatewayUrl,
      application: application(this),
    }),
    servers: () => this.servers.map((server) => this.#serverJson(server)),
  });
  readonly server = this.addServer();
  readonly channel = this.addChannel();
  commands: Json[] = [];
  /** `refused` shows as on in the application's flags, yet closes the gateway. */
  messageContent: "on" | "off" | "refused" = "on";
  /** Whether Discord does is not confirmed, so the bot has to work either way. */
  keepsBotTitles = true;
  allowsUserInstall = true;
  loginsLeft = 1000;
  /** The application's flags, but for Message Content. */
  otherFlags = 0;
  privacyUrl: string | undefined;
  /** More fields of the application object. */
  portal: Json = {};
  /** Gives the error code with which a message's files are refused, if they are. */
  refusesFiles: ((files: readonly File[]) => number | undefined) | undefined;
  /** None unless a test sets one, since most post far faster than a person could. */
  rateLimit: RateLimit | undefined;
  /** Every request waits for this before it counts, as on a slow line. */
  line: ((bytes: number, response: ServerResponse) => Promise<void>) | undefined;
  /** What its `Date` headers and its nonces go by. */
  now = Date.now;

  static async start(): Promise<StandIn> {
    const discord = new StandIn();
    await once(discord.#http.listen(0, "127.0.0.1"), "listening");
    discord.cdn.origin = `http://127.0.0.1:${(discord.#http.address() as AddressInfo).port}`;
    return discord;
  }

  get gatewayUrl(): string {
    return this.cdn.origin.replace("http", "ws");
  }

  /** The settings that point a bot at this stand-in. */
  get settings() {
    return { DISCORD_TOKEN: this.token, DISCORD_API_URL: `${this.cdn.origin}/api`, DISCORD_CDN_URL: this.cdn.origin };
  }

  async close(): Promise<void> {
    this.gateway.close();
    this.#http.closeAllConnections();
    await once(this.#http.close(), "close");
  }

  /** The next requests need new connections. */
  closeIdleConnections(): void {
    this.#http.closeIdleConnections();
  }

  /** Refuses all new connections, and cuts those that carry no gateway. Gives the function that ends that. */
  refuseConnections(): () => Promise<unknown> {
    const { port } = this.#http.address() as AddressInfo;
    this.#http.close().closeAllConnections();
    return () => once(this.#http.listen(port, "127.0.0.1"), "listening");
  }

  addServer(locale = "en-US"): Server {
    const server = { id: newId(), locale };
    this.servers.push(server);
    this.gateway.dispatch("GUILD_CREATE", this.#serverJson(server));
    return server;
  }

  kickBotFrom(server: Server): void {
    this.servers.splice(this.servers.indexOf(server), 1);
    this.gateway.dispatch("GUILD_DELETE", { id: server.id });
  }

  addChannel(traits: Partial<Channel> = {}): Channel {
    const type = traits.type ?? (traits.parent ? ChannelType.PublicThread : ChannelType.GuildText);
    const server = type === ChannelType.DM ? undefined : this.server;
    const channel = { id: newId(), type, server, deny: 0n, locked: false, ...traits };
    this.channels.set(channel.id, channel);
    if (server && !channel.server?.isForeign && !shutsBotOut(channel))
      this.gateway.dispatch(isThread(channel) ? "THREAD_CREATE" : "CHANNEL_CREATE", channelJson(channel, this.bot));
    return channel;
  }

  /** Its threads go with it, unannounced. */
  deleteChannel(channel: Channel): void {
    for (const { id, parent } of this.channels.values()) if (parent === channel) this.channels.delete(id);
    this.channels.delete(channel.id);
    this.gateway.dispatch(isThread(channel) ? "THREAD_DELETE" : "CHANNEL_DELETE", channelJson(channel, this.bot));
  }

  /** Shows a new or changed message to everyone, the bot included. */
  publish(message: Message): void {
    const isNew = !this.messages.has(message.id);
    this.messages.set(message.id, message);
    const { GuildMessages, DirectMessages } = GatewayIntentBits;
    if (isNew && !message.privateTo) message.channel.lastMessageId = message.id;
    if (
      isNew &&
      isHeard(message.channel) &&
      this.gateway.hasIntent(message.channel.server && !message.privateTo ? GuildMessages : DirectMessages)
    ) {
      this.gateway.dispatch("MESSAGE_CREATE", this.toJson(message));
    }
    if (message.author === this.bot && !message.isPlaceholder) this.emit("answer", message);
  }

  /** Several at once go as one event, as when a moderator purges a channel. */
  delete(...messages: [Message, ...Message[]]): undefined {
    for (const message of messages) {
      message.isDeleted = true;
      this.cdn.forget([...message.attachments, ...message.embedded]);
    }
    const [{ id, channel }] = messages;
    const place = { channel_id: channel.id, guild_id: channel.server?.id };
    if (!isHeard(channel)) return;
    if (messages.length === 1) this.gateway.dispatch("MESSAGE_DELETE", { ...place, id });
    else this.gateway.dispatch("MESSAGE_DELETE_BULK", { ...place, ids: messages.map((message) => message.id) });
  }

  toJson(message: Message): Json {
    const isReadable =
      this.gateway.hasIntent(GatewayIntentBits.MessageContent) ||
      !message.channel.server ||
      message.author === this.bot ||
      message.content.includes(`<@${this.bot.id}>`);
    return messageJson(message, this.cdn.sign, !isReadable);
  }

  #serverJson(server: Server) {
    return serverJson(
      server,
      [...this.channels.values()].filter((channel) => channel.server === server),
      this.bot,
    );
  }

  async #serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(incoming.url ?? "/", this.cdn.origin);
    // As Cloudflare may.
    if (!incoming.headers["user-agent"]?.startsWith("DiscordBot (")) return void response.writeHead(403).end();
    if (url.pathname.startsWith("/attachments/")) return this.cdn.serve(url, response);
    const request = await readRequest(incoming, url).catch(() => undefined);
    if (!request) return;
    await this.line?.(Number(incoming.headers["content-length"] ?? 0), response);
    const { isOver, headers } = this.rateLimit?.count(request) ?? {};
    for (const [name, value] of Object.entries({ ...headers, date: new Date(this.now()).toUTCString() }))
      response.setHeader(name, value);
    if (isOver) return void response.writeHead(429, { "content-type": "application/json" }).end("{}");
    try {
      respond(response, await applyFaults(this.faults, request, () => this.#handle(request)));
    } catch (error) {
      if (error === CLOSED) return void response.socket?.end();
      if (error instanceof WebPage) return error.send(response);
      if (!(error instanceof ApiError)) throw error;
      respond(response, error);
    }
  }

  #handle(request: Parameters<typeof handle>[1]): Json {
    try {
      return handle(this, request);
    } catch (error) {
      if (error instanceof ApiError) this.refusals.push(error);
      throw error;
    }
  }
}
