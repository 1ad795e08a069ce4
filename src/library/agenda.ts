import { PLAN_LIFETIME_MS, PLAN_LIMITS, type Plan } from "./plan.ts";
import { selectPlans } from "./plan-rows.ts";
import type { Store } from "./store.ts";

/** A reminder that was sent, and the launch time that it names. */
export interface Ping {
  readonly waveId: number;
  readonly channelId: string;
  readonly messageId: string;
  readonly launchAt: number;
}

/** The plans of all servers, for what the bot does by itself. No command reads through this. */
export class Agenda {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The plans whose last wave may not have landed, without their formations. */
  upcoming(now: number): Plan[] {
    return selectPlans(this.#store, "times", "land_at + gap * ? >= ?", PLAN_LIMITS.waves * 1000, now);
  }

  /** The ids of the plans that have changed since their card was drawn. */
  outdatedCards(): number[] {
    return this.#store
      .all<{ id: number }>("SELECT id FROM plans WHERE card_id NOT NULL AND card_revision < revision")
      .map(({ id }) => id);
  }

  find(id: number): Plan | undefined {
    return selectPlans(this.#store, "whole", "id = ?", id)[0];
  }

  noteDrawn({ id, cardId, revision }: Plan): void {
    this.#store.run("UPDATE plans SET card_revision = ? WHERE id = ? AND card_id = ?", revision, id, cardId);
  }

  noteCardGone({ id, cardId }: Plan): void {
    this.#store.run("UPDATE plans SET card_id = NULL WHERE id = ? AND card_id = ?", id, cardId);
  }

  pings(): Ping[] {
    return this.#store.all(
      "SELECT wave_id AS waveId, channel_id AS channelId, message_id AS messageId, launch_at AS launchAt FROM pings",
    );
  }

  notePing({ waveId, channelId, messageId, launchAt }: Ping): void {
    this.#store.run("REPLACE INTO pings VALUES (?, ?, ?, ?)", waveId, channelId, messageId, launchAt);
  }

  forgetPing(waveId: number): void {
    this.#store.run("DELETE FROM pings WHERE wave_id = ?", waveId);
  }

  deleteExpired(now: number): void {
    const [expired, before] = ["FROM plans WHERE coalesce(land_at, changed_at) <= ?", now - PLAN_LIFETIME_MS];
    // Asking first takes no write lock, which a backup may be in the way of.
    if (this.#store.all(`SELECT id ${expired}`, before).length > 0) this.#store.run(`DELETE ${expired}`, before);
  }
}
