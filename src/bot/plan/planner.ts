import { escapeMarkdown } from "../../card/markdown.ts";
import type { Outgoing } from "../../card/outgoing.ts";
import { composePlanCard } from "../../card/plan/card.ts";
import { cancellationNotices, changeNotices } from "../../card/plan/notices.ts";
import type { OwnMessages } from "../../discord/own-messages.ts";
import { Chores } from "../../flow/chores.ts";
import { drawPlan } from "../../picture/plan.ts";
import type { PlanAction } from "../../plan/actions.ts";
import { changePlan } from "../../plan/change.ts";
import type { PlanChange } from "../../plan/change-model.ts";
import type { GameClock } from "../../plan/game-clock.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import { clashElsewhere, scheduleOf } from "../../plan/schedule.ts";
import { Job } from "../job.ts";
import type { Services } from "../services.ts";
import { eraseMember, eraseServer } from "./erasing.ts";
import { cardKey, PlanUpkeep } from "./upkeep.ts";

/** Makes changes to plans. Each is stored together with its notice, and its card and pings then follow by themselves. */
export class Planner {
  readonly #services: Services;
  readonly #upkeep: PlanUpkeep;
  readonly #chores: Chores;

  constructor(services: Services, messages: OwnMessages, track: (work: Promise<void>) => void) {
    this.#services = services;
    this.#upkeep = new PlanUpkeep(services, messages, (plan) => this.card(plan));
    this.#chores = new Chores(services.clock, {
      track,
      warn: (fields, message) => services.log.warn(fields, message),
      dueAt: (now) => this.#upkeep.dueAt(now),
    });
  }

  /** Begins the upkeep, or has it look again at what is due. */
  wake(): void {
    this.#chores.wake();
  }

  stop(): void {
    this.#chores.stop();
  }

  /** Looks afresh whether the pings and notices can be read. */
  canPing(): boolean {
    this.wake();
    return !this.#upkeep.isStorageDown;
  }

  clockIn(serverId: string): GameClock {
    const { clock, storage } = this.#services;
    return { now: clock.now(), offset: storage.settings(serverId).read().clockOffset };
  }

  /** Works a change out without making it. Nothing may be awaited between this and making it. */
  propose(before: Plan, action: PlanAction): PlanChange {
    return changePlan(before, action, this.clockIn(before.serverId));
  }

  /** The same member's launch in another plan of the server, if that is too close to this wave's. */
  clashElsewhere(wave: Wave, plan: Plan): number | undefined {
    const { storage, clock } = this.#services;
    return clashElsewhere(wave, plan, storage.allPlans.inServer(plan.serverId), clock.now());
  }

  commit(proposal: PlanChange): void {
    this.#write(() => this.#save(proposal));
  }

  /** Says whether the plan's card now shows the change. If it does not, the card is tried again later. */
  cardFollows({ cardId, revision }: Plan): Promise<boolean> {
    return this.#chores.outcomeOf(cardKey(cardId), revision + 1);
  }

  cancel(proposal: PlanChange): void {
    const { storage, texts } = this.#services;
    const { before: plan, clock } = proposal;
    this.#write(() => {
      storage.allPlans.delete(plan.id);
      if (plan.cardId) storage.outbox.addTakedown(plan, plan.cardId, this.#cancelledText(plan), clock.now);
      storage.outbox.addNotices(plan, cancellationNotices(proposal, texts(plan.language)), clock.now);
    });
  }

  /** Works out what setting a server's clock would do to its plans. */
  proposeClock(serverId: string, offset: number, by: string): PlanChange[] {
    if (offset === this.clockIn(serverId).offset) return [];
    const plans = this.#services.storage.allPlans.inServer(serverId);
    return plans.map((plan) => this.propose(plan, { type: "clock", offset, by }));
  }

  setClock(serverId: string, offset: number, proposals: readonly PlanChange[]): void {
    this.#write(() => {
      this.#services.storage.settings(serverId).setClockOffset(offset);
      for (const proposal of proposals) this.#save(proposal);
    });
  }

  eraseServer(serverId: string, by: string): Promise<boolean> {
    return eraseServer(this.#services, serverId, by).finally(() => this.wake());
  }

  eraseMember(serverId: string, memberId: string, entries: "keep" | "delete"): Promise<boolean> {
    return eraseMember(this.#services, memberId, entries, serverId).finally(() => this.wake());
  }

  async card(plan: Plan): Promise<Outgoing> {
    const t = this.#services.texts(plan.language);
    const prepare = async () => scheduleOf(plan, this.clockIn(plan.serverId));
    if (plan.waves.length === 0) return composePlanCard(await prepare(), t);
    const job = new Job(this.#services, { member: `plans of ${plan.serverId}`, isUrgent: true });
    return job.illustrated(
      prepare,
      (schedule) => drawPlan(schedule, t),
      (schedule) => composePlanCard(schedule, t),
    );
  }

  /** A plan has one card, so that nobody launches by one that is out of date. `shown` is what the new one shows. */
  adoptCard(shown: Plan, messageId: string, drawnAt: number): void {
    const { allPlans, outbox } = this.#services.storage;
    this.#write(() => {
      const current = allPlans.find(shown.id);
      // The plan was cancelled while this card was on its way.
      if (!current) return outbox.addTakedown(shown, messageId, this.#cancelledText(shown), drawnAt);
      if (current.cardId) outbox.addTakedown(shown, current.cardId, null, drawnAt);
      allPlans.setCard(shown, messageId, drawnAt);
    });
  }

  #write(work: () => void): void {
    this.#services.storage.transaction(work);
    this.wake();
  }

  #save(change: PlanChange): void {
    const { storage, texts } = this.#services;
    const { before, plan, clock, action } = change;
    // Setting the clock is no work on a plan, and must not keep a forgotten one from expiring.
    if (action.type === "clock" && plan.landAt === null) storage.allPlans.outdateCard(before);
    else storage.allPlans.save(before, plan, clock.now);
    const plans = storage.allPlans.inServer(plan.serverId);
    const hasClash = (wave: Wave) => clashElsewhere(wave, plan, plans, clock.now) !== undefined;
    storage.outbox.addNotices(plan, changeNotices(change, hasClash, texts(plan.language)), clock.now);
  }

  #cancelledText({ language, target }: Plan): string {
    return this.#services.texts(language)("plan.cancelled", { name: escapeMarkdown(target) });
  }
}
