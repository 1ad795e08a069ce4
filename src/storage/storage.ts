import type { Plan } from "../plan/model.ts";
import { AllPlans } from "./all-plans.ts";
import { ChannelPlans } from "./channel-plans.ts";
import { Connection } from "./connection.ts";
import { selectPlans } from "./plan-rows.ts";
import { ServerLibrary } from "./server-library.ts";
import { ServerSettings } from "./server-settings.ts";

/** All that the bot keeps, server by server. */
export class Storage {
  readonly allPlans: AllPlans;
  readonly #connection: Connection;

  constructor(directory: string) {
    this.#connection = new Connection(directory);
    this.allPlans = new AllPlans(this.#connection);
  }

  /**
   * Makes or migrates the database now, rather than on first use.
   * @throws UnusableDatabase, or a StorageFailure, after which every use tries the disk again.
   */
  open(): void {
    this.#connection.open();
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

  /** A deleted channel's plans go too, since nobody could reach them to cancel them. */
  forgetChannel(serverId: string, channelId: string): void {
    this.#connection.write(() => {
      for (const table of ["channels", "plans"]) {
        this.#connection.run(`DELETE FROM ${table} WHERE server_id = ? AND channel_id = ?`, serverId, channelId);
      }
    });
  }

  /** Gives the plans that went, whose cards are still to be taken down. */
  erase(serverId: string): Plan[] {
    return this.#connection.write(() => {
      const plans = selectPlans(this.#connection, "times", "server_id = ?", serverId);
      for (const table of ["entries", "servers", "channels", "plans"]) {
        this.#connection.run(`DELETE FROM ${table} WHERE server_id = ?`, serverId);
      }
      return plans;
    });
  }

  close(): void {
    this.#connection.close();
  }
}
