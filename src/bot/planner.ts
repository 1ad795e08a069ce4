import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { composePlanCard } from "../card/plan-card.ts";
import { ignoreIfGone, isGone, logFailure } from "../discord/failures.ts";
import type { OwnMessages } from "../discord/own-messages.ts";
import { Chores, type Due } from "../flow/chores.ts";
import { drawPlan } from "../picture/plan.ts";
import type { GameClock } from "../plan/game-clock.ts";
import type { Plan } from "../plan/model.ts";
import { scheduleOf } from "../plan/schedule.ts";
import { timeWaves } from "../plan/wave-times.ts";
import { Job } from "./job.ts";
import { Reminders } from "./reminders.ts";
import type { Services } from "./services.ts";

/** What the bot does for plans by itself: it keeps their cards up to date, pings, and deletes old ones. */
export class Planner {
  readonly #services: Services;
  readonly #messages: OwnMessages;
  readonly #reminders: Reminders;
  readonly #chores: Chores;
  readonly #track: (work: Promise<void>) => void;
  #isStorageDown = false;

  constructor(services: Services, messages: OwnMessages, track: (work: Promise<void>) => void) {
    this.#services = services;
    this.#messages = messages;
    this.#track = track;
    this.#reminders = new Reminders(services, messages);
    this.#chores = new Chores(services.clock, { track, dueAt: (now) => this.#dueAt(now) });
  }

  /** To be called at the start, and after every change to a plan. */
  wake(): void {
    this.#chores.wake();
  }

  /** After `wake`: whether the plan's card took the change. If not, it is tried again later. */
  cardFollows({ id }: Plan): Promise<boolean> {
    return this.#chores.outcomeOf(`card ${id}`);
  }

  stop(): void {
    this.#chores.stop();
  }

  clockIn(serverId: string): GameClock {
    const { clock, storage } = this.#services;
    return { now: clock.now(), offset: storage.settings(serverId).read().clockOffset };
  }

  async card(plan: Plan): Promise<Outgoing> {
    const t = this.#services.texts(plan.language);
    const prepare = async () => scheduleOf(plan, this.clockIn(plan.serverId));
    if (plan.waves.length === 0) return composePlanCard(await prepare(), t);
    const job = new Job(this.#services, { member: `plan ${plan.id}`, isUrgent: true });
    return job.illustrated(
      prepare,
      (schedule) => drawPlan(schedule, t),
      (schedule) => composePlanCard(schedule, t),
    );
  }

  /** Deletes a card that is no longer wanted, or leaves a text in its place. The plan has changed either way, so a failure is only logged. */
  async takeDown({ channelId, cardId }: Pick<Plan, "channelId" | "cardId">, text?: string): Promise<void> {
    if (!cardId) return;
    const takenDown = text
      ? this.#messages.edit(channelId, cardId, textMessage(text))
      : this.#messages.remove(channelId, cardId);
    await takenDown.catch(ignoreIfGone).catch((error) => logFailure(this.#services.log, error));
  }

  #dueAt(now: number): Due {
    const { storage, log } = this.#services;
    try {
      for (const plan of storage.allPlans.deleteExpired(now)) this.#track(this.takeDown(plan));
      const upcoming = storage.allPlans.upcoming(now);
      const pings = this.#reminders.dueAt(now, upcoming);
      // A card says which launches are past, so each launch outdates it too.
      const launchesOf = ({ waves, landAt, gap }: Plan) =>
        timeWaves(waves, landAt ?? 0, gap).map(({ launchAt }) => launchAt);
      const overtaken = upcoming.filter(
        (plan) => plan.cardId && launchesOf(plan).some((at) => at > plan.cardDrawnAt && at <= now),
      );
      const outdated = new Map(
        [...storage.allPlans.withOutdatedCards(), ...overtaken].map(({ id, revision }) => [id, revision]),
      );
      const cards = [...outdated].map(([id, version]) => ({ key: `card ${id}`, version, run: () => this.#redraw(id) }));
      this.#isStorageDown = false;
      const nextAt = upcoming
        .flatMap(launchesOf)
        .reduce((next, at) => (at > now ? Math.min(next, at) : next), pings.nextAt ?? Infinity);
      return { chores: [...pings.chores, ...cards], nextAt };
    } catch (error) {
      if (!this.#isStorageDown)
        log.error({ err: error }, "Cannot read the plans, so nobody is pinged until that is mended");
      this.#isStorageDown = true;
      return { chores: [] };
    }
  }

  async #redraw(id: number): Promise<void> {
    const {
      storage: { allPlans },
      clock,
    } = this.#services;
    const [plan, drawnAt] = [allPlans.find(id), clock.now()];
    if (!plan?.cardId) return;
    const card = await this.card(plan);
    // It may have been cancelled while it was drawn.
    if (allPlans.find(id)?.cardId !== plan.cardId) return;
    try {
      await this.#messages.edit(plan.channelId, plan.cardId, card);
      allPlans.noteDrawn(plan, drawnAt);
    } catch (error) {
      if (!isGone(error)) throw error;
      allPlans.noteCardGone(plan);
    }
  }
}
