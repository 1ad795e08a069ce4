// Where waves land. Nothing here moves a wave that it is told to leave alone.

import type { Plan, Wave, WaveDraft } from "./model.ts";
import { firstLandingOf, inLandingOrder, withoutStragglers } from "./states.ts";

export type WaveTest = (wave: Wave) => boolean;

/** Every placing looks at the other waves through this, so none of them gives way to a straggler. */
const landingsOf = (waves: readonly Wave[]) => withoutStragglers(waves).map(({ landAt }) => landAt);

const lastLanding = (waves: readonly Wave[]) => Math.max(...landingsOf(waves));

const lastLandingWithoutCaptain = (waves: readonly Wave[]) => lastLanding(waves.filter((wave) => !wave.hasCaptain));

/** A captain has to land after this moment. A wave that is too late holds nobody back. */
const momentToFollow = ({ waves }: Plan) => lastLandingWithoutCaptain(waves.filter((wave) => !wave.isTooLate));

/** The first moment from `earliest` on that is a whole gap away from each of the landings. */
export function firstFreeLanding(earliest: number, taken: readonly number[], gapMs: number): number {
  let landAt = earliest;
  for (const other of taken.toSorted((a, b) => a - b)) if (Math.abs(other - landAt) < gapMs) landAt = other + gapMs;
  return landAt;
}

/** A captain who gives way moves later to stay last, unless he is ready or marching. */
const givesWay = (wave: Wave) => wave.hasCaptain && !wave.isOrderedAhead && !wave.isStraggler;

/** A new wave lands one gap after the last wave that it follows, and a gap clear of those that stay where they are. */
export function landingForNewWave(plan: Plan, goesLast: boolean, isFixed: WaveTest): number {
  const gapMs = plan.gap * 1000;
  // An army that left before the landing moved may be hours away from the rest.
  const isStray = (wave: Wave) => wave.hasOwnSeconds && isFixed(wave);
  const followed = goesLast
    ? plan.waves.filter((wave) => !isStray(wave))
    : plan.waves.filter((wave) => !wave.hasCaptain && !wave.hasOwnSeconds);
  const earliest = Math.max(firstLandingOf(plan), lastLanding(followed) + gapMs);
  const staying = plan.waves.filter((wave) => isFixed(wave) || !givesWay(wave));
  return firstFreeLanding(earliest, landingsOf(staying), gapMs);
}

/** Whether no wave lands in that second. With no gap, all may share one. */
export const isFree = (landAt: number, { waves, gap }: Plan) => gap === 0 || !landingsOf(waves).includes(landAt);

export const placedAt = (draft: WaveDraft, landAt: number): Wave => ({
  ...draft,
  landAt,
  memberName: "",
  hasOwnSeconds: false,
  isOrderedAhead: false,
  isTooLate: false,
  isStraggler: false,
  isDropOutTold: false,
  formerPlace: null,
  pastedMarch: null,
  pastedName: null,
  hasPlayedCard: false,
  leftAs: null,
  toldLaunchAt: 0,
  pingRound: 0,
  ping: "toCome",
  isReminderOwed: true,
  reminderRound: 0,
  remindedOf: null,
});

/** Moves each captain who is no longer last to one gap after the others. He only ever moves later. */
export function withCaptainsLast(plan: Plan, isFixed: WaveTest): Wave[] {
  const gapMs = plan.gap * 1000;
  const mayMove = (wave: Wave) => givesWay(wave) && !isFixed(wave);
  // A captain who was ordered ahead and is last all the same is like any other again.
  const waves = withOrderNoted(plan, ({ isOrderedAhead }) => isOrderedAhead);
  const staying = waves.filter((wave) => !mayMove(wave));
  let mustFollow = momentToFollow(plan);
  const captains = inLandingOrder(waves.filter(mayMove)).map((captain) => {
    if (follows(captain, mustFollow, plan)) return captain;
    mustFollow = firstFreeLanding(mustFollow + gapMs, landingsOf(staying), gapMs);
    return { ...captain, landAt: mustFollow };
  });
  return inLandingOrder([...staying, ...captains]);
}

/** Whether the wave has a captain, and does not land after all waves without one. */
export const isCaptainEarly = (wave: Wave, plan: Plan) =>
  wave.hasCaptain && !wave.isTooLate && !follows(wave, momentToFollow(plan), plan);

/** With no gap, all land in one second and that is late enough. */
const follows = ({ landAt }: Wave, moment: number, { gap }: Plan) => (gap === 0 ? landAt >= moment : landAt > moment);

/** Marks the captains whom the organiser has just placed ahead of other waves on purpose. */
export function withOrderNoted(plan: Plan, wasPlaced: WaveTest): Wave[] {
  const lastOther = lastLandingWithoutCaptain(plan.waves);
  return plan.waves.map((wave) =>
    wasPlaced(wave) ? { ...wave, isOrderedAhead: wave.hasCaptain && !follows(wave, lastOther, plan) } : wave,
  );
}

/**
 * Lays the waves out one gap apart, in their order. Those that no longer fit ahead of a wave with its own seconds
 * go on after it. If they do not fit ahead of a marching wave, they stay as they are, which keeps the order.
 */
export function respaced(plan: Plan, isMarching: WaveTest): Wave[] {
  const gapMs = plan.gap * 1000;
  const placed: Wave[] = [];
  let waiting: Wave[] = [];
  let start = firstLandingOf(plan);
  const spacedOut = () => waiting.map((wave, place) => ({ ...wave, landAt: start + place * gapMs }));
  const placeAheadOf = (obstacle: Wave) => {
    const fitting = spacedOut().filter(({ landAt }) => landAt < obstacle.landAt || gapMs === 0);
    const keepOldLandings = isMarching(obstacle) && fitting.length < waiting.length;
    const ahead = keepOldLandings ? waiting : fitting;
    placed.push(...ahead, obstacle);
    waiting = waiting.slice(ahead.length);
    start = Math.max(firstLandingOf(plan), obstacle.landAt + gapMs);
  };
  for (const wave of plan.waves) {
    if (wave.isStraggler) placed.push(wave);
    else if (isMarching(wave)) placeAheadOf(wave);
    else if (!wave.hasOwnSeconds) waiting.push(wave);
    else if (givesWay(wave)) placed.push(wave);
    else placeAheadOf(wave);
  }
  return [...placed, ...spacedOut()];
}

/** The waves trade landings so that they land in the given order. */
export function tradingLandings(wanted: readonly Wave[]): Wave[] {
  const places = inLandingOrder(wanted);
  return wanted.map((wave, place) => {
    const { landAt, hasOwnSeconds } = places[place] ?? wave;
    return { ...wave, landAt, hasOwnSeconds };
  });
}
