import { textMessage } from "../../card/outgoing.ts";
import { pingText } from "../../card/plan/notices.ts";
import { ignoreIfGone, mayPass } from "../../discord/failures.ts";
import type { OwnMessages } from "../../discord/own-messages.ts";
import type { Plan } from "../../plan/model.ts";
import { type Launch, type Ping, type PingStep, pingSteps } from "../../plan/pings.ts";
import { launchOf } from "../../plan/states.ts";
import type { Services } from "../services.ts";
import type { Errand } from "./errands.ts";

/** A request that hangs is given up and made again, since discord.js would wait a minute in all. */
const SEND_PATIENCE_MS = 8000;

/** Pings each sender once before their launch, and keeps that message true to the plan. */
export class Reminders {
  readonly #services: Services;
  readonly #messages: OwnMessages;
  /** Pings that went out while the database could not be written, by wave. */
  readonly #unsaved = new Map<number, Ping>();

  constructor(services: Services, messages: OwnMessages) {
    this.#services = services;
    this.#messages = messages;
  }

  dueAt(now: number, plans: readonly Plan[]): { errands: Errand[]; nextAt: number } {
    const saved = this.#services.storage.allPlans.pings().filter(({ waveId }) => !this.#unsaved.has(waveId));
    const unsaved = [...this.#unsaved.values()];
    const { steps, nextAt } = pingSteps(plans, [...saved, ...unsaved], (launch) => this.#textOf(launch), now);
    const errands = steps.map((step): Errand => {
      const [waveId, place] =
        step.type === "send" ? [step.launch.wave.id, step.launch.plan] : [step.ping.waveId, step.ping];
      const purpose = `${step.type} a ping`;
      return { key: `ping ${waveId}`, purpose, place, run: () => this.#take(step), retriesSoon: mayPass };
    });
    const savings = unsaved.map((ping) => ({
      key: `save ping ${ping.waveId}`,
      purpose: "note that a ping went out",
      place: ping,
      run: async () => this.#save(ping.waveId),
    }));
    return { errands: [...errands, ...savings], nextAt };
  }

  async #take(step: PingStep): Promise<void> {
    if (step.type === "send") return this.#send(step.launch);
    if (step.type === "correct") return this.#correct(step.ping, step.launch);
    const { waveId, channelId, messageId } = step.ping;
    if (step.type === "delete") await this.#messages.remove(channelId, messageId);
    this.#unsaved.delete(waveId);
    this.#services.storage.allPlans.forgetPing(waveId);
  }

  /** After a kill it may be sent again before it was noted. Its nonce then makes that the same message. */
  async #send(launch: Launch): Promise<void> {
    const { clock } = this.#services;
    const { plan, wave } = launch;
    const launchAt = launchOf(wave);
    const giveUp = new AbortController();
    const callOff = clock.after(Math.min(SEND_PATIENCE_MS, launchAt - clock.now()), () => giveUp.abort());
    const message = { ...textMessage(this.#textOf(launch)), pings: [wave.memberId ?? ""] };
    const nonce = `ping-${wave.id.toString(36)}-${wave.pingRound.toString(36)}`;
    const sent = await this.#messages.post(plan.channelId, message, nonce, giveUp.signal).finally(callOff);
    // The text is Discord's, which for a repeated nonce is the first one's and may need correcting.
    const { id: messageId, content: text } = sent;
    this.#note({
      waveId: wave.id,
      round: wave.pingRound,
      serverId: plan.serverId,
      channelId: plan.channelId,
      messageId,
      launchAt,
      text,
    });
  }

  async #correct(ping: Ping, launch: Launch): Promise<void> {
    const text = this.#textOf(launch);
    await this.#messages.edit(ping.channelId, ping.messageId, textMessage(text)).catch(ignoreIfGone);
    this.#note({ ...ping, launchAt: launchOf(launch.wave), text });
  }

  #note(ping: Ping): void {
    this.#unsaved.set(ping.waveId, ping);
    this.#save(ping.waveId);
  }

  #save(waveId: number): void {
    const ping = this.#unsaved.get(waveId);
    if (ping) this.#services.storage.allPlans.notePing(ping);
    this.#unsaved.delete(waveId);
  }

  #textOf(launch: Launch): string {
    const { storage, texts } = this.#services;
    const { serverId, language } = launch.plan;
    return pingText(launch, storage.settings(serverId).read().clockOffset, texts(language));
  }
}
