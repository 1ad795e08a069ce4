// Who hears of a change: its maker before it, and the senders and the organiser after it.

import type { PlanChange, WaveChange } from "./change-model.ts";
import { movementAround } from "./harms.ts";
import type { Wave } from "./model.ts";
import { isToLaunch, isUnderWay, launchOf, READY_MS, stateOf } from "./states.ts";

/** A sender whose ping is still to come need not hear of a move of up to this much. */
const SMALL_MOVE_MS = 30_000;

export const isChanged = ({ was, isRemoved, differences }: WaveChange) => !was || isRemoved || differences.length > 0;

/** The waves that a question lists. */
export const shownIn = ({ waves }: PlanChange) => waves.filter((each) => isChanged(each) || each.harms.length > 0);

/** Whoever changes other people's waves, or harms their own by a change of the whole plan, sees that first. */
export function needsQuestion(change: PlanChange): boolean {
  const { action } = change;
  // A join can only push a captain later, and a manager may not be allowed to see the plan.
  if (action.type === "join" || action.type === "clock") return false;
  const isOwnWaveAction = change.waves.some(({ isOwnDoing }) => isOwnDoing) && action.type !== "ownSeconds";
  return shownIn(change).some((each) => {
    const isOthers = each.was?.memberId !== action.by && !each.isOwnDoing;
    return (isChanged(each) && isOthers) || (each.harms.length > 0 && !isOwnWaveAction);
  });
}

/** Whether a launch that is still to be made now reads differently, because the game's clock was set. */
export const isRewritten = ({ wave }: WaveChange, { plan, clock, clockBefore }: PlanChange) =>
  clock.offset !== clockBefore.offset && plan.landAt !== null && isToLaunch(stateOf(wave, plan, clock.now));

/** The member who has to hear of it: its sender or, if their claim is undone, who that was. */
export const senderOf = ({ wave, was }: WaveChange) => wave.memberId ?? was?.memberId ?? null;

/** Whether the wave's sender gets a notice. */
export function isToldOf(each: WaveChange, change: PlanChange): boolean {
  const { wave, was, isRemoved, differences, isOwnDoing } = each;
  const { before, plan, clock, action } = change;
  const hasLanded = was && stateOf(was, before, clock.now) === "marching" && was.landAt <= clock.now;
  if (senderOf(each) === null || isOwnDoing || (hasLanded && !differences.includes("lateness"))) return false;
  if (isRemoved) return wave.memberId !== action.by;
  if (!was || movementAround(wave, before, plan, clock.now) || isRewritten(each, change)) return true;

  const isOnlyMoved = differences.every((aspect) => aspect === "launch" || aspect === "landing");
  if (!isOnlyMoved) return true;
  // Without a landing there is no launch to act on yet.
  if (differences.length === 0 || plan.landAt === null) return false;
  const isPingToCome = wave.wantsPing && was.ping === "toCome" && !wave.isTooLate;
  return !(isPingToCome && isSmallMove(was, wave));
}

const isSmallMove = (was: Wave, wave: Wave) =>
  [launchOf(was), was.toldLaunchAt].every((known) => Math.abs(launchOf(wave) - known) <= SMALL_MOVE_MS);

/** Once any wave is ready, the organiser hears of each that will no longer come, unless that is their own doing. */
export function dropOutsIn({ before, action, clock, waves }: PlanChange): WaveChange[] {
  if (action.by === before.organiser || !isUnderWay(before, clock.now)) return [];
  return waves.filter(({ was, isRemoved, harms, differences, wave }) => {
    const losesSender = differences.includes("member") && wave.memberId === null;
    return was && !was.isTooLate && was.landAt > clock.now && (isRemoved || losesSender || harms.includes("tooLate"));
  });
}

/** Notes what the sender now knows, and whether a new ping is owed. */
export function withWhatWasTold(each: WaveChange, isTold: boolean, change: PlanChange): Wave {
  const { wave, isOwnDoing } = each;
  const toldLaunchAt = isTold || isOwnDoing ? launchOf(wave) : wave.toldLaunchAt;
  if (stateOf(wave, change.plan, change.clock.now) === "marching") {
    // Whoever claims a wave after its launch has not missed a ping.
    return { ...wave, ping: hasNewListener(each) && wave.ping === "toCome" ? "none" : wave.ping };
  }
  if (!startsNewRound(each, change)) return { ...wave, toldLaunchAt };
  return { ...wave, toldLaunchAt, pingRound: wave.pingRound + 1, ping: "toCome" };
}

const hasNewListener = ({ wave, was, differences }: WaveChange) =>
  differences.includes("member") || (wave.wantsPing && !was?.wantsPing);

function startsNewRound(each: WaveChange, change: PlanChange): boolean {
  const { wave, was, differences } = each;
  const { before, clock } = change;
  if (!was || hasNewListener(each) || !isToLaunch(stateOf(was, before, clock.now))) return true;
  const isMoved = differences.includes("launch");
  // A ping may be on its way at this moment. In a new round it is replaced, and not corrected in silence.
  if (was.ping !== "sent") return isMoved || differences.includes("speed") || isRewritten(each, change);
  // The notice has the new launch, so only one that is far off again needs another ping.
  return wave.isTooLate || (isMoved && launchOf(wave) - clock.now > READY_MS + SMALL_MOVE_MS);
}
