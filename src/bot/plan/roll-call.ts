import { absentSenderNotices } from "../../card/plan/notices.ts";
import { groupBy } from "../../collections/group-by.ts";
import type { OwnMessages } from "../../discord/own-messages.ts";
import type { Chore } from "../../flow/chores.ts";
import { logFieldsOf, type Plan } from "../../plan/model.ts";
import type { Launch } from "../../plan/pings.ts";
import { launchOf, waveIn } from "../../plan/states.ts";
import type { Services } from "../services.ts";

/** Looks whether those who were pinged are still in the server. That comes after the pings, so it never holds one up. */
export class RollCall {
  readonly #services: Services;
  readonly #messages: OwnMessages;
  /** The waves whose present ping has been looked into. */
  #checked = new Set<string>();

  constructor(services: Services, messages: OwnMessages) {
    this.#services = services;
    this.#messages = messages;
  }

  /** A server's look-ups go one at a time, which leaves Discord's rate limit to the pings. */
  dueAt(now: number, plans: readonly Plan[]): Chore[] {
    const pinged = plans.flatMap((plan) =>
      plan.waves.filter((wave) => wave.ping === "sent" && launchOf(wave) > now).map((wave) => ({ plan, wave })),
    );
    this.#checked = new Set(pinged.map(keyOf).filter((key) => this.#checked.has(key)));

    const unchecked = pinged.filter((launch) => !this.#checked.has(keyOf(launch)));
    return [...groupBy(unchecked, ({ plan }) => plan.serverId)].map(([serverId, [next]]) => ({
      key: `roll call in ${serverId}`,
      version: next.wave.id,
      purpose: "look whether a sender is still in the server",
      logFields: logFieldsOf(next.plan),
      run: () => this.#lookUp(next),
    }));
  }

  async #lookUp(launch: Launch): Promise<void> {
    const { storage, texts, clock } = this.#services;
    const { plan, wave } = launch;
    const hasLeft = wave.memberId !== null && (await this.#messages.hasLeftServer(plan.serverId, wave.memberId));
    const current = hasLeft && storage.allPlans.find(plan.id);
    if (current && waveIn(current, wave)?.pingRound === wave.pingRound)
      storage.transaction(() => {
        storage.pings.noteMissed(wave);
        storage.allPlans.outdateCard(current);
        storage.outbox.addNotices(current, absentSenderNotices(current, wave, texts(plan.language)), clock.now());
      });
    this.#checked.add(keyOf(launch));
  }
}

const keyOf = ({ wave }: Launch) => `${wave.id} ${wave.pingRound}`;
