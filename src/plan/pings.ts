import { groupBy } from "../collections/group-by.ts";
import type { Place, Plan, Wave } from "./model.ts";
import { isToLaunch, launchOf, READY_MS, REMINDER_MS, stateOf } from "./states.ts";

export const PING_KINDS = ["launch", "reminder"] as const;
export type PingKind = (typeof PING_KINDS)[number];

interface Rule {
  readonly aheadMs: number;
  isWanted(wave: Wave): boolean;
  isOwed(wave: Wave): boolean;
  roundOf(wave: Wave): number;
}

const isSenderListening = ({ memberId, wantsPing }: Wave) => memberId !== null && wantsPing;

export const PING_RULES: Readonly<Record<PingKind, Rule>> = {
  launch: {
    aheadMs: READY_MS,
    isWanted: isSenderListening,
    isOwed: ({ ping }) => ping === "toCome",
    roundOf: ({ pingRound }) => pingRound,
  },
  reminder: {
    aheadMs: REMINDER_MS,
    // The organiser is reminded of a wave that nobody has claimed.
    isWanted: (wave) => isSenderListening(wave) || wave.memberId === null,
    isOwed: ({ isReminderOwed }) => isReminderOwed,
    roundOf: ({ reminderRound }) => reminderRound,
  },
};

/** One wave's lines in a message that is in its channel. Pings that fall due together share a message. */
export interface Ping extends Place {
  readonly waveId: number;
  readonly kind: PingKind;
  readonly round: number;
  readonly messageId: string;
  /** The launch that the ping's text names. */
  readonly launchAt: number;
  /** The text is empty once its member's data is erased. */
  readonly text: string;
}

export interface Launch {
  readonly plan: Plan;
  readonly wave: Wave;
}

/** A message of pings that no longer agrees with the plans. Its edit notifies nobody, so it only backs up a notice. */
export interface Revision extends Place {
  readonly messageId: string;
  /** The pings whose launch is still to come, with the texts that they should have. */
  readonly standing: readonly Ping[];
  /** The pings whose launch has come. They stay as they are. */
  readonly past: readonly Ping[];
  /** The pings that would mislead, since their launch is off or has moved far. */
  readonly dropped: readonly Ping[];
}

export interface PingWork {
  /** The soonest launch comes first. */
  readonly due: readonly Launch[];
  /** The launches that came without their ping. A missed reminder needs no apology. */
  readonly missed: readonly Launch[];
  readonly revisions: readonly Revision[];
  /** The pings that need no more looking after. Their messages stay in the channel. */
  readonly finished: readonly Ping[];
  readonly nextAt: number;
}

/** Works out what has to be sent, corrected or reported, so that the pings of one kind agree with the plans. */
export function pingWork(
  kind: PingKind,
  plans: readonly Plan[],
  sent: readonly Ping[],
  textOf: (launch: Launch) => string,
  now: number,
): PingWork {
  const { aheadMs, isWanted, isOwed, roundOf } = PING_RULES[kind];
  const wanted = plans
    .filter(({ landAt }) => landAt !== null)
    .flatMap((plan) => plan.waves.map((wave) => ({ plan, wave })))
    .filter(({ wave }) => isWanted(wave));
  const stateNow = ({ wave, plan }: Launch) => stateOf(wave, plan, now);
  const toCome = new Map(
    wanted.filter((launch) => isToLaunch(stateNow(launch))).map((launch) => [launch.wave.id, launch]),
  );

  const revisions: Revision[] = [];
  const finished: Ping[] = [];
  for (const [messageId, pings] of groupBy(sent, (ping) => ping.messageId)) {
    const standing = pings.flatMap((ping) => {
      const launch = toCome.get(ping.waveId);
      return launch && roundOf(launch.wave) === ping.round
        ? [{ ...ping, launchAt: launchOf(launch.wave), text: textOf(launch) }]
        : [];
    });
    const others = pings.filter(({ waveId }) => !standing.some((ping) => ping.waveId === waveId));
    const dropped = others.filter(({ launchAt }) => launchAt > now);
    const past = others.filter(({ launchAt }) => launchAt <= now);
    const isOutdated = standing.some(({ waveId, text }) => pings.find((ping) => ping.waveId === waveId)?.text !== text);
    const { serverId, channelId } = pings[0];
    if (isOutdated || dropped.length > 0) revisions.push({ serverId, channelId, messageId, standing, past, dropped });
    else if (standing.length === 0) finished.push(...past);
  }

  const lastPings = new Map(sent.map((ping) => [ping.waveId, ping]));
  const owed = wanted.filter(({ wave }) => isOwed(wave) && lastPings.get(wave.id)?.round !== roundOf(wave));
  // A wave's next ping waits until its last one is out of the way.
  const isBlocked = ({ wave }: Launch) => (lastPings.get(wave.id)?.launchAt ?? 0) > now;
  // A reminder that is late gives way to the ping, which says the same.
  const isOvertaken = (launch: Launch) =>
    kind === "reminder" && stateNow(launch) === "ready" && isSenderListening(launch.wave);
  const dueAt = ({ wave }: Launch) => launchOf(wave) - aheadMs;
  const toSend = owed.filter((launch) => isToLaunch(stateNow(launch)) && !isOvertaken(launch));
  return {
    due: toSend.filter((launch) => dueAt(launch) <= now && !isBlocked(launch)).sort((a, b) => dueAt(a) - dueAt(b)),
    missed: owed.filter((launch) => kind === "launch" && stateNow(launch) === "marching"),
    revisions,
    finished,
    nextAt: Math.min(...toSend.map(dueAt).filter((at) => at > now)),
  };
}
