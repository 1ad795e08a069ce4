// Where waves land. Nothing here moves a wave that it is told to leave alone.

import type { Plan, Wave, WaveDraft } from "./model.ts";
import { firstLandingOf, inLandingOrder } from "./states.ts";

export type WaveTest = (wave: Wave) => boolean;

const lastLanding = (waves: readonly Wave[]) => Math.max(...waves.map(({ landAt }) => landAt));

const lastLandingWithoutCaptain = (waves: readonly Wave[]) => lastLanding(waves.filter((wave) => !wave.hasCaptain));

/** The first moment from `earliest` on that is a whole gap away from each of the waves. */
function firstFreeLanding(earliest: number, waves: readonly Wave[], gapMs: number): number {
  let landAt = earliest;
  for (const wave of inLandingOrder(waves)) if (Math.abs(wave.landAt - landAt) < gapMs) landAt = wave.landAt + gapMs;
  return landAt;
}

/** A captain goes one gap after all others. Any other wave goes ahead of the captains, who then make room if they can. */
export function landingForNewWave(plan: Plan, hasCaptain: boolean, isFixed: WaveTest): number {
  const gapMs = plan.gap * 1000;
  const last = hasCaptain ? lastLanding(plan.waves) : lastLandingWithoutCaptain(plan.waves);
  const staying = plan.waves.filter((wave) => isFixed(wave) || wave.isOrderedAhead);
  return firstFreeLanding(Math.max(firstLandingOf(plan), last + gapMs), staying, gapMs);
}

export const placedAt = (draft: WaveDraft, landAt: number): Wave => ({
  ...draft,
  landAt,
  hasOwnSeconds: false,
  isOrderedAhead: false,
  isTooLate: false,
  toldLaunchAt: 0,
  pingRound: 0,
});

/** Moves each captain who is no longer last to one gap after the others. He only ever moves later. */
export function withCaptainsLast(plan: Plan, isFixed: WaveTest): Wave[] {
  const gapMs = plan.gap * 1000;
  const mayMove = (wave: Wave) => wave.hasCaptain && !wave.isOrderedAhead && !isFixed(wave);
  // A captain who was ordered ahead and is last all the same is like any other again.
  const waves = withOrderNoted(plan, ({ isOrderedAhead }) => isOrderedAhead);
  const staying = waves.filter((wave) => !mayMove(wave));
  let mustFollow = lastLandingWithoutCaptain(waves);
  const captains = inLandingOrder(waves.filter(mayMove)).map((captain) => {
    if (follows(captain, mustFollow, plan)) return captain;
    mustFollow = firstFreeLanding(mustFollow + gapMs, staying, gapMs);
    return { ...captain, landAt: mustFollow };
  });
  return inLandingOrder([...staying, ...captains]);
}

/** With no gap, all land in one second and that is late enough. */
const follows = ({ landAt }: Wave, moment: number, { gap }: Plan) => (gap === 0 ? landAt >= moment : landAt > moment);

/** Notes, of the waves that the organiser has just placed, which are captains ahead of others on purpose. */
export function withOrderNoted(plan: Plan, wasPlaced: WaveTest): Wave[] {
  const lastOther = lastLandingWithoutCaptain(plan.waves);
  return plan.waves.map((wave) =>
    wasPlaced(wave) ? { ...wave, isOrderedAhead: wave.hasCaptain && !follows(wave, lastOther, plan) } : wave,
  );
}

/** Lays the waves out one gap apart, in their order. Those that would not fit ahead of a fixed wave stay as they are. */
export function respaced(plan: Plan, isFixed: WaveTest): Wave[] {
  const gapMs = plan.gap * 1000;
  const result: Wave[] = [];
  let run: Wave[] = [];
  let start = firstLandingOf(plan);
  const endRun = (nextFixedLanding: number) => {
    const spaced = run.map((wave, place) => ({ ...wave, landAt: start + place * gapMs }));
    const fits = spaced.every(({ landAt }) => landAt < nextFixedLanding || gapMs === 0);
    result.push(...(fits ? spaced : run));
    run = [];
  };
  for (const wave of plan.waves) {
    if (isFixed(wave) || wave.hasOwnSeconds) {
      endRun(wave.landAt);
      result.push(wave);
      start = Math.max(firstLandingOf(plan), wave.landAt + gapMs);
    } else {
      run.push(wave);
    }
  }
  endRun(Infinity);
  return result;
}

/** The waves trade landings so that they land in the given order. */
export function tradingLandings(wanted: readonly Wave[]): Wave[] {
  const places = inLandingOrder(wanted);
  return wanted.map((wave, place) => {
    const { landAt, hasOwnSeconds } = places[place] ?? wave;
    return { ...wave, landAt, hasOwnSeconds };
  });
}
