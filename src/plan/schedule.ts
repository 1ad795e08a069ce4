import { forMatching } from "../text/plain.ts";
import { durationText } from "./durations.ts";
import { clockText, type GameClock } from "./game-clock.ts";
import type { Plan, Wave } from "./model.ts";
import { follows, momentToFollow } from "./placing.ts";
import { launchOf, stateOf, type WaveState } from "./states.ts";

/** Nobody can set up two attacks in less. */
const HURRY_MS = 30_000;

export interface ScheduledWave {
  readonly wave: Wave;
  /** Its place in the order of landing, from 1. */
  readonly number: number;
  readonly launchAt: number;
  readonly state: WaveState;
  /** Its sender has another launch within 30 seconds. */
  readonly isHurried: boolean;
  /** It has a captain, and does not land after all waves without one. */
  readonly isCaptainEarly: boolean;
}

/** All that a plan's card and picture show. */
export interface Schedule {
  readonly plan: Plan;
  readonly clock: GameClock;
  readonly waves: readonly ScheduledWave[];
}

export function scheduleOf(plan: Plan, clock: GameClock): Schedule {
  const stateNow = (wave: Wave) => stateOf(wave, plan, clock.now);
  const toLaunch = plan.waves.filter((wave) => !wave.isTooLate && stateNow(wave) !== "marching");
  const waves = plan.waves.map((wave, place) => ({
    wave,
    number: place + 1,
    launchAt: launchOf(wave),
    state: stateNow(wave),
    isHurried: toLaunch.includes(wave) && toLaunch.some((other) => other !== wave && clash(wave, other)),
    isCaptainEarly: wave.hasCaptain && !wave.isTooLate && !follows(wave, momentToFollow(plan), plan),
  }));
  return { plan, clock, waves };
}

const clash = (a: Wave, b: Wave) => Math.abs(launchOf(a) - launchOf(b)) <= HURRY_MS && haveOneSender(a, b);

/** A pasted wave that nobody has claimed is known only by its sender's name. */
export const haveOneSender = (a: Wave, b: Wave) =>
  a.memberId && b.memberId
    ? a.memberId === b.memberId
    : a.sender !== "" && forMatching(a.sender) === forMatching(b.sender);

/** A moment of the plan: on the game's clock or, until it has a landing time, before or after the first landing. */
export const momentText = ({ plan, clock }: Pick<Schedule, "plan" | "clock">, at: number) =>
  plan.landAt === null ? `${at < 0 ? "−" : "+"}${durationText(Math.abs(at) / 1000)}` : clockText(at, clock.offset);
