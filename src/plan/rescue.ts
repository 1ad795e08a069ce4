import { type Plan, SPEEDS, type Wave } from "./model.ts";
import { firstLandingOf, launchOf, stateOf } from "./states.ts";

const TIME_TO_SET_UP_MS = 3 * 60_000;
const TIME_TO_PLAY_A_CARD_MS = 30_000;

/** The earliest first landing that leaves three minutes to everyone who has yet to launch. */
export function earliestLanding(plan: Plan, now: number): number {
  const waiting = plan.waves.filter((wave) => stateOf(wave, plan, now) !== "marching");
  const longestLead = Math.max(0, ...waiting.map((wave) => firstLandingOf(plan) - launchOf(wave)));
  return Math.ceil((now + TIME_TO_SET_UP_MS + longestLead) / 1000) * 1000;
}

/** The slowest speed card with which a wave that is too late would still land on its second. */
export const savingSpeed = (wave: Wave, now: number) =>
  SPEEDS.find((speed) => speed > wave.speed && launchOf({ ...wave, speed }) >= now + TIME_TO_PLAY_A_CARD_MS);
