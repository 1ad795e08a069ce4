// One evening of a plan, with the real planner and database. In the place of Discord is a list of the channel's messages.

import { Planner } from "../../src/bot/plan/planner.ts";
import { composePlanCard } from "../../src/card/plan/card.ts";
import { createLog } from "../../src/host/log.ts";
import { scheduleOf } from "../../src/plan/schedule.ts";
import { createTexts } from "../../src/text/texts.ts";
import { english } from "../../src/text/translator.ts";
import { TestClock } from "./clock.ts";
import { emptyPlan, NOON } from "./plan-model.ts";

export const ORGANISER = "1";
const SERVER = "100";
const texts = createTexts();

export class Evening {
  /** Midnight comes during the evening, at another moment on each clock. */
  readonly clock = new TestClock(NOON + 11.8 * 3_600_000);
  /** Each has its `text` now, the `firstText` that notified, and whom it `mentions`. */
  readonly messages = [];
  readonly warnings = [];
  readonly #storage;
  readonly #planId;
  readonly #work = new Set();
  #planner;

  constructor(storage) {
    this.#storage = storage;
    this.#planId = storage.plans(SERVER, "101").create(emptyPlan({ landAt: null, organiser: ORGANISER }), this.now).id;
    this.start();
  }

  get now() {
    return this.clock.now();
  }

  get offset() {
    return this.#planner.clockIn(SERVER).offset;
  }

  /** Always as the database has it. */
  get plan() {
    return this.#storage.allPlans.find(this.#planId);
  }

  /** The card's two lines for each wave, by its name. */
  get card() {
    const { embed } = composePlanCard(scheduleOf(this.plan, this.#planner.clockIn(SERVER)), english);
    const entries = embed.fields
      .map(({ value }) => value)
      .join("\n")
      .split(/\n(?=\*\*\d)/);
    return { intro: embed.description, entries: new Map(this.plan.waves.map((wave, at) => [wave.id, entries[at]])) };
  }

  start() {
    const channel = {
      post: async (_channel, { content, pings }) => {
        const id = String(this.messages.length);
        this.messages.push({ text: content, firstText: content, mentions: pings, at: this.now });
        return id;
      },
      edit: async (_channel, id, { content }) => void Object.assign(this.messages[id], { text: content }),
      hasLeftServer: async () => false,
      remove: async (_channel, id) => void Object.assign(this.messages[id], { text: "" }),
    };
    const log = createLog("warn", "token", { write: (line) => this.warnings.push(line) });
    const track = (work) => this.#work.add(work);
    this.#planner = new Planner({ storage: this.#storage, clock: this.clock, texts, log }, channel, track);
    this.#planner.wake();
  }

  stop() {
    this.#planner.stop();
  }

  propose(action) {
    return this.#planner.propose(this.plan, action);
  }

  async make(change) {
    if (change.action.type === "clock") this.#planner.setClock(SERVER, change.action.offset, [change]);
    else this.#planner.commit(change);
    await this.settle();
  }

  /** Lets time pass, one of the bot's own timers after the other, until that moment or the next message. */
  async waitUntil(end) {
    for (const known = this.messages.length; this.now < end && this.messages.length === known; await this.settle())
      this.clock.set(Math.min(end, this.clock.nextAt));
  }

  async settle() {
    while (this.#work.size > 0) {
      const work = [...this.#work];
      this.#work.clear();
      await Promise.all(work);
    }
  }

  end() {
    this.stop();
    this.#storage.erasure.eraseServer(SERVER);
    for (const ping of this.#storage.pings.all()) this.#storage.pings.forget(ping);
  }
}
