import type { Plan, Wave } from "./model.ts";

/** A wave is ready, and its sender pinged, this long before its launch. */
export const READY_MS = 2 * 60_000;
/** A reminder comes this long before the launch, which leaves time to start the game and check the march. */
export const REMINDER_MS = 15 * 60_000;

export type WaveState = "open" | "ready" | "marching" | "tooLate";

export const launchOf = ({ landAt, march, speed }: Pick<Wave, "landAt" | "march" | "speed">) =>
  landAt - Math.floor(march / speed) * 1000;

export function stateOf(wave: Wave, plan: Pick<Plan, "landAt">, now: number): WaveState {
  if (plan.landAt === null) return "open";
  if (wave.isTooLate) return "tooLate";
  const untilLaunch = launchOf(wave) - now;
  if (untilLaunch <= 0) return "marching";
  return untilLaunch <= READY_MS ? "ready" : "open";
}

/** A plan's moment, and the state that each of its waves is taken to be in. */
export interface Situation {
  readonly now: number;
  stateOf(wave: Wave): WaveState;
}

export const isMarchingIn = (situation: Situation) => (wave: Wave) => situation.stateOf(wave) === "marching";

/** A wave that is ready or marching never moves by itself. */
export const isCommittedIn = (situation: Situation) => (wave: Wave) =>
  ["ready", "marching"].includes(situation.stateOf(wave));

export const isToLaunch = (state: WaveState) => state === "open" || state === "ready";

/** A wave that nobody was pinged for was due to leave, but the bot does not know that it did. */
export const isKnownToHaveLeft = ({ ping }: Wave) => ping === "sent";

/** An attack is under way from when its first wave is ready until its last has landed. */
export const isUnderWay = (plan: Plan, now: number) =>
  plan.waves.some((wave) => wave.landAt > now && ["ready", "marching"].includes(stateOf(wave, plan, now)));

export const waveIn = ({ waves }: Plan, { id }: Pick<Wave, "id">) => waves.find((wave) => wave.id === id);

/** The waves' landings count from this moment. */
export const firstLandingOf = ({ landAt }: Pick<Plan, "landAt">) => landAt ?? 0;

/** Within one second, captains count as last and the rest go by who joined first. */
export const inLandingOrder = (waves: readonly Wave[]) =>
  waves.toSorted((a, b) => a.landAt - b.landAt || captainRank(a) - captainRank(b) || a.id - b.id);

export const captainRank = ({ hasCaptain }: Pick<Wave, "hasCaptain">) => (hasCaptain ? 1 : 0);

export const withoutStragglers = (waves: readonly Wave[]) => waves.filter(({ isStraggler }) => !isStraggler);
