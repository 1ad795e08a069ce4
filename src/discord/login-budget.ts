import type { RESTGetAPIGatewayBotResult } from "discord.js";
import { type Clock, sleepOn } from "../flow/clock.ts";
import type { Log } from "../host/log.ts";

const DAY_MS = 24 * 3_600_000;
/** The share of a day's logins that may be used without a pause. */
const FREE_LOGINS = 0.05;

/** Discord resets a token that uses up its logins for the day. This spreads those that are left over the rest of it. */
export class LoginBudget {
  readonly #clock: Clock;
  readonly #log: Log;
  readonly #shards: number;
  readonly #total: number;
  #remaining: number;
  #resetAt: number;
  /** When the last login was made. That of an earlier process is not known, and counts as just now. */
  #lastLoginAt: number;

  constructor({ shards, session_start_limit: logins }: RESTGetAPIGatewayBotResult, clock: Clock, log: Log) {
    this.#clock = clock;
    this.#log = log;
    this.#shards = shards;
    this.#total = logins.total;
    this.#remaining = logins.remaining;
    this.#lastLoginAt = clock.now();
    // Discord is reported to give 0 to small bots.
    this.#resetAt = clock.now() + (logins.reset_after || DAY_MS);
  }

  noteLogin(): void {
    this.#lastLoginAt = this.#clock.now();
    if (this.#lastLoginAt >= this.#resetAt) {
      this.#remaining = this.#total;
      this.#resetAt = this.#lastLoginAt + DAY_MS;
    }
    this.#remaining--;
  }

  /** Waits until the next login is affordable. */
  async awaitTurn(signal?: AbortSignal): Promise<void> {
    if (this.#total - this.#remaining < this.#total * FREE_LOGINS) return;
    // Half are kept back, for restarts and for the other shards.
    const share = Math.min(1, (2 * this.#shards) / Math.max(1, this.#remaining));
    const waitMs = this.#lastLoginAt + (this.#resetAt - this.#lastLoginAt) * share - this.#clock.now();
    if (waitMs <= 0) return;
    this.#log.warn(
      `The bot has logged in often today, so it waits ${Math.ceil(waitMs / 1000)} s: Discord resets a token that runs out of logins.`,
    );
    await sleepOn(this.#clock, waitMs, signal);
  }
}
