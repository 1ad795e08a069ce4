import { PLAN_LIFETIME_MS, type Plan } from "../plan/model.ts";
import type { Store } from "./connection.ts";
import { selectPlans } from "./plan-rows.ts";

/** A reminder that was sent, and the launch time that it names. */
export interface Ping {
  readonly waveId: number;
  readonly channelId: string;
  readonly messageId: string;
  readonly launchAt: number;
  readonly clockOffset: number;
}

/** From a plan's first landing to its last, with room to spare. */
const LONGEST_LANDING_MS = 24 * 3_600_000;

/** The plans of all servers, for what the bot does by itself. No command reads through this. */
export class Agenda {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The plans whose last wave may not have landed, without their formations. */
  upcoming(now: number): Plan[] {
    return selectPlans(this.#store, "times", "land_at >= ?", now - LONGEST_LANDING_MS);
  }

  /** The plans that have changed since their card was drawn. */
  withOutdatedCards(): Plan[] {
    return selectPlans(this.#store, "times", "card_id NOT NULL AND card_revision < revision");
  }

  find(id: number): Plan | undefined {
    return selectPlans(this.#store, "whole", "id = ?", id)[0];
  }

  noteDrawn({ id, cardId, revision }: Plan, at: number): void {
    this.#store.run(
      "UPDATE plans SET card_revision = ?, card_drawn_at = ? WHERE id = ? AND card_id = ?",
      revision,
      at,
      id,
      cardId,
    );
  }

  noteCardGone({ id, cardId }: Plan): void {
    this.#store.run("UPDATE plans SET card_id = NULL WHERE id = ? AND card_id = ?", id, cardId);
  }

  pings(): Ping[] {
    return this.#store.all(
      "SELECT wave_id AS waveId, channel_id AS channelId, message_id AS messageId, launch_at AS launchAt, clock_offset AS clockOffset FROM pings",
    );
  }

  notePing({ waveId, channelId, messageId, launchAt, clockOffset }: Ping): void {
    this.#store.run("REPLACE INTO pings VALUES (?, ?, ?, ?, ?)", waveId, channelId, messageId, launchAt, clockOffset);
  }

  forgetPing(waveId: number): void {
    this.#store.run("DELETE FROM pings WHERE wave_id = ?", waveId);
  }

  /** Gives the plans that went, whose cards are still to be taken down. */
  deleteExpired(now: number): Plan[] {
    const expired = selectPlans(this.#store, "times", "coalesce(land_at, changed_at) <= ?", now - PLAN_LIFETIME_MS);
    for (const { id } of expired) this.#store.run("DELETE FROM plans WHERE id = ?", id);
    return expired;
  }
}
