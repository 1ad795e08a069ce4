import { groupBy } from "../collections/group-by.ts";
import type { Place, Plan, Wave } from "./model.ts";
import { isToLaunch, launchOf, READY_MS, stateOf } from "./states.ts";

/** One wave's lines in a message that is in its channel. Pings that fall due together share a message. */
export interface Ping extends Place {
  readonly waveId: number;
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
  /** The launches that came without their ping. */
  readonly missed: readonly Launch[];
  readonly revisions: readonly Revision[];
  /** The pings that need no more looking after. Their messages stay in the channel. */
  readonly finished: readonly Ping[];
  readonly nextAt: number;
}

/** Works out what has to be sent, corrected or reported, so that the pings agree with the plans. */
export function pingWork(
  plans: readonly Plan[],
  sent: readonly Ping[],
  textOf: (launch: Launch) => string,
  now: number,
): PingWork {
  const wanted = plans
    .filter(({ landAt }) => landAt !== null)
    .flatMap((plan) => plan.waves.map((wave) => ({ plan, wave })))
    .filter(({ wave }) => wave.memberId !== null && wave.wantsPing);
  const stateNow = ({ wave, plan }: Launch) => stateOf(wave, plan, now);
  const toCome = new Map(
    wanted.filter((launch) => isToLaunch(stateNow(launch))).map((launch) => [launch.wave.id, launch]),
  );

  const revisions: Revision[] = [];
  const finished: Ping[] = [];
  for (const [messageId, pings] of groupBy(sent, (ping) => ping.messageId)) {
    const standing = pings.flatMap((ping) => {
      const launch = toCome.get(ping.waveId);
      return launch?.wave.pingRound === ping.round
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
  const owed = wanted.filter(({ wave }) => wave.ping === "toCome" && lastPings.get(wave.id)?.round !== wave.pingRound);
  // A wave's next ping waits until its last one is out of the way.
  const isBlocked = ({ wave }: Launch) => (lastPings.get(wave.id)?.launchAt ?? 0) > now;
  const open = owed.filter((launch) => stateNow(launch) === "open");
  return {
    due: owed
      .filter((launch) => stateNow(launch) === "ready" && !isBlocked(launch))
      .sort((a, b) => launchOf(a.wave) - launchOf(b.wave)),
    missed: owed.filter((launch) => stateNow(launch) === "marching"),
    revisions,
    finished,
    nextAt: Math.min(...open.map(({ wave }) => launchOf(wave) - READY_MS)),
  };
}
