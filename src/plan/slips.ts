// What becomes of a wave that falls out of its plan's order, and how it gets back in.
import type { Departure, Plan, Wave } from "./model.ts";
import { isFree, landingForNewWave } from "./placing.ts";
import {
  firstLandingOf,
  isCommittedIn,
  isKnownToHaveLeft,
  launchOf,
  type Situation,
  type WaveState,
} from "./states.ts";

/** Nobody can make a launch that is nearer than this. */
const TIME_TO_LAUNCH_MS = 10_000;

/** A wave that goes late, or that the landing moves away from, remembers where it stood. */
export const outOfOrder = (wave: Wave, plan: Pick<Plan, "landAt">): Wave => ({
  ...wave,
  hasOwnSeconds: true,
  formerPlace: placeOf(wave, plan),
});

/** The wave's milliseconds after the first landing, as the order has it. */
export const placeOf = (wave: Wave, plan: Pick<Plan, "landAt">) =>
  wave.formerPlace ?? wave.landAt - firstLandingOf(plan);

const inOrderAt = (wave: Wave, landAt: number): Wave => ({
  ...wave,
  landAt,
  hasOwnSeconds: false,
  isStraggler: false,
  formerPlace: null,
});

/** Gives `undefined` if the wave has no former place, or if another lands there now. */
function atFormerPlace(wave: Wave, plan: Plan): Wave | undefined {
  if (wave.formerPlace === null || wave.formerPlace < 0) return undefined;
  const landAt = firstLandingOf(plan) + wave.formerPlace;
  return isFree(landAt, plan) ? inOrderAt(wave, landAt) : undefined;
}

/** A straggler who has not left goes back to its former place, if it can now make that. */
export function backInOrderIfInTime(wave: Wave, plan: Plan, now: number): Wave {
  const back = wave.isStraggler && atFormerPlace(wave, plan);
  return back && launchOf(back) >= now + TIME_TO_LAUNCH_MS ? back : wave;
}

export function departureOf(wave: Wave, plan: Plan): Departure {
  const { landAt, march, speed, hasOwnSeconds, isStraggler, formerPlace } = wave;
  const ping = isKnownToHaveLeft(wave) ? "sent" : "none";
  return { landAt, march, speed, hasOwnSeconds, isStraggler, formerPlace, ping, firstLanding: firstLandingOf(plan) };
}

/**
 * A recalled wave keeps its seconds, which a speed card may still make. If it went late, or the landing has moved
 * without it, it takes its former place in the order or, if that is taken, joins anew.
 */
export function recalled(wave: Wave, others: Plan, situation: Situation): Wave {
  const back = { ...wave, isTooLate: true, leftAs: departureOf(wave, others) };
  // Format 4 noted no former places, so there only its landing shows that a wave was left behind.
  if (wave.formerPlace === null && wave.landAt >= firstLandingOf(others)) return back;
  const asNew = landingForNewWave(others, wave.hasCaptain, isCommittedIn(situation));
  return atFormerPlace(back, others) ?? { ...inOrderAt(back, asNew), isOrderedAhead: false };
}

/** Whether it can be said that the wave left after all. A recall is final once its new launch has come. */
export function mayHaveLeft(wave: Wave, state: WaveState, now: number): boolean {
  const { leftAs } = wave;
  if (leftAs?.movedInRound === undefined) return leftAs !== null && state !== "marching";
  const isOutdated = state === "marching" && leftAs.landAt <= now;
  return launchOf(leftAs) <= now && launchOf(leftAs) !== launchOf(wave) && !isOutdated;
}

/** The wave marches as it did before it was called recalled or was moved, whatever launch it has been given since. */
export function leftAfterAll(wave: Wave, plan: Plan): Wave {
  if (!wave.leftAs) return wave;
  const { firstLanding, movedInRound: _, ...times } = wave.leftAs;
  const marching = { ...wave, ...times, isTooLate: false, leftAs: null };
  return firstLanding === plan.landAt ? marching : outOfOrder(marching, { landAt: firstLanding });
}
