import { AllPlans } from "./all-plans.ts";
import { ChannelPlans } from "./channel-plans.ts";
import { Connection } from "./connection.ts";
import { Outbox } from "./outbox.ts";
import { ServerLibrary } from "./server-library.ts";
import { ServerSettings } from "./server-settings.ts";

/** All that the bot keeps, server by server. */
export class Storage {
  readonly allPlans: AllPlans;
  readonly outbox: Outbox;
  readonly #connection: Connection;

  constructor(directory: string) {
    this.#connection = new Connection(directory);
    this.allPlans = new AllPlans(this.#connection);
    this.outbox = new Outbox(this.#connection);
  }

  /**
   * Makes or migrates the database now, rather than on first use.
   * @throws UnusableDatabase, or a StorageFailure, after which every use tries the disk again.
   */
  open(): void {
    this.#connection.open();
  }

  /** All of `work`'s changes are kept, or none. */
  transaction<T>(work: () => T): T {
    return this.#connection.write(work);
  }

  library(serverId: string): ServerLibrary {
    return new ServerLibrary(this.#connection, serverId);
  }

  settings(serverId: string): ServerSettings {
    return new ServerSettings(this.#connection, serverId);
  }

  plans(serverId: string, channelId: string): ChannelPlans {
    return new ChannelPlans(this.#connection, serverId, channelId);
  }

  forgetChannel(serverId: string, channelId: string): void {
    this.#connection.write(() => {
      for (const table of ["channels", "plans"]) {
        this.#connection.run(`DELETE FROM ${table} WHERE server_id = ? AND channel_id = ?`, serverId, channelId);
      }
    });
  }

  erase(serverId: string): void {
    this.#connection.write(() => {
      for (const table of ["entries", "servers", "channels", "plans"]) {
        this.#connection.run(`DELETE FROM ${table} WHERE server_id = ?`, serverId);
      }
    });
  }

  close(): void {
    this.#connection.close();
  }
}
