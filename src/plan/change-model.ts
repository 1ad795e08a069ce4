import type { PlanAction } from "./actions.ts";
import type { Difference } from "./differences.ts";
import type { GameClock } from "./game-clock.ts";
import type { Harm } from "./harms.ts";
import type { Plan, Wave } from "./model.ts";

export interface WaveChange {
  /** The wave as it becomes or, if it is removed, as it was. */
  readonly wave: Wave;
  /** A new wave has no `was`. */
  readonly was: Wave | undefined;
  readonly isRemoved: boolean;
  readonly differences: readonly Difference[];
  readonly harms: readonly Harm[];
  /** The wave's own sender made the change, and sees the outcome in their answer. */
  readonly isOwnDoing: boolean;
}

/** The whole outcome of an action. The question before it and the notices after it are both made from this. */
export interface PlanChange {
  readonly before: Plan;
  readonly plan: Plan;
  readonly action: PlanAction;
  /** The game's clock until this change. */
  readonly clockBefore: GameClock;
  readonly clock: GameClock;
  /** Every wave of the plan before and after. */
  readonly waves: readonly WaveChange[];
}
