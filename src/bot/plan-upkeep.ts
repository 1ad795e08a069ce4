import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { ignoreIfGone, isGone, mayPass } from "../discord/failures.ts";
import type { OwnMessages } from "../discord/own-messages.ts";
import type { Chore, Due } from "../flow/chores.ts";
import { groupBy } from "../game/tally.ts";
import type { Plan } from "../plan/model.ts";
import { launchOf } from "../plan/states.ts";
import type { Notice, Takedown } from "../storage/outbox.ts";
import { Reminders } from "./reminders.ts";
import type { Services } from "./services.ts";

const STORAGE_RETRY_MS = 2000;
/** A notice that could not be sent for so long would only confuse. */
const NOTICE_LIFETIME_MS = 24 * 3_600_000;

/** All work on one card shares a key, so that a late redrawing cannot undo its take-down. */
export const cardKey = (cardId: string | null) => `card ${cardId}`;

/** A card changes by itself when a wave leaves, and when the last has landed. */
const turningPointsOf = ({ waves }: Plan) => [
  ...waves.filter(({ isTooLate }) => !isTooLate).map(launchOf),
  ...waves.slice(-1).map(({ landAt }) => landAt),
];

/** What the bot does for plans by itself: it pings, sends notices, keeps cards true, and deletes old plans. */
export class PlanUpkeep {
  readonly #services: Services;
  readonly #messages: OwnMessages;
  readonly #reminders: Reminders;
  readonly #drawCard: (plan: Plan) => Promise<Outgoing>;
  #isStorageDown = false;

  constructor(services: Services, messages: OwnMessages, drawCard: (plan: Plan) => Promise<Outgoing>) {
    this.#services = services;
    this.#messages = messages;
    this.#reminders = new Reminders(services, messages);
    this.#drawCard = drawCard;
  }

  dueAt(now: number): Due {
    try {
      const due = this.#workOutDue(now);
      this.#isStorageDown = false;
      return due;
    } catch (error) {
      if (!this.#isStorageDown)
        this.#services.log.error({ err: error }, "Cannot read the plans, so nobody is pinged until that is mended");
      this.#isStorageDown = true;
      return { chores: [], nextAt: now + STORAGE_RETRY_MS };
    }
  }

  #workOutDue(now: number): Due {
    const { allPlans, outbox } = this.#services.storage;
    const live = allPlans.live(now);
    const pings = this.#reminders.dueAt(now, live);
    const overtaken = live.filter(
      (plan) => plan.cardId && turningPointsOf(plan).some((at) => at > plan.cardDrawnAt && at <= now),
    );
    const outdated = new Map([...allPlans.withOutdatedCards(), ...overtaken].map((plan) => [plan.id, plan]));
    // A channel's notices go out in the order of their changes.
    const nextNotices = [...groupBy(outbox.notices(), ({ channelId }) => channelId).values()].map(([first]) => first);

    const chores: Chore[] = [
      ...nextNotices.map((notice) => ({
        key: `notices ${notice.channelId}`,
        version: notice.id,
        run: () => this.#send(notice),
        retriesSoon: mayPass,
      })),
      ...pings.chores,
      ...outbox
        .takedowns()
        .map((takedown) => ({ key: cardKey(takedown.messageId), run: () => this.#takeDown(takedown) })),
      ...[...outdated.values()].map(({ id, cardId, revision }) => ({
        key: cardKey(cardId),
        version: revision,
        run: () => this.#redraw(id),
      })),
      ...allPlans.expired(now).map((plan) => ({ key: `expire ${plan.id}`, run: async () => this.#expire(plan) })),
    ];
    const toCome = live.flatMap(turningPointsOf).filter((at) => at > now);
    return { chores, nextAt: toCome.reduce((next, at) => Math.min(next, at), pings.nextAt ?? Infinity) };
  }

  async #send({ id, channelId, text, memberIds, createdAt }: Notice): Promise<void> {
    const { clock, storage } = this.#services;
    if (clock.now() - createdAt < NOTICE_LIFETIME_MS) {
      const message = { ...textMessage(text), pings: memberIds };
      await this.#messages.post(channelId, message, `notice-${id.toString(36)}`).catch(ignoreIfGone);
    }
    storage.outbox.removeNotice(id);
  }

  async #takeDown({ channelId, messageId, text }: Takedown): Promise<void> {
    if (text) await this.#messages.edit(channelId, messageId, textMessage(text)).catch(ignoreIfGone);
    else await this.#messages.remove(channelId, messageId);
    this.#services.storage.outbox.removeTakedown(messageId);
  }

  #expire({ id, channelId, cardId }: Plan): void {
    const { storage } = this.#services;
    storage.transaction(() => {
      storage.allPlans.delete(id);
      if (cardId) storage.outbox.addTakedown({ channelId, messageId: cardId, text: null });
    });
  }

  async #redraw(id: number): Promise<void> {
    const { storage, clock } = this.#services;
    const drawnAt = clock.now();
    const plan = storage.allPlans.find(id);
    if (!plan?.cardId) return;
    try {
      await this.#messages.edit(plan.channelId, plan.cardId, await this.#drawCard(plan));
      storage.allPlans.noteDrawn(plan, drawnAt);
    } catch (error) {
      if (!isGone(error)) throw error;
      storage.allPlans.noteCardGone(plan);
    }
  }
}
