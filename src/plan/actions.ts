// What each action does to a plan's waves. change.ts then works out what follows from that.

import { phrase } from "../text/message.ts";
import { Refusal, refusalOr } from "../text/refusal.ts";
import { differences } from "./differences.ts";
import { type Landing, PLAN_LIMITS, type Plan, type Wave, type WaveDraft } from "./model.ts";
import { type Paste, withPaste } from "./pasting.ts";
import { landingForNewWave, placedAt, respaced, tradingLandings, withOrderNoted } from "./placing.ts";
import { landingIfGoingNow } from "./rescue.ts";
import { isSameName } from "./row-matching.ts";
import { backInOrderIfInTime, leftAfterAll, mayHaveLeft, outOfOrder, recalled } from "./slips.ts";
import { firstLandingOf, isCommittedIn, isMarchingIn, launchOf, type Situation, withoutStragglers } from "./states.ts";
import { rereadLanding } from "./typed/landing.ts";

export type WaveEdit = Partial<Pick<Wave, "march" | "speed" | "name" | "formation" | "hasCaptain" | "troops">>;

type WaveAction = { readonly waveId: number } & (
  | { readonly type: "edit"; readonly edit: WaveEdit }
  | { readonly type: "ping"; readonly wantsPing: boolean }
  | { readonly type: "claim"; readonly memberName: string }
  | { readonly type: "unclaim" }
  | { readonly type: "give"; readonly memberId: string; readonly memberName: string }
  /** Sets the wave's seconds after the first landing. With `null`, the gap places it again. */
  | { readonly type: "ownSeconds"; readonly seconds: number | null }
  /** The wave did not leave, or was called back. */
  | { readonly type: "recall" }
  /** The wave did leave after all. */
  | { readonly type: "undoRecall" }
  /** The wave has just missed its launch, and leaves in about a minute instead. */
  | { readonly type: "goNow" }
  | { readonly type: "remove" }
);

/** `by` is the member who acts. Whether they may is for the command's guard to say. */
export type PlanAction = { readonly by: string } & (
  | WaveAction
  | { readonly type: "join"; readonly wave: WaveDraft }
  | { readonly type: "paste"; readonly paste: Paste }
  | { readonly type: "landing"; readonly landing: Landing }
  | { readonly type: "gap"; readonly gap: number }
  | { readonly type: "order"; readonly waveIds: readonly number[] }
  /** The game's clock turns out to be so many minutes ahead of UTC. */
  | { readonly type: "clock"; readonly offset: number }
  | { readonly type: "cancel" }
);

export function applyAction(plan: Plan, action: PlanAction, situation: Situation): Plan {
  const changed = act(plan, action, situation);
  if (changed.waves.length > PLAN_LIMITS.waves) throw new Refusal(phrase("plan.full", { limit: PLAN_LIMITS.waves }));
  return changed;
}

function act(plan: Plan, action: PlanAction, situation: Situation): Plan {
  switch (action.type) {
    case "join": {
      const landAt = landingForNewWave(plan, action.wave.hasCaptain, isCommittedIn(situation));
      return { ...plan, waves: [...plan.waves, placedAt(action.wave, landAt)] };
    }
    case "paste":
      return { ...plan, waves: withPaste(plan, action.paste, situation) };
    case "landing":
      return withLanding(plan, action.landing, situation);
    case "gap":
      if (action.gap === plan.gap) return plan;
      return { ...plan, gap: action.gap, waves: respaced({ ...plan, gap: action.gap }, isMarchingIn(situation)) };
    case "order":
      return withOrder(plan, action.waveIds, situation);
    case "clock":
      return withClock(plan, action.offset, situation);
    case "cancel":
      return { ...plan, waves: [] };
    default:
      return withWaveChanged(plan, action, situation);
  }
}

/** Every wave that has not left keeps its seconds after the first landing. */
function withLanding(plan: Plan, { landAt, typed }: Landing, situation: Situation): Plan {
  if (landAt === plan.landAt) return { ...plan, typedLanding: typed };
  const shift = landAt - firstLandingOf(plan);
  const isMarching = isMarchingIn(situation);
  const waves = plan.waves.map((wave) =>
    isMarching(wave) ? outOfOrder(wave, plan) : { ...wave, landAt: wave.landAt + shift },
  );
  const moved = { ...plan, landAt, typedLanding: typed, waves };
  for (const [index, was] of plan.waves.entries()) {
    const wave = waves[index];
    if (wave && !isMarching(was)) waves[index] = backInOrderIfInTime(wave, moved, situation.now);
  }
  return moved;
}

function withOrder(plan: Plan, waveIds: readonly number[], situation: Situation): Plan {
  const keepsLanding = (wave: Wave) => wave.isStraggler || isMarchingIn(situation)(wave);
  const named = waveIds.flatMap((id) => plan.waves.find((wave) => wave.id === id) ?? []);
  const wanted = [...new Set([...named, ...plan.waves])].map((wave, place, all) => ({
    ...wave,
    isOrderedAhead: wave.hasCaptain && withoutStragglers(all.slice(place)).some(({ hasCaptain }) => !hasCaptain),
  }));
  const movable = wanted.filter((wave) => !keepsLanding(wave));
  return { ...plan, waves: [...plan.waves.filter(keepsLanding), ...tradingLandings(movable)] };
}

