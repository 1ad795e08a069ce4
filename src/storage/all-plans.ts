import { PLAN_LIFETIME_MS, type Plan } from "../plan/model.ts";
import type { Connection } from "./connection.ts";
import { landingColumns, saveWaves, selectPlans } from "./plan-rows.ts";

/** The plans of all servers, for the planner. A member's command finds its plan through `ChannelPlans` instead. */
export class AllPlans {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  find(id: number): Plan | undefined {
    return selectPlans(this.#connection, "whole", "id = ?", id)[0];
  }

  /** Every list of plans leaves the waves' formations out. */
  inServer(serverId: string): Plan[] {
    return selectPlans(this.#connection, "times", "server_id = ?", serverId);
  }

  /**
   * The plans that need upkeep: one of their waves has yet to land, has landed since the card was drawn, or is owed a
   * ping or an apology for a missed one.
   */
  live(now: number): Plan[] {
    const isToLand = "waves.land_at > min(?1, iif(card_id IS NULL, ?1, card_drawn_at))";
    const isOwed = "ping = 'toCome' AND wants_ping AND member_id NOT NULL AND NOT is_too_late";
    const condition = `EXISTS (SELECT 1 FROM waves WHERE plan_id = plans.id AND (${isToLand} OR ${isOwed}))`;
    return selectPlans(this.#connection, "times", `land_at NOT NULL AND ${condition}`, now);
  }

  withOutdatedCards(): Plan[] {
    return selectPlans(this.#connection, "times", "card_id NOT NULL AND card_revision < revision");
  }

  expired(now: number): Plan[] {
    const lastLanding = "max(land_at, coalesce((SELECT max(land_at) FROM waves WHERE plan_id = plans.id), 0))";
    return selectPlans(this.#connection, "times", `coalesce(${lastLanding}, changed_at) <= ?`, now - PLAN_LIFETIME_MS);
  }

  channels(): { serverId: string; channelId: string }[] {
    return this.#connection.all("SELECT DISTINCT server_id AS serverId, channel_id AS channelId FROM plans");
  }

  /** `before` has to be read in the same transaction. */
  save(before: Plan, after: Plan, now: number): void {
    saveWaves(this.#connection, before, after);
    const { gap, revision } = after;
    this.#connection.update("plans", after.id, {
      ...landingColumns(after),
      gap,
      withdrawn: JSON.stringify(after.withdrawn),
      changed_at: now,
      revision: revision + 1,
    });
  }

  /** Has the card redrawn although the plan itself has not changed. */
  outdateCard({ id, revision }: Plan): void {
    this.#connection.update("plans", id, { revision: revision + 1 });
  }

  delete(id: number): void {
    this.#connection.run("DELETE FROM plans WHERE id = ?", id);
  }

  /** Makes a message the plan's card. It shows the plan as it is given here. */
  setCard({ id, revision }: Plan, cardId: string, drawnAt: number): void {
    this.#connection.update("plans", id, { card_id: cardId, card_revision: revision, card_drawn_at: drawnAt });
  }

  noteDrawn({ id, cardId, revision }: Plan, at: number): void {
    const sql = "UPDATE plans SET card_revision = ?, card_drawn_at = ? WHERE id = ? AND card_id = ?";
    this.#connection.run(sql, revision, at, id, cardId);
  }

  noteCardGone({ id, cardId }: Plan): void {
    this.#connection.run("UPDATE plans SET card_id = NULL WHERE id = ? AND card_id = ?", id, cardId);
  }
}
