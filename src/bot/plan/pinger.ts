import { createHash } from "node:crypto";
import { setMaxListeners } from "node:events";
import { missedPingNotices } from "../../card/plan/notices.ts";
import { pingMessage, pingText } from "../../card/plan/pings.ts";
import { groupBy } from "../../collections/group-by.ts";
import { ignoreIfGone } from "../../discord/failures.ts";
import type { OwnMessages } from "../../discord/own-messages.ts";
import type { Chore } from "../../flow/chores.ts";
import { logFieldsOf, type Place, type Plan } from "../../plan/model.ts";
import { type Launch, PING_RULES, type Ping, type PingKind, pingWork, type Revision } from "../../plan/pings.ts";
import { clashElsewhere } from "../../plan/schedule.ts";
import { launchOf } from "../../plan/states.ts";
import type { Services } from "../services.ts";

/** A message holds 2,000 characters. The rest is room for its advice, and for its lines to grow when they are corrected. */
const ROOM_FOR_PINGS = 1400;
/** A ping that was missed longer ago than this is of no more interest to anyone. */
const APOLOGY_MS = 24 * 3_600_000;

/** No message has this id. A ping that was delivered and then deleted is noted under it. */
const DELETED_MESSAGE = "1";

type Worded = Launch & { readonly text: string };

/** Sends each launch one ping of a kind, keeps that message true to the plan, and reports a ping that never came. */
export class Pinger {
  readonly #kind: PingKind;
  readonly #services: Services;
  readonly #messages: OwnMessages;
  /** The pings that went out while the database could not be written, by wave. */
  readonly #unsaved = new Map<number, Ping>();
  /** By channel, the last message that Discord did not confirm. It may stand there all the same. */
  readonly #unconfirmed = new Map<string, { nonce: string; rounds: readonly string[] }>();

  constructor(kind: PingKind, services: Services, messages: OwnMessages) {
    this.#kind = kind;
    this.#services = services;
    this.#messages = messages;
  }

