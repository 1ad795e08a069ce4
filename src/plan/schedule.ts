import { durationText } from "./durations.ts";
import { clockText, type GameClock } from "./game-clock.ts";
import type { Plan, Wave } from "./model.ts";
import { isCaptainEarly } from "./placing.ts";
import { isSameName } from "./row-matching.ts";
import { isToLaunch, launchOf, stateOf, type WaveState } from "./states.ts";

/** Nobody can set up two attacks in less time. */
const HURRY_MS = 30_000;

export interface ScheduledWave {
  readonly wave: Wave;
  /** The wave's place in the order of landing, from 1. */
  readonly number: number;
  readonly launchAt: number;
  readonly state: WaveState;
  /** The wave's sender has another launch in this plan less than 30 seconds away. */
  readonly isHurried: boolean;
  readonly isCaptainEarly: boolean;
}

export interface Schedule {
  readonly plan: Plan;
  readonly clock: GameClock;
  readonly waves: readonly ScheduledWave[];
}

export function scheduleOf(plan: Plan, clock: GameClock): Schedule {
  const waves = plan.waves.map((wave, place) => ({
    wave,
    number: place + 1,
    launchAt: launchOf(wave),
    state: stateOf(wave, plan, clock.now),
    isHurried: isHurried(wave, plan, clock.now),
    isCaptainEarly: isCaptainEarly(wave, plan),
  }));
  return { plan, clock, waves };
}

const toLaunchIn = (plan: Plan, now: number) => plan.waves.filter((wave) => isToLaunch(stateOf(wave, plan, now)));

const areClose = (a: Wave, b: Wave) => a.id !== b.id && Math.abs(launchOf(a) - launchOf(b)) < HURRY_MS;

export const isHurried = (wave: Wave, plan: Plan, now: number) =>
  isToLaunch(stateOf(wave, plan, now)) &&
  toLaunchIn(plan, now).some((other) => areClose(wave, other) && haveOneSender(wave, other));

/** The same member's launch, if there is one, that is too close to this one in another plan of the server. */
export function clashElsewhere(wave: Wave, plan: Plan, plans: readonly Plan[], now: number): number | undefined {
  if (wave.memberId === null || plan.landAt === null || !isToLaunch(stateOf(wave, plan, now))) return undefined;
  const clashing = plans
    .filter(({ id, serverId }) => id !== plan.id && serverId === plan.serverId)
    .flatMap((other) => toLaunchIn(other, now))
    .find((other) => other.memberId === wave.memberId && areClose(wave, other));
  return clashing && launchOf(clashing);
}

/** A pasted wave that nobody has claimed is known only by its sender's name. */
const haveOneSender = (a: Wave, b: Wave) =>
  a.memberId && b.memberId ? a.memberId === b.memberId : a.sender !== "" && isSameName(a.sender, b.sender);

/** A moment of the plan: on the game's clock or, until it has a landing time, before or after the first landing. */
export const momentText = ({ plan, clock }: Pick<Schedule, "plan" | "clock">, at: number) =>
  plan.landAt === null ? `${at < 0 ? "−" : "+"}${durationText(Math.abs(at) / 1000)}` : clockText(at, clock.offset);
