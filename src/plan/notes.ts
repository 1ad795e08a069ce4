// What a plan remembers of a change: who knows what, and which pings are owed.

import type { PlanChange, WaveChange } from "./change-model.ts";
import type { Plan, Wave, Withdrawn } from "./model.ts";
import { mayHaveCardInIt } from "./rescue.ts";
import { mayBeSameWave } from "./row-matching.ts";
import { departureOf } from "./slips.ts";
import { isToLaunch, isUnderWay, launchOf, READY_MS, REMINDER_MS, stateOf } from "./states.ts";
import {
  dropOutsIn,
  isBackIn,
  isListedOnJoin,
  isMovedAfterPing,
  isNews,
  isRewritten,
  SMALL_MOVE_MS,
  toldWithdrawalOf,
} from "./telling.ts";

/** A wave that is put off by more than this gets another reminder. */
const PUT_OFF_MS = 3_600_000;

/** The plan after a change, with notes of what its senders and its organiser now know. */
export function withNotes(change: PlanChange): Plan {
  const { before, plan, waves } = change;
  const dropOuts = dropOutsIn(change);
  const isDropOutTold = (each: WaveChange) =>
    dropOuts.includes(each) || (each.wave.isDropOutTold && !isBackIn(each, before));
  const hasReturned = (withdrawn: Withdrawn) =>
    waves.some(({ wave, harms }) => harms.includes("returns") && mayBeSameWave(wave, withdrawn));
  const backIn = waves.filter((each) => isBackIn(each, before)).map((each) => toldWithdrawalOf(each, before));
  const noted = (withdrawn: Withdrawn): Withdrawn => {
    if (backIn.includes(withdrawn)) return { ...withdrawn, isDropOutTold: false };
    const isNew = !before.withdrawn.includes(withdrawn);
    return isNew && dropOuts.some(({ isRemoved }) => isRemoved) ? { ...withdrawn, isDropOutTold: true } : withdrawn;
  };
  return {
    ...plan,
    waves: waves
      .filter(({ isRemoved }) => !isRemoved)
      .map((each) => ({
        ...withWhatWasTold(each, change),
        ...reminderAfter(each, change),
        leftAs: departureAfter(each, change),
        hasPlayedCard: hasPlayedCard(each),
        isDropOutTold: isDropOutTold(each),
      })),
    withdrawn: plan.withdrawn.filter((withdrawn) => !hasReturned(withdrawn)).map(noted),
  };
}

/** Notes what the sender now knows, and whether a new ping is owed. */
function withWhatWasTold(each: WaveChange, change: PlanChange): Wave {
  const { wave, isOwnDoing } = each;
  const isTold = isNews(each, change) || isOwnDoing || isListedOnJoin(each, change);
  const toldLaunchAt = isTold ? launchOf(wave) : wave.toldLaunchAt;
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

/** The organiser has to hear of a wave that loses its sender, however late. Under way, they get a notice instead. */
const isGivenUp = ({ wave, differences }: WaveChange, { before, action, clock }: PlanChange) =>
  differences.includes("member") &&
  wave.memberId === null &&
  action.by !== before.organiser &&
  !isUnderWay(before, clock.now);

function reminderAfter(each: WaveChange, change: PlanChange): Partial<Wave> {
  const { wave, was } = each;
  const { plan, clock } = change;
  if (isGivenUp(each, change)) return { isReminderOwed: true, reminderRound: wave.reminderRound + 1 };
  const launch = launchOf(wave);
  const movedByMs = was ? Math.abs(launch - launchOf(was)) : Infinity;
  if (movedByMs === 0 && !hasNewListener(each)) return {};
  // A small move comes without a notice, so it must not cost a reminder that was about to come.
  const wasAboutToCome = wave.isReminderOwed && movedByMs <= SMALL_MOVE_MS && !hasNewListener(each);
  const isInTime = plan.landAt === null || launch - clock.now >= REMINDER_MS || wasAboutToCome;
  const isReminderOwed = isInTime && (wave.remindedOf === null || launch - wave.remindedOf > PUT_OFF_MS);
  const lastOneStands = !isReminderOwed && !wave.isReminderOwed && !hasNewListener(each);
  return { isReminderOwed, reminderRound: wave.reminderRound + (lastOneStands ? 0 : 1) };
}

/** After several moves, the time that a sender in the game goes by is still that of their last ping. */
function departureAfter(each: WaveChange, change: PlanChange): Wave["leftAs"] {
  const { wave, was, differences, isOwnDoing } = each;
  // Nobody has left with a wave that gets another sender, or whose sender gives it another launch.
  const hasStayed = differences.includes("member") || (isOwnDoing && differences.includes("launch"));
  if (hasStayed && wave.leftAs?.movedInRound !== undefined) return null;
  const isNoted = wave.leftAs?.movedInRound === was?.pingRound;
  if (!was || isNoted || !isMovedAfterPing(each, change)) return wave.leftAs;
  return { ...departureOf(was, change.before), movedInRound: was.pingRound };
}

const hasPlayedCard = ({ wave, was }: WaveChange) =>
  wave.hasPlayedCard || (!!was && wave.speed === 1 && mayHaveCardInIt(wave.march, was));
