import { applyAction, isCommittedIn, type PlanAction, type Situation } from "./actions.ts";
import type { Plan, Wave } from "./model.ts";
import { withCaptainsLast } from "./placing.ts";
import { launchOf, stateOf } from "./states.ts";

/** A launch that moves by no more than this keeps its ping, and its sender gets no notice. */
const SMALL_MOVE_MS = 30_000;

/** Something that a wave's sender has to be told. */
export interface News {
  readonly wave: Wave;
  readonly kind: "newLaunch" | "newMarch" | "tooLate" | "removed" | "unclaimed";
}

/** A reason to ask before the change is made. */
export interface Concern {
  readonly wave: Wave;
  /** The change touches a wave that is ready or marching, or makes one too late. */
  readonly kind: "ready" | "marching" | "tooLate";
}

export interface PlanChange {
  readonly plan: Plan;
  readonly news: readonly News[];
  readonly concerns: readonly Concern[];
}

/**
 * The one way in which a plan changes. It gives the new plan and whom that affects, and keeps the rules in docs/plans.md.
 * @throws Refusal if the action cannot be done, as when it would move an army that has left.
 */
export function changePlan(before: Plan, action: PlanAction, now: number): PlanChange {
  const acted = withLateness(before, applyAction(before, action, situationOf(before, now)), now);
  const captainsLast = withCaptainsLast(acted, isCommittedIn(situationOf(acted, now)));
  const settled = withLateness(acted, { ...acted, waves: captainsLast }, now);

  const waves = settled.waves.map((wave) => withPingRound(waveIn(before, wave), wave, now));
  const plan = { ...settled, waves };
  // Members see in their own answer what they have done to their own wave, and are not asked about it.
  const ownWaveId = ownWaveIn(before, action);
  return {
    plan,
    news: newsOf(before, plan, action, now).filter(({ wave }) => wave.id !== ownWaveId),
    concerns: ownWaveId === undefined ? concernsOf(before, plan, action, now) : [],
  };
}

const situationOf = (plan: Plan, now: number): Situation => ({ now, stateOf: (wave) => stateOf(wave, plan, now) });

/** The same wave, as that plan has it. */
const waveIn = ({ waves }: Plan, { id }: Wave) => waves.find((wave) => wave.id === id);

function ownWaveIn(plan: Plan, action: PlanAction): number | undefined {
  if (action.type === "join") return action.wave.id;
  if (action.type === "claim") return action.waveId;
  // Own seconds are the organiser's doing, even on the organiser's own wave.
  if (!("waveId" in action) || action.type === "ownSeconds") return undefined;
  return plan.waves.find(({ id, memberId }) => id === action.waveId && memberId === action.by)?.id;
}

/** A wave that has just got its launch is too late if that is past. */
function withLateness(before: Plan, after: Plan, now: number): Plan {
  const waves = after.waves.map((wave) => {
    const earlier = waveIn(before, wave);
    const isUnmoved = earlier && launchOf(earlier) === launchOf(wave);
    return isUnmoved ? wave : { ...wave, isTooLate: after.landAt !== null && launchOf(wave) <= now };
  });
  return { ...after, waves };
}

/** Whether the sender has to learn of the launch afresh: it has moved far, at once or bit by bit, or is back on. */
function isNewLaunch(earlier: Wave | undefined, wave: Wave, now: number): boolean {
  if (!earlier || (launchOf(earlier) <= now && launchOf(wave) > now)) return true;
  return [launchOf(earlier), earlier.toldLaunchAt].some((known) => Math.abs(launchOf(wave) - known) > SMALL_MOVE_MS);
}

/** A new launch, or someone new to hear of it, earns a new ping. */
function withPingRound(earlier: Wave | undefined, wave: Wave, now: number): Wave {
  const hasNewListener = earlier?.memberId !== wave.memberId || (wave.wantsPing && !earlier.wantsPing);
  if (!hasNewListener && !isNewLaunch(earlier, wave, now)) return wave;
  return { ...wave, toldLaunchAt: launchOf(wave), pingRound: wave.pingRound + 1 };
}

const becameTooLate = (before: Plan, wave: Wave) => wave.isTooLate && !waveIn(before, wave)?.isTooLate;

/** However small the change: only its sender can tell whether it is right, and a wrong march misses its second. */
function hasNewMarch(before: Plan, wave: Wave): boolean {
  const earlier = waveIn(before, wave);
  return wave.march !== earlier?.march || wave.speed !== earlier.speed;
}

function newsOfMove(before: Plan, wave: Wave): News {
  if (wave.isTooLate) return { wave, kind: "tooLate" };
  return { wave, kind: hasNewMarch(before, wave) ? "newMarch" : "newLaunch" };
}

function newsOf(before: Plan, after: Plan, action: PlanAction, now: number): News[] {
  const isToLand = (wave: Wave) => stateOf(wave, before, now) !== "marching" || wave.landAt > now;
  const ofOthers = before.waves.filter((wave) => wave.memberId !== action.by && isToLand(wave));
  const removed = ofOthers.filter((wave) => !waveIn(after, wave));
  const unclaimed = ofOthers.filter((wave) => waveIn(after, wave)?.memberId === null);
  const moved = after.waves.filter((wave) => {
    const earlier = waveIn(before, wave);
    const isHandedOver = wave.memberId !== earlier?.memberId;
    const isNews =
      isHandedOver || hasNewMarch(before, wave) || becameTooLate(before, wave) || isNewLaunch(earlier, wave, now);
    return after.landAt !== null && isNews;
  });
  const news = [
    ...moved.map((wave) => newsOfMove(before, wave)),
    ...removed.map((wave): News => ({ wave, kind: "removed" })),
    ...unclaimed.map((wave): News => ({ wave, kind: "unclaimed" })),
  ];
  return news.filter(({ wave }) => wave.memberId !== null);
}

function concernsOf(before: Plan, after: Plan, action: PlanAction, now: number): Concern[] {
  const differsIn = (plan: Plan, wave: Wave) => {
    const later = waveIn(plan, wave);
    return !later || launchOf(later) !== launchOf(wave) || later.landAt !== wave.landAt;
  };
  // A marching wave never moves, so what touches it is whatever would have moved it, had it not left.
  const hadNoneLeft = action.type === "clock" ? after : asIfNoneHadLeft(before, action, now);
  const touched = before.waves.flatMap((wave): Concern[] => {
    const kind = stateOf(wave, before, now);
    const losesSender = wave.memberId !== null && waveIn(after, wave)?.memberId === null;
    if (kind === "ready" && (losesSender || differsIn(after, wave))) return [{ wave, kind }];
    const isRecalled = action.type === "recall" && action.waveId === wave.id;
    return kind === "marching" && (isRecalled || differsIn(hadNoneLeft, wave)) ? [{ wave, kind }] : [];
  });
  const tooLate = after.waves.filter((wave) => becameTooLate(before, wave));
  return [...touched, ...tooLate.map((wave): Concern => ({ wave, kind: "tooLate" }))];
}

function asIfNoneHadLeft(plan: Plan, action: PlanAction, now: number): Plan {
  return applyAction(plan, action, { now, stateOf: () => "open" });
}
