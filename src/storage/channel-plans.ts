import { PLAN_LIMITS, type Plan, type PlanChange, type PlanDraft } from "../plan/model.ts";
import { phrase } from "../text/message.ts";
import { hasEveryWord } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import type { Connection } from "./connection.ts";
import { nameKey } from "./entry.ts";
import { replaceWaves, selectPlans } from "./plan-rows.ts";
import type { SqlValue } from "./sqlite.ts";

/** One channel's plans. Every query names the channel, so nothing that a caller passes can reach another's. */
export class ChannelPlans {
  readonly #connection: Connection;
  readonly #server: string;
  readonly #channel: string;

  constructor(connection: Connection, serverId: string, channelId: string) {
    this.#connection = connection;
    this.#server = serverId;
    this.#channel = channelId;
  }

  get(id: number): Plan {
    const [plan] = this.#select("whole", "id = ?", id);
    if (!plan) throw new Refusal(phrase("plan.gone"));
    return plan;
  }

  named(target: string): Plan {
    const [plan] = this.#select("whole", "target_key = ?", nameKey(target));
    if (!plan) throw new Refusal(phrase("plan.notFound", { name: target }));
    return plan;
  }

  /** The newest first. */
  suggest(typed: string): string[] {
    return this.#select("times", "true")
      .map(({ target }) => target)
      .filter((target) => hasEveryWord(target, typed));
  }

  checkRoomFor(target: string): void {
    if (this.#select("times", "target_key = ?", nameKey(target)).length > 0)
      throw new Refusal(phrase("plan.nameTaken", { name: target }));
    const limit = PLAN_LIMITS.plans;
    if (this.#connection.all("SELECT id FROM plans WHERE server_id = ?", this.#server).length >= limit)
      throw new Refusal(phrase("plan.tooMany", { limit }));
  }

  create({ target, organiser, language, landAt, gap }: PlanDraft, now: number, isOnClock = false): Plan {
    return this.#connection.write(() => {
      this.checkRoomFor(target);
      const place = { server_id: this.#server, channel_id: this.#channel };
      return this.get(
        this.#connection.insert("plans", {
          ...place,
          target,
          target_key: nameKey(target),
          organiser,
          language,
          land_at: landAt,
          is_on_clock: Number(isOnClock),
          gap,
          changed_at: now,
        }),
      );
    });
  }

  /** Reads, decides and writes in one step, so that two changes at the same moment both count. */
  change(id: number, now: number, decide: (plan: Plan) => PlanChange): Plan {
    return this.#connection.write(() => {
      const plan = this.get(id);
      const { landing, gap = plan.gap, waves } = decide(plan);
      const limit = PLAN_LIMITS.waves;
      if (waves && waves.length > limit) throw new Refusal(phrase("plan.full", { limit }));
      if (waves) replaceWaves(this.#connection, id, waves);
      if (landing)
        this.#connection.run(
          "UPDATE plans SET land_at = ?, is_on_clock = ? WHERE id = ?",
          landing.landAt,
          Number(landing.isOnClock),
          id,
        );
      this.#connection.run(
        "UPDATE plans SET gap = ?, changed_at = ?, revision = revision + 1 WHERE id = ?",
        gap,
        now,
        id,
      );
      return this.get(id);
    });
  }

  /** Makes a new message the plan's card, as of the given revision, and gives the id of the one that it takes over from. */
  setCard({ id, revision }: Plan, cardId: string, drawnAt: number): string | null {
    return this.#connection.write(() => {
      const { cardId: before } = this.get(id);
      this.#connection.run(
        "UPDATE plans SET card_id = ?, card_revision = ?, card_drawn_at = ? WHERE id = ?",
        cardId,
        revision,
        drawnAt,
        id,
      );
      return before;
    });
  }

  delete(id: number): void {
    this.#connection.run("DELETE FROM plans WHERE id = ?", this.get(id).id);
  }

  #select(detail: "whole" | "times", condition: string, ...values: SqlValue[]): Plan[] {
    return selectPlans(
      this.#connection,
      detail,
      `server_id = ? AND channel_id = ? AND (${condition})`,
      this.#server,
      this.#channel,
      ...values,
    );
  }
}
