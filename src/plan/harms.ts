import type { Plan, Wave } from "./model.ts";
import { wasWithdrawnAs } from "./pasting.ts";
import { isCaptainEarly } from "./placing.ts";
import { stateOf, waveIn } from "./states.ts";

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
    alone: stateOf(wave, after, now) === "marching" && wave.landAt > now && isLeftBehind(wave, before, after, now),
    sameSecond: isNewly(sharesSecond),
    captainEarly: isNewly(isCaptainEarly),
    returns: !earlier && wave.isPasted && before.withdrawn.some((withdrawn) => wasWithdrawnAs(wave, withdrawn)),
  };
  return (Object.keys(harms) as Harm[]).filter((harm) => harms[harm]);
}

const othersThatLand = ({ id }: Wave, { waves }: Plan) => waves.filter((other) => other.id !== id && !other.isTooLate);

/** With no gap, that is what the organiser wants. */
const sharesSecond = (wave: Wave, plan: Plan) =>
  plan.gap > 0 && !wave.isTooLate && othersThatLand(wave, plan).some(({ landAt }) => landAt === wave.landAt);

/** An army that has left cannot follow the others, so its sender has to decide whether to recall it. */
function isLeftBehind(wave: Wave, before: Plan, after: Plan, now: number): boolean {
  if (before.landAt !== after.landAt) return true;
  const others = othersThatLand(wave, after);
  if (others.length === 0) return othersThatLand(wave, before).length > 0;

  const distanceTo = (waves: readonly Wave[]) => Math.min(...waves.map(({ landAt }) => Math.abs(landAt - wave.landAt)));
  const toLeave = others.filter((other) => stateOf(other, after, now) !== "marching" && waveIn(before, other));
  return distanceTo(toLeave) - distanceTo(toLeave.flatMap((other) => waveIn(before, other) ?? [])) > APART_MS;
}
