import { DiscordAPIError } from "discord.js";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { composePlanCard } from "../card/plan-card.ts";
import { ignoreIfGone, isGone, logFailure } from "../discord/failures.ts";
import type { OwnMessages } from "../discord/own-messages.ts";
import { Chores, type Due } from "../flow/chores.ts";
import type { GameClock } from "../game/game-clock.ts";
import { scheduleOf } from "../game/schedule.ts";
import type { Plan } from "../library/plan.ts";
import { drawPlan } from "../picture/plan.ts";
import { Job } from "./job.ts";
import { Reminders } from "./reminders.ts";
import type { Services } from "./services.ts";

/** What the bot does for plans by itself: it keeps their cards up to date, pings, and deletes old ones. */
export class Planner {
  readonly #services: Services;
  readonly #messages: OwnMessages;
  readonly #reminders: Reminders;
  readonly #chores: Chores;
  #isStorageDown = false;

  constructor(services: Services, messages: OwnMessages, track: (work: Promise<void>) => void) {
    this.#services = services;
    this.#messages = messages;
    this.#reminders = new Reminders(services, messages);
    this.#chores = new Chores(services.clock, { track, dueAt: (now) => this.#dueAt(now) });
  }

  /** To be called at the start, and after every change to a plan. */
  wake(): void {
    this.#chores.wake();
  }

  stop(): void {
    this.#chores.stop();
  }

  clockIn(serverId: string): GameClock {
    const { clock, library } = this.#services;
    return { now: clock.now(), offset: library.settings(serverId).read().clockOffset };
  }

  async card(plan: Plan): Promise<Outgoing> {
    const t = this.#services.texts(plan.language);
    const prepare = () => scheduleOf(plan, this.clockIn(plan.serverId));
    if (plan.waves.length === 0) return composePlanCard(prepare(), undefined, t);
    const job = new Job(this.#services, { member: `plan ${plan.id}`, isUrgent: true });
    return job.illustrated(
      prepare,
      (schedule) => drawPlan(schedule, t),
      (schedule, png) => composePlanCard(schedule, png, t),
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
    const { library, log } = this.#services;
    try {
      library.agenda.deleteExpired(now);
      const { chores, nextAt } = this.#reminders.dueAt(now);
      const cards = library.agenda.outdatedCards().map((id) => ({ key: `card ${id}`, run: () => this.#redraw(id) }));
      this.#isStorageDown = false;
      return { chores: [...chores, ...cards], nextAt };
    } catch (error) {
      if (!this.#isStorageDown)
        log.error({ err: error }, "Cannot read the plans, so nobody is pinged until that is mended");
      this.#isStorageDown = true;
      return { chores: [] };
    }
  }

  async #redraw(id: number): Promise<void> {
    const {
      library: { agenda },
      log,
    } = this.#services;
    const plan = agenda.find(id);
    if (!plan?.cardId) return;
    const card = await this.card(plan);
    // It may have been cancelled while it was drawn.
    if (agenda.find(id)?.cardId !== plan.cardId) return;
    try {
      await this.#messages.edit(plan.channelId, plan.cardId, card);
    } catch (error) {
      if (isGone(error)) return agenda.noteCardGone(plan);
      // A refusal would only come again, so it waits for the next change. Anything else is tried again soon.
      if (!(error instanceof DiscordAPIError)) throw error;
      logFailure(log.child({ server: plan.serverId, channel: plan.channelId }), error);
    }
    agenda.noteDrawn(plan);
  }
}
