import { AllPlans } from "./all-plans.ts";
import { ChannelPlans } from "./channel-plans.ts";
import { Connection, type Journal } from "./connection.ts";
import { Erasure } from "./erasure.ts";
import { type Inventory, inventoryOf, type Whose } from "./inventory.ts";
import { Outbox } from "./outbox.ts";
import { SentPings } from "./sent-pings.ts";
import { ServerLibrary } from "./server-library.ts";
import { ServerSettings } from "./server-settings.ts";
import { isSound } from "./sqlite.ts";

/** All that the bot keeps, server by server. */
export class Storage {
  readonly allPlans: AllPlans;
  readonly outbox: Outbox;
  readonly pings: SentPings;
  readonly erasure: Erasure;
  readonly #connection: Connection;

  constructor(directory: string, journal?: Journal, lockWaitMs?: number) {
    this.#connection = new Connection(directory, journal, lockWaitMs);
    this.allPlans = new AllPlans(this.#connection);
    this.outbox = new Outbox(this.#connection);
    this.pings = new SentPings(this.#connection);
    this.erasure = new Erasure(this.#connection, this.outbox);
  }

  /**
   * Makes or migrates the database now, rather than on first use.
   * @throws UnusableDatabase, or a StorageFailure, after which every use tries the disk again.
   */
  open(): void {
    this.#connection.open();
  }

  isSound(): boolean {
    return this.#connection.read(isSound);
  }

  /** A transaction that erases data. Says whether it changed anything, once no trace of that is left in the file. */
  async erasing(work: () => void): Promise<boolean> {
    const changes = () => this.#connection.all<{ count: number }>("SELECT total_changes() AS count")[0]?.count;
    const hasErased = this.#connection.write(() => {
      const before = changes();
      work();
      return changes() !== before;
    });
    if (hasErased) await this.#connection.scrub();
    return hasErased;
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

  inventory(whose: Whose): Inventory {
    return this.#connection.read((database) => inventoryOf(database, whose));
  }

  close(): void {
    this.#connection.close();
  }
}
