import type { Plan } from "../plan/model.ts";
import { Agenda } from "./all-plans.ts";
import { ChannelPlans } from "./channel-plans.ts";
import { Store } from "./connection.ts";
import { selectPlans } from "./plan-rows.ts";
import { Shelf } from "./server-library.ts";
import { ServerSettings } from "./server-settings.ts";

/** All that the bot keeps, server by server. */
export class Library {
  readonly agenda: Agenda;
  readonly #store: Store;

  constructor(directory: string) {
    this.#store = new Store(directory);
    this.agenda = new Agenda(this.#store);
  }

  /**
   * Makes or migrates the database now, rather than on first use.
   * @throws UnusableDatabase, or a StorageFailure, after which every use tries the disk again.
   */
  open(): void {
    this.#store.open();
  }

  shelf(serverId: string): Shelf {
    return new Shelf(this.#store, serverId);
  }

  settings(serverId: string): ServerSettings {
    return new ServerSettings(this.#store, serverId);
  }

  plans(serverId: string, channelId: string): ChannelPlans {
    return new ChannelPlans(this.#store, serverId, channelId);
  }

  /** A deleted channel's plans go too, since nobody could reach them to cancel them. */
  forgetChannel(serverId: string, channelId: string): void {
    this.#store.write(() => {
      for (const table of ["channels", "plans"]) {
        this.#store.run(`DELETE FROM ${table} WHERE server_id = ? AND channel_id = ?`, serverId, channelId);
      }
    });
  }

  /** Gives the plans that went, whose cards are still to be taken down. */
  erase(serverId: string): Plan[] {
    return this.#store.write(() => {
      const plans = selectPlans(this.#store, "times", "server_id = ?", serverId);
      for (const table of ["entries", "servers", "channels", "plans"]) {
        this.#store.run(`DELETE FROM ${table} WHERE server_id = ?`, serverId);
      }
      return plans;
    });
  }

  close(): void {
    this.#store.close();
  }
}