/** The typed words are read again on the new clock, as of the moment when they were typed. */
function withClock(plan: Plan, offset: number, situation: Situation): Plan {
  const { typedLanding, landAt } = plan;
  if (!typedLanding || landAt === null || plan.waves.some(isCommittedIn(situation))) return plan;
  const landing = refusalOr(() => rereadLanding(typedLanding, offset));
  // On the new clock, "today 18:00" may have been past when it was typed.
  if (landing instanceof Refusal) return plan;
  const isOverOnBothClocks = Math.max(landAt, landing.landAt) <= situation.now;
  return isOverOnBothClocks ? plan : withLanding(plan, landing, situation);
}

function withWaveChanged(plan: Plan, action: WaveAction & { by: string }, situation: Situation): Plan {
  const wave = plan.waves.find(({ id }) => id === action.waveId);
  if (!wave) throw new Refusal(phrase("plan.waveGone"));
  const others = { ...plan, waves: plan.waves.filter((other) => other !== wave) };
  const changed = changedWave(wave, others, action, situation);
  const isUnderWay = isMarchingIn(situation)(wave) && action.type !== "recall" && action.type !== "undoRecall";
  const isRetimed = changed && (changed.landAt !== wave.landAt || launchOf(changed) !== launchOf(wave));
  const isRemovedBeforeLanding = !changed && wave.landAt > situation.now;
  if (isUnderWay && (isRetimed || isRemovedBeforeLanding)) throw new Refusal(phrase("plan.isMarching"));
  if (!changed) {
    const { memberId, memberName, sender, name, isDropOutTold } = wave;
    return {
      ...others,
      withdrawn: [...plan.withdrawn, { memberId, memberName, sender, name, isDropOutTold }].slice(-PLAN_LIMITS.waves),
    };
  }

  const result = { ...plan, waves: [...others.waves, changed] };
  if (action.type !== "ownSeconds" || action.seconds === null) return result;
  return { ...result, waves: withOrderNoted(result, (each) => each === changed) };
}

function changedWave(
  wave: Wave,
  others: Plan,
  action: WaveAction & { by: string },
  situation: Situation,
): Wave | undefined {
  switch (action.type) {
    case "edit": {
      const asTyped = { ...wave, ...action.edit };
      const isRetimed = launchOf(asTyped) !== launchOf(wave);
      const edited = isRetimed ? backInOrderIfInTime(asTyped, others, situation.now) : asTyped;
      const isCorrection = wave.memberId === action.by && differences(wave, edited).length > 0;
      return {
        ...edited,
        ...(isCorrection && asPasted(wave)),
        isOrderedAhead: wave.isOrderedAhead && edited.hasCaptain,
      };
    }
    case "ping":
      return { ...wave, wantsPing: action.wantsPing };
    case "claim":
      if (wave.memberId !== null && wave.memberId !== action.by) throw new Refusal(phrase("plan.claimed"));
      return { ...wave, memberId: action.by, memberName: action.memberName, wantsPing: true };
    case "give": {
      if (wave.memberId !== null && isMarchingIn(situation)(wave)) throw new Refusal(phrase("plan.claimed"));
      const { memberId, memberName } = action;
      // A pasted name stays, so that its row still finds the wave. The name of its former member does not.
      const isFormerMembers = wave.memberId !== null && isSameName(wave.sender, wave.memberName || wave.sender);
      const sender = isFormerMembers ? memberName : wave.sender;
      return wave.memberId === memberId ? wave : { ...wave, memberId, memberName, sender, wantsPing: true };
    }
    case "unclaim":
      if (!wave.isPasted) return wave;
      return { ...wave, memberId: null, memberName: "", wantsPing: false, pastedMarch: null, pastedName: null };
    case "ownSeconds":
      if (action.seconds === null) return { ...wave, hasOwnSeconds: false, isOrderedAhead: false };
      return { ...wave, hasOwnSeconds: true, landAt: firstLandingOf(others) + action.seconds * 1000 };
    case "recall":
      return isMarchingIn(situation)(wave) ? recalled(wave, others, situation) : wave;
    case "undoRecall":
      return mayHaveLeft(wave, situation.stateOf(wave), situation.now) ? leftAfterAll(wave, others) : wave;
    case "goNow": {
      const landAt = landingIfGoingNow(others, wave, situation.now);
      if (landAt === undefined) throw new Refusal(phrase("plan.cannotGoNow"));
      return {
        ...outOfOrder(wave, others),
        landAt,
        isStraggler: true,
        isOrderedAhead: false,
        ...(wave.memberId === action.by && asPasted(wave)),
      };
    }
    case "remove":
      return undefined;
  }
}

const asPasted = ({ isPasted, march, name, pastedMarch, pastedName }: Wave) =>
  isPasted && { pastedMarch: pastedMarch ?? march, pastedName: pastedName ?? name };
