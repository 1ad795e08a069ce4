import { LRUCache } from "lru-cache";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import type { Context } from "./command.ts";

const LIFETIME_MS = 30 * 60_000;
const MOST_BYTES = 16_000_000;

/** What a token belongs to: a plan, by its id, a private card or a form. */
type Subject = number | "card" | "form";

/** Keeps what is too long for a button's id. Nothing stored depends on it, so a restart may forget it. */
export class Remembered<Value extends object> {
  readonly #values: LRUCache<string, Value>;

  constructor(bytesOf: (value: Value) => number) {
    this.#values = new LRUCache({ ttl: LIFETIME_MS, maxSize: MOST_BYTES, sizeCalculation: bytesOf });
  }

  /** Gives the token to put into the button's id. It works only for this member and this subject. */
  keep({ interaction }: Context, subject: Subject, value: Value): string {
    this.#values.set(`${interaction.user.id} ${subject} ${interaction.id}`, value);
    return interaction.id;
  }

  find({ interaction }: Context, subject: Subject, token: string): Value | undefined {
    return this.#values.get(`${interaction.user.id} ${subject} ${token}`);
  }

  require(context: Context, subject: Subject, token: string): Value {
    const value = this.find(context, subject, token);
    if (!value) throw new Refusal(phrase("plan.expired"));
    return value;
  }

  /** Works like `require`, but only once, so that a double press does nothing twice. */
  take(context: Context, subject: Subject, token: string): Value {
    const value = this.require(context, subject, token);
    this.#values.delete(`${context.interaction.user.id} ${subject} ${token}`);
    return value;
  }
}
