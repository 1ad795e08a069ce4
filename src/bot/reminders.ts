import type { Outgoing } from "../card/outgoing.ts";
import { pingMessage } from "../card/plan-card.ts";
import { ignoreIfGone } from "../discord/failures.ts";
import type { OwnMessages } from "../discord/own-messages.ts";
import type { Chore, Due } from "../flow/chores.ts";
import type { Plan, Wave } from "../plan/model.ts";
import { type Timed, timeWaves } from "../plan/wave-times.ts";
import type { Ping } from "../storage/all-plans.ts";
import type { Services } from "./services.ts";

const LEAD_MS = 2 * 60_000;
/** A launch that moves by no more keeps its ping, with the time corrected. One that moves further gets a new one. */
const SMALL_MOVE_MS = 30_000;

interface Launch {
  readonly plan: Plan;
  readonly timed: Timed<Wave>;
  readonly clockOffset: number;
}

/** Pings each sender once before their launch, and keeps that message true to the plan. */
export class Reminders {
  readonly #services: Services;
  readonly #messages: OwnMessages;

  constructor(services: Services, messages: OwnMessages) {
    this.#services = services;
    this.#messages = messages;
  }

  dueAt(now: number, plans: readonly Plan[]): Due {
    const { storage } = this.#services;
    const launches = new Map<number, Launch>();
    for (const plan of plans) {
      const { clockOffset } = storage.settings(plan.serverId).read();
      for (const timed of timeWaves(plan.waves, plan.landAt ?? 0, plan.gap)) {
        const { id, memberId, wantsPing } = timed.wave;
        if (memberId && wantsPing && timed.launchAt > now) launches.set(id, { plan, timed, clockOffset });
      }
    }

    const chores: Chore[] = [];
    const add = (waveId: number, run: Chore["run"]) => chores.push({ key: `ping ${waveId}`, run });
    for (const ping of storage.allPlans.pings()) {
      const launch = launches.get(ping.waveId);
      launches.delete(ping.waveId);
      if (!launch || Math.abs(launch.timed.launchAt - ping.launchAt) > SMALL_MOVE_MS)
        add(ping.waveId, () => this.#retract(ping, now));
      else if (launch.timed.launchAt !== ping.launchAt || launch.clockOffset !== ping.clockOffset)
        add(ping.waveId, () => this.#correct(ping, launch));
    }
    let nextAt = Infinity;
    for (const [waveId, launch] of launches) {
      const dueAt = launch.timed.launchAt - LEAD_MS;
      if (dueAt <= now) add(waveId, () => this.#send(launch));
      else nextAt = Math.min(nextAt, dueAt);
    }
    return { chores, nextAt };
  }

  /** It is noted only once it is sent. After a kill in between it is sent again, and its nonce makes that the same message. */
  async #send(launch: Launch): Promise<void> {
    const { clock, storage } = this.#services;
    const {
      plan: { channelId, revision },
      clockOffset,
      timed: { wave, launchAt },
    } = launch;
    const tooLate = new AbortController();
    const callOff = clock.after(launchAt - clock.now(), () => tooLate.abort());
    const nonce = `ping-${wave.id.toString(36)}-${revision.toString(36)}`;
    const messageId = await this.#messages
      .post(channelId, this.#messageFor(launch), nonce, tooLate.signal)
      .finally(callOff);
    storage.allPlans.notePing({ waveId: wave.id, channelId, messageId, launchAt, clockOffset });
  }

  /** An edit pings nobody. */
  async #correct(ping: Ping, launch: Launch): Promise<void> {
    await this.#messages.edit(ping.channelId, ping.messageId, this.#messageFor(launch)).catch(ignoreIfGone);
    this.#services.storage.allPlans.notePing({
      ...ping,
      launchAt: launch.timed.launchAt,
      clockOffset: launch.clockOffset,
    });
  }

  /** A ping whose time has come stays in the channel. One for a launch that is off would mislead. */
  async #retract({ waveId, channelId, messageId, launchAt }: Ping, now: number): Promise<void> {
    if (launchAt > now) await this.#messages.remove(channelId, messageId);
    this.#services.storage.allPlans.forgetPing(waveId);
  }

  #messageFor({ plan, timed, clockOffset }: Launch): Outgoing {
    return pingMessage(plan, timed, clockOffset, this.#services.texts(plan.language));
  }
}
