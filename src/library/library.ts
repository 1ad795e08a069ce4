import { ServerSettings } from "./server-settings.ts";
import { Shelf } from "./shelf.ts";
import { Store } from "./store.ts";

/** All that the bot keeps, server by server. */
export class Library {
  readonly #store: Store;

  constructor(directory: string) {
    this.#store = new Store(directory);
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

  forgetChannel(serverId: string, channelId: string): void {
    this.settings(serverId).setChannelAutoReply(channelId, undefined);
  }

  erase(serverId: string): void {
    this.#store.write(() => {
      for (const table of ["entries", "servers", "channels"]) {
        this.#store.run(`DELETE FROM ${table} WHERE server_id = ?`, serverId);
      }
    });
  }

  close(): void {
    this.#store.close();
  }
}
