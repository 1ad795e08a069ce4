import { PLAN_LIFETIME_MS, type Plan } from "../plan/model.ts";
import type { Connection } from "./connection.ts";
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
export class AllPlans {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** The plans whose last wave may not have landed, without their formations. */
  upcoming(now: number): Plan[] {
    return selectPlans(this.#connection, "times", "land_at >= ?", now - LONGEST_LANDING_MS);
  }

  /** The plans that have changed since their card was drawn. */
  withOutdatedCards(): Plan[] {
    return selectPlans(this.#connection, "times", "card_id NOT NULL AND card_revision < revision");
  }

  find(id: number): Plan | undefined {
    return selectPlans(this.#connection, "whole", "id = ?", id)[0];
  }

  noteDrawn({ id, cardId, revision }: Plan, at: number): void {
    this.#connection.run(
      "UPDATE plans SET card_revision = ?, card_drawn_at = ? WHERE id = ? AND card_id = ?",
      revision,
      at,
      id,
      cardId,
    );
  }

  noteCardGone({ id, cardId }: Plan): void {
    this.#connection.run("UPDATE plans SET card_id = NULL WHERE id = ? AND card_id = ?", id, cardId);
  }

  pings(): Ping[] {
    return this.#connection.all(
      "SELECT wave_id AS waveId, channel_id AS channelId, message_id AS messageId, launch_at AS launchAt, clock_offset AS clockOffset FROM pings",
    );
  }

  notePing({ waveId, channelId, messageId, launchAt, clockOffset }: Ping): void {
    this.#connection.run(
      "REPLACE INTO pings VALUES (?, ?, ?, ?, ?)",
      waveId,
      channelId,
      messageId,
      launchAt,
      clockOffset,
    );
  }

  forgetPing(waveId: number): void {
    this.#connection.run("DELETE FROM pings WHERE wave_id = ?", waveId);
  }

  /** Gives the plans that went, whose cards are still to be taken down. */
  deleteExpired(now: number): Plan[] {
    const expired = selectPlans(
      this.#connection,
      "times",
      "coalesce(land_at, changed_at) <= ?",
      now - PLAN_LIFETIME_MS,
    );
    for (const { id } of expired) this.#connection.run("DELETE FROM plans WHERE id = ?", id);
    return expired;
  }
}
