import { type Outgoing, textMessage } from "../../card/outgoing.ts";
import { planButtons } from "../../card/plan/pings.ts";
import { groupBy } from "../../collections/group-by.ts";
import { ignoreIfGone, isGone } from "../../discord/failures.ts";
import type { OwnMessages } from "../../discord/own-messages.ts";
import { sendEvenWithoutFiles } from "../../discord/refused-files.ts";
import type { Chore, Due } from "../../flow/chores.ts";
import { logFieldsOf, type Plan } from "../../plan/model.ts";
import { PING_KINDS } from "../../plan/pings.ts";
import { launchOf } from "../../plan/states.ts";
import type { Notice, Takedown } from "../../storage/outbox.ts";
import type { Services } from "../services.ts";
import { Pinger } from "./pinger.ts";
import { RollCall } from "./roll-call.ts";

const STORAGE_RETRY_MS = 2000;
/** If Discord has refused a message for this long, it always will: the bot was kicked, or the thread is locked. */
const GIVE_UP_AFTER_MS = 24 * 3_600_000;

/** All work on one card shares a key, so that a late redrawing cannot undo its take-down. */
export const cardKey = (cardId: string | null) => `card ${cardId}`;

/** A card changes by itself when a wave leaves, and when the last has landed. */
const turningPointsOf = ({ waves }: Plan) => [
  ...waves.filter(({ isTooLate }) => !isTooLate).map(launchOf),
  ...waves.slice(-1).map(({ landAt }) => landAt),
];

/** Does the plans' own work: it pings, sends notices, keeps cards true, and deletes old plans. */
export class PlanUpkeep {
  readonly #services: Services;
  readonly #messages: OwnMessages;
  readonly #pingers: readonly Pinger[];
  readonly #rollCall: RollCall;
  readonly #drawCard: (plan: Plan) => Promise<Outgoing>;
  #isStorageDown = false;
  #isPingToCome = true;

  constructor(services: Services, messages: OwnMessages, drawCard: (plan: Plan) => Promise<Outgoing>) {
    this.#services = services;
    this.#messages = messages;
    this.#pingers = PING_KINDS.map((kind) => new Pinger(kind, services, messages));
    this.#rollCall = new RollCall(services, messages);
    this.#drawCard = drawCard;
  }

  /** While the plans, the pings or the notices cannot be read, nobody is pinged. */
  get isStorageDown(): boolean {
    return this.#isStorageDown;
  }

