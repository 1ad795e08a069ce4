// Who hears of a change: its maker before it, and the senders and the organiser after it.

import type { PlanChange, WaveChange } from "./change-model.ts";
import { landingMoveFor } from "./harms.ts";
import type { Plan, Wave } from "./model.ts";
import { mayBeSameWave } from "./row-matching.ts";
import { isToLaunch, isUnderWay, launchOf, stateOf } from "./states.ts";

/** A sender whose ping is still to come need not hear of a move of up to this much. */
export const SMALL_MOVE_MS = 30_000;

export const isChanged = ({ was, isRemoved, differences }: WaveChange) => !was || isRemoved || differences.length > 0;

/** The waves that a question lists. */
export const shownIn = ({ waves }: PlanChange) => waves.filter((each) => isChanged(each) || each.harms.length > 0);

/** Whoever changes other people's waves, or harms their own by a change of the whole plan, sees that first. */
export function needsQuestion(change: PlanChange): boolean {
  const { action } = change;
  // A join can only push a captain later, and a manager may not be allowed to see the plan.
  if (action.type === "join" || action.type === "clock") return false;
  // Going late moves nobody, but it may send an army in alone.
  if (action.type === "goNow") return true;
  // Even the organiser's own wave becomes another member's.
  if (action.type === "give") return change.waves.some(isChanged);
  const isOwnWaveAction = change.waves.some(({ isOwnDoing }) => isOwnDoing) && action.type !== "ownSeconds";
  return shownIn(change).some((each) => {
    const isOthers = each.was?.memberId !== action.by && !each.isOwnDoing;
    return (isChanged(each) && isOthers) || (each.harms.length > 0 && !isOwnWaveAction);
  });
}

/** Whether a launch that is still to be made now reads differently, because the game's clock was set. */
export const isRewritten = ({ wave }: WaveChange, { plan, clock, clockBefore }: PlanChange) =>
  clock.offset !== clockBefore.offset && plan.landAt !== null && isToLaunch(stateOf(wave, plan, clock.now));

/** The member who has to hear of a change: the wave's sender or, if their claim is undone, who that was. */
export const senderOf = ({ wave, was }: WaveChange) => wave.memberId ?? was?.memberId ?? null;

/** The member whose wave was given to another. */
export const formerSenderOf = ({ wave, was }: WaveChange) =>
  wave.memberId !== null && was?.memberId !== wave.memberId ? (was?.memberId ?? null) : null;

/** Whether the wave's sender gets a notice. Whoever made the change reads of it in their answer instead. */
export const isToldOf = (each: WaveChange, change: PlanChange) =>
  senderOf(each) !== change.action.by && isNews(each, change);

/** The answer to a join lists the member's other waves, in case the new one was meant as a correction. */
export const isListedOnJoin = ({ wave, isOwnDoing }: WaveChange, { action }: PlanChange) =>
  action.type === "join" && wave.memberId === action.by && !isOwnDoing;

/** The acting member's other waves, as far as the change has touched them. */
export const ownNewsIn = (change: PlanChange) =>
  change.waves.filter((each) => senderOf(each) === change.action.by && isNews(each, change));

export function isNews(each: WaveChange, change: PlanChange): boolean {
  const { wave, was, isRemoved, differences, isOwnDoing } = each;
  const { before, plan, clock } = change;
  const hasLanded = was && stateOf(was, before, clock.now) === "marching" && was.landAt <= clock.now;
  const isRecalled = differences.includes("lateness") || differences.includes("launch");
  if (senderOf(each) === null || isOwnDoing || (hasLanded && !isRecalled)) return false;
  if (isRemoved || !was || landingMoveFor(wave, before, plan, clock.now) || isRewritten(each, change)) return true;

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

/** A new wave of a sender who had withdrawn stands for the withdrawn one. */
export const toldWithdrawalOf = ({ wave, was }: WaveChange, { withdrawn }: Plan) =>
  was ? undefined : withdrawn.find((earlier) => earlier.isDropOutTold && mayBeSameWave(wave, earlier));

/** Whether a wave that the organiser heard had dropped out, or was going late, is to land with the rest after all. */
export function isBackIn(each: WaveChange, before: Plan): boolean {
  const { wave, was, isRemoved, differences } = each;
  if (isRemoved || wave.isTooLate) return false;
  if (!was) return toldWithdrawalOf(each, before) !== undefined;
  if (was.isStraggler && !wave.isStraggler) return true;
  return was.isDropOutTold && (was.isTooLate || (differences.includes("member") && wave.memberId !== null));
}

/** Somebody else has moved a launch that was pinged and is still to come, so its sender may not hear of that in time. */
export function isMovedAfterPing(
  { was, differences, isOwnDoing }: WaveChange,
  { before, action, clock }: PlanChange,
): boolean {
  const isMoved = differences.includes("launch") && !isOwnDoing && action.type !== "undoRecall";
  return isMoved && was?.ping === "sent" && isToLaunch(stateOf(was, before, clock.now));
}
