import type { Plan, Wave } from "./model.ts";
import { isCaptainEarly } from "./placing.ts";
import { mayBeSameWave } from "./row-matching.ts";
import { placeOf } from "./slips.ts";
import { firstLandingOf, isToLaunch, stateOf, waveIn, withoutStragglers } from "./states.ts";

/** What a change can do to a wave that nobody would want unawares. */
export type Harm = "tooLate" | "alone" | "sameSecond" | "captainEarly" | "returns";

/** A defender needs about this long to make use of a pause between waves. */
const APART_MS = 30_000;

/** The harms that a wave of the plan `after` has and did not have `before`. */
export function harmsTo(wave: Wave, before: Plan, after: Plan, now: number): Harm[] {
  const earlier = waveIn(before, wave);
  const isNewly = (test: (wave: Wave, plan: Plan) => boolean) =>
    test(wave, after) && !(earlier && test(earlier, before));
  const harms: Record<Harm, boolean> = {
    tooLate: isNewly(({ isTooLate }) => isTooLate),
    alone: isLeftAlone(wave, before, after, now),
    sameSecond: isNewly(sharesSecond),
    captainEarly: isNewly(isCaptainEarly),
    returns: !earlier && wave.isPasted && before.withdrawn.some((withdrawn) => mayBeSameWave(wave, withdrawn)),
  };
  return (Object.keys(harms) as Harm[]).filter((harm) => harms[harm]);
}

const othersThatLand = ({ id }: Wave, { waves }: Plan) =>
  withoutStragglers(waves).filter((other) => other.id !== id && !other.isTooLate);

/** With no gap, the organiser wants all waves in one second. */
const sharesSecond = (wave: Wave, plan: Plan) =>
  plan.gap > 0 && !wave.isTooLate && othersThatLand(wave, plan).some(({ landAt }) => landAt === wave.landAt);

/** Whether the attack's landing is well away from where a wave would have it. */
export const isLeftBehind = (wave: Wave, plan: Plan) =>
  !wave.isStraggler && Math.abs(firstLandingOf(plan) + placeOf(wave, plan) - wave.landAt) > APART_MS;

/** An army that has left cannot follow the others. */
const cannotFollow = (wave: Wave, before: Plan, after: Plan, now: number) =>
  wave.landAt > now && [before, after].every((plan) => stateOf(waveIn(plan, wave) ?? wave, plan, now) === "marching");

/** Whether the attack's landing has moved well away from an army that has left, or back to it. */
export function landingMoveFor(wave: Wave, before: Plan, after: Plan, now: number): "away" | "back" | undefined {
  if (!cannotFollow(wave, before, after, now)) return undefined;
  const distanceIn = (plan: Plan) => Math.abs(firstLandingOf(plan) + placeOf(wave, before) - wave.landAt);
  const [was, is] = [distanceIn(before), distanceIn(after)];
  const isBigMove = Math.abs(firstLandingOf(after) - firstLandingOf(before)) > APART_MS;
  if (was > APART_MS === is > APART_MS && !isBigMove) return undefined;
  // A straggler was apart by its sender's choice, and any move towards it helps.
  if (is > APART_MS) return wave.isStraggler && is < was ? "back" : "away";
  return was > APART_MS ? "back" : undefined;
}

function isLeftAlone(wave: Wave, before: Plan, after: Plan, now: number): boolean {
  if (landingMoveFor(wave, before, after, now) === "away") return true;
  if (wave.isStraggler || !cannotFollow(wave, before, after, now)) return false;
  if (othersThatLand(wave, after).length === 0) return othersThatLand(wave, before).length > 0;

  const distanceIn = (plan: Plan) => {
    const toLeave = othersThatLand(wave, plan).filter((other) => isToLaunch(stateOf(other, plan, now)));
    return Math.min(...toLeave.map(({ landAt }) => Math.abs(landAt - wave.landAt)));
  };
  return Number.isFinite(distanceIn(after)) && distanceIn(after) > Math.max(APART_MS, distanceIn(before));
}