  dueAt(now: number): Due {
    try {
      const due = this.#workOutDue(now);
      this.#isStorageDown = false;
      this.#isPingToCome = due.isPunctual ?? false;
      return due;
    } catch (error) {
      if (!this.#isStorageDown)
        this.#services.log.error({ err: error }, "Cannot read the plans, so nobody is pinged until that is mended");
      this.#isStorageDown = true;
      return { chores: [], nextAt: this.#isPingToCome ? now + STORAGE_RETRY_MS : undefined };
    }
  }

  #workOutDue(now: number): Due {
    const { allPlans, outbox } = this.#services.storage;
    const live = allPlans.live(now);
    const pings = this.#pingers.map((pinger) => pinger.dueAt(now, live));
    const nextPingAt = Math.min(...pings.map(({ nextAt }) => nextAt));
    const pinging = pings.flatMap(({ chores }) => chores);
    const overtaken = live.filter(
      (plan) => plan.cardId && turningPointsOf(plan).some((at) => at > plan.cardDrawnAt && at <= now),
    );
    const outdated = new Map([...allPlans.withOutdatedCards(), ...overtaken].map((plan) => [plan.id, plan]));
    // A channel's notices go out in the order of their changes.
    const nextNotices = [...groupBy(outbox.notices(), ({ channelId }) => channelId).values()].map(([first]) => first);

    const chores = [
      ...nextNotices.map((notice) => this.#sending(notice)),
      ...pinging,
      ...this.#rollCall.dueAt(now, live),
      ...outbox.takedowns().map((takedown) => this.#takingDown(takedown)),
      ...[...outdated.values()].map((plan) => this.#redrawing(plan)),
      ...allPlans.expired(now).map((plan) => this.#expiring(plan)),
    ];
    const toCome = live.flatMap(turningPointsOf).filter((at) => at > now);
    return {
      chores,
      nextAt: toCome.reduce((next, at) => Math.min(next, at), nextPingAt),
      isPunctual: nextPingAt < Infinity || pinging.length > 0,
    };
  }

  #sending(notice: Notice): Chore {
    const { clock, storage, texts } = this.#services;
    const { id, channelId, text, memberIds, planId, createdAt } = notice;
    const deadline = { at: createdAt + GIVE_UP_AFTER_MS, giveUp: () => storage.outbox.removeNotice(id) };
    const run = async () => {
      if (clock.now() >= deadline.at) throw new Error("It is a day old, and would only confuse");
      const plan = planId === null ? undefined : storage.allPlans.find(planId);
      const message = {
        ...textMessage(text),
        pings: memberIds,
        rows: planButtons("plan-mine", plan ? [plan] : [], texts),
      };
      await this.#messages.post(channelId, message, `notice-${id.toString(36)}`).catch(ignoreIfGone);
      storage.outbox.removeNotice(id);
    };
    const purpose = "send a notice about a plan";
    return {
      key: `notices ${channelId}`,
      version: id,
      purpose,
      logFields: logFieldsOf(notice),
      deadline,
      run,
    };
  }

  #takingDown(takedown: Takedown): Chore {
    const { channelId, messageId, text, createdAt } = takedown;
    const forget = () => this.#services.storage.outbox.removeTakedown(messageId);
    const run = async () => {
      if (text) await this.#messages.edit(channelId, messageId, textMessage(text)).catch(ignoreIfGone);
      else await this.#messages.remove(channelId, messageId);
      forget();
    };
    const deadline = { at: createdAt + GIVE_UP_AFTER_MS, giveUp: forget };
    return {
      key: cardKey(messageId),
      purpose: "take down a plan's card",
      logFields: logFieldsOf(takedown),
      deadline,
      run,
    };
  }

  /** A card of a plan without a landing is tried until that plan expires. */
  #redrawing(plan: Plan): Chore {
    const { storage, clock } = this.#services;
    const { id, cardId, revision, landAt, waves } = plan;
    const at = landAt === null ? Infinity : (waves.at(-1)?.landAt ?? landAt) + GIVE_UP_AFTER_MS;
    return {
      key: cardKey(cardId),
      version: revision,
      purpose: "correct a plan's card",
      logFields: logFieldsOf(plan),
      deadline: { at, giveUp: () => storage.allPlans.noteDrawn(plan, clock.now()) },
      run: () => this.#redraw(id),
    };
  }

  #expiring(plan: Plan): Chore {
    const { storage, clock } = this.#services;
    const run = async () =>
      storage.transaction(() => {
        storage.allPlans.delete(plan.id);
        if (plan.cardId) storage.outbox.addTakedown(plan, plan.cardId, null, clock.now());
      });
    return { key: `expire ${plan.id}`, purpose: "delete an old plan", logFields: logFieldsOf(plan), run };
  }

  async #redraw(id: number): Promise<void> {
    const { storage, clock, texts } = this.#services;
    const drawnAt = clock.now();
    const plan = storage.allPlans.find(id);
    if (!plan?.cardId) return;
    try {
      const { channelId, cardId, language } = plan;
      await sendEvenWithoutFiles(await this.#drawCard(plan), texts(language), (card) =>
        this.#messages.edit(channelId, cardId, card),
      );
      storage.allPlans.noteDrawn(plan, drawnAt);
    } catch (error) {
      if (!isGone(error)) throw error;
      storage.allPlans.noteCardGone(plan);
    }
  }
}