  dueAt(now: number, plans: readonly Plan[]): { chores: Chore[]; nextAt: number } {
    const { storage, texts } = this.#services;
    const textOf = (launch: Launch) => {
      const { plan, wave } = launch;
      const hasClash = clashElsewhere(wave, plan, plans, now) !== undefined;
      const { clockOffset } = storage.settings(plan.serverId).read();
      return pingText(this.#kind, launch, clockOffset, hasClash, texts(plan.language));
    };
    const saved = storage.pings.all().filter(({ kind, waveId }) => kind === this.#kind && !this.#unsaved.has(waveId));
    const unsaved = [...this.#unsaved.values()];
    const work = pingWork(this.#kind, plans, [...saved, ...unsaved], textOf, now);
    const { missed, revisions, finished, nextAt } = work;
    const due = work.due.map((launch) => ({ ...launch, text: textOf(launch) })).filter(({ text }) => text);

    const chore = (key: string, purpose: string, place: Place, run: Chore["run"]): Chore => ({
      key: `${this.#kind} ${key}`,
      purpose,
      logFields: logFieldsOf(place),
      run,
    });
    const byChannel = <Item extends Launch>(launches: readonly Item[]) => [
      ...groupBy(launches, ({ plan }) => plan.channelId),
    ];
    // Sending and apologising share a key, so that a ping which is on its way is not taken for missed.
    const chores = [
      ...byChannel(due).map(([id, launches]) =>
        chore(`pings in ${id}`, "send a ping", launches[0].plan, () => this.#send(launches, plans)),
      ),
      ...byChannel(missed).map(([id, launches]) => ({
        ...chore(`pings in ${id}`, "report a missed ping", launches[0].plan, async () =>
          this.#reportMissed(launches, now),
        ),
        // A version of its own lets the apology go out at once, although sending is resting after a failure.
        version: 1,
      })),
      ...revisions.map((revision) =>
        chore(`ping ${revision.messageId}`, "correct a ping", revision, () => this.#revise(revision, plans)),
      ),
      ...finished.map((ping) =>
        chore(`forget ping ${ping.waveId}`, "forget a ping", ping, async () => this.#forget(ping)),
      ),
      ...unsaved.map((ping) =>
        chore(`save ping ${ping.waveId}`, "note that a ping went out", ping, async () => this.#save()),
      ),
    ];
    return { chores, nextAt };
  }

  /**
   * As many as one message holds, and its nonce. If the same ones are due after a kill, that makes it the same message.
   * Those who were in a message that was not confirmed keep its nonce, so that nobody is pinged twice.
   */
  #nextMessage(due: readonly [Worded, ...Worded[]]) {
    const roundOf = ({ wave }: Launch) => `${this.#kind} ${wave.id} ${PING_RULES[this.#kind].roundOf(wave)}`;
    const { channelId } = due[0].plan;
    const earlier = this.#unconfirmed.get(channelId);
    const again = due.filter((launch) => earlier?.rounds.includes(roundOf(launch)));
    if (earlier && again.length > 0) return { sharing: again, nonce: earlier.nonce };

    let length = 0;
    const sharing = due.filter(({ text }, index) => {
      length += text.length + 1;
      return index === 0 || length <= ROOM_FOR_PINGS;
    });
    const rounds = sharing.map(roundOf);
    const nonce = createHash("sha256").update(rounds.join()).digest("hex").slice(0, 25);
    this.#unconfirmed.set(channelId, { nonce, rounds });
    return { sharing, nonce };
  }

  /** The message may wait in discord.js's queue for as long as the soonest launch is to come. */
  async #send(due: readonly [Worded, ...Worded[]], plans: readonly Plan[]): Promise<void> {
    const { clock, texts } = this.#services;
    const { serverId, channelId } = due[0].plan;
    const { sharing, nonce } = this.#nextMessage(due);
    const pings = sharing.map(({ wave, text }) => ({
      serverId,
      channelId,
      text,
      kind: this.#kind,
      waveId: wave.id,
      round: PING_RULES[this.#kind].roundOf(wave),
      launchAt: launchOf(wave),
    }));

    const tooLate = new AbortController();
    // discord.js adds a listener for each try, and removes none.
    setMaxListeners(0, tooLate.signal);
    const soonest = Math.min(...pings.map(({ launchAt }) => launchAt));
    const callOff = clock.after(soonest - clock.now(), () => tooLate.abort());
    try {
      const messageId = await this.#messages.post(channelId, pingMessage(pings, plans, texts), nonce, tooLate.signal);
      this.#unconfirmed.delete(channelId);
      this.#note(pings.map((ping) => ({ ...ping, messageId: messageId ?? DELETED_MESSAGE })));
    } catch (error) {
      // The other pings are sent again, and the one that is too late is reported as missed.
      if (!tooLate.signal.aborted) throw error;
    } finally {
      callOff();
    }
  }

  async #revise({ channelId, messageId, standing, past, dropped }: Revision, plans: readonly Plan[]): Promise<void> {
    const staying = [...past, ...standing].filter(({ text }) => text);
    if (staying.length === 0) await this.#messages.remove(channelId, messageId);
    else
      await this.#messages
        .edit(channelId, messageId, pingMessage(staying, plans, this.#services.texts))
        .catch(ignoreIfGone);
    for (const ping of dropped) this.#forget(ping);
    this.#note(standing);
  }

  #reportMissed(missed: readonly Launch[], now: number): void {
    const { storage, texts } = this.#services;
    const recent = missed.filter(({ wave }) => now - launchOf(wave) < APOLOGY_MS);
    storage.transaction(() => {
      for (const { wave } of missed) storage.pings.noteMissed(wave);
      for (const [plan, launches] of groupBy(recent, (launch) => launch.plan)) {
        const clock = { now, offset: storage.settings(plan.serverId).read().clockOffset };
        const notices = missedPingNotices(
          plan,
          launches.map(({ wave }) => wave),
          clock,
          texts(plan.language),
        );
        storage.outbox.addNotices(plan, notices, now);
      }
    });
  }

  #note(pings: readonly Ping[]): void {
    for (const ping of pings) this.#unsaved.set(ping.waveId, ping);
    this.#save();
  }

  #save(): void {
    const { storage } = this.#services;
    storage.transaction(() => {
      for (const ping of this.#unsaved.values()) storage.pings.note(ping);
    });
    this.#unsaved.clear();
  }

  #forget(ping: Ping): void {
    if (this.#unsaved.get(ping.waveId)?.messageId === ping.messageId) this.#unsaved.delete(ping.waveId);
    this.#services.storage.pings.forget(ping);
  }
}
