import { type Plan, SPEEDS, type Wave } from "./model.ts";
import { firstFreeLanding } from "./placing.ts";
import { firstLandingOf, launchOf, stateOf, withoutStragglers } from "./states.ts";

const TIME_TO_SET_UP_MS = 3 * 60_000;
const TIME_TO_PLAY_A_CARD_MS = 30_000;

/** After this long, an army would arrive too far behind the others to be of use. */
const JUST_MISSED_MS = 30 * 60_000;
/** "Now" is the first full or half minute that leaves time to set the attack up. */
const GOING_NOW = { leastMs: 45_000, stepMs: 30_000 };

/** Where a wave that has just missed its launch would land if it left in about a minute. */
export function landingIfGoingNow(plan: Plan, wave: Wave, now: number): number | undefined {
  if (!wave.isTooLate || now - launchOf(wave) > JUST_MISSED_MS) return undefined;
  const launchAt = Math.ceil((now + GOING_NOW.leastMs) / GOING_NOW.stepMs) * GOING_NOW.stepMs;
  const taken = plan.waves.filter(({ isTooLate }) => !isTooLate).map(({ landAt }) => landAt);
  return firstFreeLanding(wave.landAt + launchAt - launchOf(wave), taken, Math.min(plan.gap, 1) * 1000);
}

/** How many seconds after the last of the other waves a straggler would land at `landAt`. */
export function secondsBehind(plan: Plan, { id }: Wave, landAt: number): number {
  const others = withoutStragglers(plan.waves).filter((other) => other.id !== id && !other.isTooLate);
  return (landAt - Math.max(firstLandingOf(plan), ...others.map((other) => other.landAt))) / 1000;
}

/** The earliest first landing that leaves three minutes to everyone who has yet to launch. */
export function earliestLanding(plan: Plan, now: number): number {
  const waiting = plan.waves.filter((wave) => stateOf(wave, plan, now) !== "marching");
  const longestLead = Math.max(0, ...waiting.map((wave) => firstLandingOf(plan) - launchOf(wave)));
  return Math.ceil((now + TIME_TO_SET_UP_MS + longestLead) / 1000) * 1000;
}

/** The slowest speed card with which a wave that is too late would still land on its second. It is never a second card. */
export function savingSpeed(wave: Wave, now: number): number | undefined {
  if (wave.speed > 1 || wave.hasPlayedCard) return undefined;
  return SPEEDS.find((speed) => speed > 1 && launchOf({ ...wave, speed }) >= now + TIME_TO_PLAY_A_CARD_MS);
}

/** An army with a few troops more or less marches about as long. */
const MARCH_TOLERANCE = 0.05;

/** Whether a march is about what the game would show for the wave once a speed card is played. */
export const looksShortenedByCard = (march: number, wave: Pick<Wave, "march">) =>
  SPEEDS.some((card) => card > 1 && Math.abs(march * card - wave.march) <= MARCH_TOLERANCE * wave.march);

/** Below this share of the old march, a new one is nearer to what the slowest card would leave of it. */
const NEARER_TO_A_CARD = 0.75;

/** The old march may be wrong too, so with a card in the plan, any much shorter march counts. */
export const mayHaveCardInIt = (march: number, was: Pick<Wave, "march" | "speed">) =>
  looksShortenedByCard(march, was) || (was.speed > 1 && march < NEARER_TO_A_CARD * was.march);

/** Every way of changing a march asks whether its card would count twice. */
export const mayCountCardTwice = (
  { march, speed }: Pick<Wave, "march" | "speed">,
  was: Pick<Wave, "march" | "speed"> & Partial<Wave>,
) => speed > 1 && (mayHaveCardInIt(march, was) || (!!was.hasPlayedCard && was.speed === 1));
