import type { Plan, Wave } from "./model.ts";
import { wasWithdrawnAs } from "./pasting.ts";
import { isCaptainEarly } from "./placing.ts";
import { isToLaunch, stateOf, waveIn, withoutStragglers } from "./states.ts";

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
    alone: movementAround(wave, before, after, now) === "away",
    sameSecond: isNewly(sharesSecond),
    captainEarly: isNewly(isCaptainEarly),
    returns: !earlier && wave.isPasted && before.withdrawn.some((withdrawn) => wasWithdrawnAs(wave, withdrawn)),
  };
  return (Object.keys(harms) as Harm[]).filter((harm) => harms[harm]);
}

const othersThatLand = ({ id }: Wave, { waves }: Plan) =>
  withoutStragglers(waves).filter((other) => other.id !== id && !other.isTooLate);

/** With no gap, the organiser wants all waves in one second. */
const sharesSecond = (wave: Wave, plan: Plan) =>
  plan.gap > 0 && !wave.isTooLate && othersThatLand(wave, plan).some(({ landAt }) => landAt === wave.landAt);

/**
 * An army that has left cannot follow the others, so its sender has to decide whether to recall it.
 * `away`: it would land far from those that have yet to leave. `shifted`: they land otherwise around it than they did.
 */
export function movementAround(wave: Wave, before: Plan, after: Plan, now: number): "away" | "shifted" | undefined {
  if (stateOf(wave, after, now) !== "marching" || wave.landAt <= now) return undefined;
  if (othersThatLand(wave, after).length === 0 && othersThatLand(wave, before).length > 0) return "away";
  const hasMoved = (other: Wave) => (waveIn(before, other)?.landAt ?? other.landAt) !== other.landAt;
  const isReplaced =
    before.waves.some((other) => !waveIn(after, other)) && after.waves.some((other) => !waveIn(before, other));
  if (!withoutStragglers(after.waves).some(hasMoved) && !isReplaced) return undefined;

  const distanceIn = (plan: Plan) => {
    const toLeave = withoutStragglers(plan.waves).filter((other) => isToLaunch(stateOf(other, plan, now)));
    return Math.min(...toLeave.map(({ landAt }) => Math.abs(landAt - wave.landAt)));
  };
  const [was, is] = [distanceIn(before), distanceIn(after)];
  if (is > was && is > APART_MS) return "away";
  const areBack = is < was && was > APART_MS;
  const losesLastPlace = isCaptainEarly(wave, after) && !isCaptainEarly(wave, before);
  return before.landAt !== after.landAt || areBack || losesLastPlace ? "shifted" : undefined;
}
