import type { Unit } from "../cas/model.ts";
import type { Count } from "../game/tally.ts";
import { forMatching } from "../text/plain.ts";
import { durationText } from "./durations.ts";
import { clockText, dayMark, type GameClock } from "./game-clock.ts";
import type { Plan, Wave } from "./model.ts";
import { hurried, type Timed, timeWaves } from "./wave-times.ts";
import { troopsOf } from "./wave-troops.ts";

export interface ScheduledWave extends Timed<Wave> {
  readonly troops: readonly Count<Unit["type"]>[];
  readonly isPast: boolean;
  /** Its sender has another launch within 30 seconds. */
  readonly isHurried: boolean;
}

/** All that a plan's card and picture show. */
export interface Schedule {
  readonly plan: Plan;
  readonly clock: GameClock;
  /** While the plan has no landing time, their times count from the first landing. */
  readonly waves: readonly ScheduledWave[];
}

/** A pasted wave is known only by its sender's name. */
const isSameSender = (a: Wave, b: Wave) =>
  a.memberId && b.memberId
    ? a.memberId === b.memberId
    : a.sender !== "" && forMatching(a.sender) === forMatching(b.sender);

export function scheduleOf(plan: Plan, clock: GameClock): Schedule {
  const timed = timeWaves(plan.waves, plan.landAt ?? 0, plan.gap);
  const clashing = new Set(hurried(timed, isSameSender));
  const waves = timed.map((entry) => ({
    ...entry,
    troops: troopsOf(entry.wave),
    isPast: plan.landAt !== null && entry.launchAt <= clock.now,
    isHurried: clashing.has(entry),
  }));
  return { plan, clock, waves };
}

/** A moment of the plan: on the game's clock or, until it has a landing time, before or after the first landing. */
export const momentText = ({ plan, clock }: Pick<Schedule, "plan" | "clock">, at: number) =>
  plan.landAt === null ? `${at < 0 ? "−" : "+"}${durationText(Math.abs(at) / 1000)}` : clockText(at, clock.offset);

/** A time of day alone does not tell that a long march has to leave a day earlier. */
export const launchDayMark = ({ plan, clock }: Schedule, { launchAt, landAt }: ScheduledWave) =>
  plan.landAt === null ? "" : dayMark(launchAt, landAt, clock.offset);
