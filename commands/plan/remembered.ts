import { LRUCache } from "lru-cache";
import type { Context } from "../../src/bot/command.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";

const LIFETIME_MS = 30 * 60_000;
const MOST_BYTES = 16_000_000;

/** Keeps a question's subject that is too long for a button's id. Nothing changes until the answer, so a restart may forget it. */
export class Remembered<Value extends object> {
  readonly #values: LRUCache<string, Value>;

  constructor(bytesOf: (value: Value) => number) {
    this.#values = new LRUCache({ ttl: LIFETIME_MS, maxSize: MOST_BYTES, sizeCalculation: bytesOf });
  }

  /** Gives the token to put into the button's id. It works only for this member and this plan. */
  keep({ interaction }: Context, planId: number, value: Value): string {
    this.#values.set(`${interaction.user.id} ${planId} ${interaction.id}`, value);
    return interaction.id;
  }

  require({ interaction }: Context, planId: number, token: string): Value {
    const value = this.#values.get(`${interaction.user.id} ${planId} ${token}`);
    if (!value) throw new Refusal(phrase("plan.expired"));
    return value;
  }

  /** Works like `require`, but only once, so that a double press does nothing twice. */
  take(context: Context, planId: number, token: string): Value {
    const value = this.require(context, planId, token);
    this.#values.delete(`${context.interaction.user.id} ${planId} ${token}`);
    return value;
  }
}
