import { applyAction, type PlanAction } from "./actions.ts";
import type { PlanChange, WaveChange } from "./change-model.ts";
import { differences } from "./differences.ts";
import type { GameClock } from "./game-clock.ts";
import { harmsTo } from "./harms.ts";
import type { Plan } from "./model.ts";
import { withNotes } from "./notes.ts";
import { withCaptainsLast } from "./placing.ts";
import { isCommittedIn, launchOf, type Situation, stateOf, waveIn } from "./states.ts";

/**
 * Every action on a plan goes through this function, which keeps the rules in docs/plans.md.
 * @throws Refusal if the action cannot be done, as when it would move an army that has left.
 */
export function changePlan(before: Plan, action: PlanAction, clockBefore: GameClock): PlanChange {
  const { now } = clockBefore;
  const acted = withLateness(before, applyAction(before, action, situationOf(before, now)), now);
  const captainsLast = withCaptainsLast(acted, isCommittedIn(situationOf(acted, now)));
  const settled = withLateness(acted, { ...acted, waves: captainsLast }, now);

  const clock = action.type === "clock" ? { now, offset: action.offset } : clockBefore;
  const change = {
    before,
    plan: settled,
    action,
    clockBefore,
    clock,
    waves: waveChanges(before, settled, action, now),
  };
  return { ...change, plan: withNotes(change) };
}

const situationOf = (plan: Plan, now: number): Situation => ({ now, stateOf: (wave) => stateOf(wave, plan, now) });

/** A wave that has just got its launch is too late if that is past. */
function withLateness(before: Plan, after: Plan, now: number): Plan {
  const waves = after.waves.map((wave) => {
    const earlier = waveIn(before, wave);
    const isUnmoved = earlier && launchOf(earlier) === launchOf(wave);
    const hasLeftAfterAll = earlier?.leftAs && !wave.leftAs;
    return isUnmoved || hasLeftAfterAll ? wave : { ...wave, isTooLate: after.landAt !== null && launchOf(wave) <= now };
  });
  return { ...after, waves };
}

function waveChanges(before: Plan, after: Plan, action: PlanAction, now: number): WaveChange[] {
  const ownWaveId = ownWaveIn(before, action);
  const removed = before.waves.filter((wave) => !waveIn(after, wave));
  return [...after.waves, ...removed].map((wave) => {
    const was = waveIn(before, wave);
    const isRemoved = removed.includes(wave);
    return {
      wave,
      was,
      isRemoved,
      differences: was ? differences(was, wave) : [],
      harms: isRemoved ? [] : harmsTo(wave, before, after, now),
      isOwnDoing: wave.id === ownWaveId,
    };
  });
}

function ownWaveIn(plan: Plan, action: PlanAction): number | undefined {
  if (action.type === "join") return action.wave.id;
  if (action.type === "claim") return action.waveId;
  // A wave that is given away concerns the member who gets it.
  if (!("waveId" in action) || action.type === "give") return undefined;
  return plan.waves.find(({ id, memberId }) => id === action.waveId && memberId === action.by)?.id;
}
