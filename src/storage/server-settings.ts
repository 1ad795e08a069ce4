import type { Connection } from "./connection.ts";

export interface ServerChoices {
  readonly autoReply: boolean;
  /** Without a language, automatic replies use the server's own. */
  readonly language: string | undefined;
  /** How many minutes the game's clock is ahead of UTC. */
  readonly clockOffset: number;
  /** Until the clock is set, the game's is only taken to be UTC. */
  readonly isClockSet: boolean;
  /** The channels whose automatic replies are switched on or off by themselves. */
  readonly channels: ReadonlyMap<string, boolean>;
}

export const DEFAULT_CHOICES: ServerChoices = {
  autoReply: true,
  language: undefined,
  clockOffset: 0,
  isClockSet: false,
  channels: new Map(),
};

/** One server's settings. Setting `undefined` goes back to the default. */
export class ServerSettings {
  readonly #connection: Connection;
  readonly #server: string;

  constructor(connection: Connection, serverId: string) {
    this.#connection = connection;
    this.#server = serverId;
  }

  read(): ServerChoices {
    const [server] = this.#connection.all<{
      auto_reply: number | null;
      language: string | null;
      clock_offset?: number | null;
    }>("SELECT * FROM servers WHERE server_id = ?", this.#server);
    const channels = this.#connection.all<{ channel_id: string; auto_reply: number }>(
      "SELECT * FROM channels WHERE server_id = ?",
      this.#server,
    );
    return {
      autoReply: server?.auto_reply !== 0,
      language: server?.language ?? undefined,
      clockOffset: server?.clock_offset ?? 0,
      isClockSet: typeof server?.clock_offset === "number",
      channels: new Map(channels.map((channel) => [channel.channel_id, channel.auto_reply === 1])),
    };
  }

  setAutoReply(isOn: boolean | undefined): void {
    this.#set("auto_reply", isOn === undefined ? null : Number(isOn));
  }

  setLanguage(language: string | undefined): void {
    this.#set("language", language ?? null);
  }

  setClockOffset(minutes: number): void {
    this.#set("clock_offset", minutes);
  }

  setChannelAutoReply(channelId: string, isOn: boolean | undefined): void {
    if (isOn === undefined)
      this.#connection.run("DELETE FROM channels WHERE server_id = ? AND channel_id = ?", this.#server, channelId);
    else this.#connection.run("REPLACE INTO channels VALUES (?, ?, ?)", this.#server, channelId, Number(isOn));
  }

  #set(column: "auto_reply" | "language" | "clock_offset", value: string | number | null): void {
    const sql = `INSERT INTO servers (server_id, ${column}) VALUES (?, ?) ON CONFLICT DO UPDATE SET ${column} = excluded.${column}`;
    this.#connection.run(sql, this.#server, value);
  }
}
