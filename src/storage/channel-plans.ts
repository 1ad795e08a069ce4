import { PLAN_LIMITS, type Plan, type PlanDraft } from "../plan/model.ts";
import { phrase } from "../text/message.ts";
import { hasEveryWord } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import type { Connection } from "./connection.ts";
import { named, storedKey } from "./entry.ts";
import { newId } from "./ids.ts";
import { type Detail, landingColumns, selectPlans } from "./plan-rows.ts";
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

  requireById(id: number): Plan {
    const [plan] = this.#select("whole", "id = ?", id);
    if (!plan) throw new Refusal(phrase("plan.gone"));
    return plan;
  }

  requireNamed(target: string): Plan {
    const plan = this.#named(target);
    if (!plan) throw new Refusal(phrase("plan.notFound", { name: target }));
    return this.requireById(plan.id);
  }

  /** The newest plan comes first. */
  suggest(typed: string): string[] {
    return this.#select("times", "true")
      .map(({ target }) => target)
      .filter((target) => hasEveryWord(target, typed));
  }

  checkRoomFor(target: string): void {
    if (this.#named(target)) throw new Refusal(phrase("plan.nameTaken", { name: target }));
    const limit = PLAN_LIMITS.plans;
    if (this.#connection.all("SELECT id FROM plans WHERE server_id = ?", this.#server).length >= limit)
      throw new Refusal(phrase("plan.tooMany", { limit }));
  }

  create(draft: PlanDraft, now: number): Plan {
    const { target, organiser, language, gap } = draft;
    const id = newId();
    return this.#connection.write(() => {
      this.checkRoomFor(target);
      this.#connection.insert("plans", {
        id,
        server_id: this.#server,
        channel_id: this.#channel,
        target,
        target_key: storedKey(target),
        organiser,
        language,
        ...landingColumns(draft),
        gap,
        changed_at: now,
      });
      return this.requireById(id);
    });
  }

  #named(typed: string): Plan | undefined {
    return named(typed, this.#select("times", "true"), ({ target }) => target);
  }

  #select(detail: Detail, condition: string, ...values: SqlValue[]): Plan[] {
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
