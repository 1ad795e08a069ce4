import type { PlanAction } from "./actions.ts";
import type { Difference } from "./differences.ts";
import type { GameClock } from "./game-clock.ts";
import type { Harm } from "./harms.ts";
import type { Plan, Wave } from "./model.ts";

/** What one wave was, and what it becomes. */
export interface WaveChange {
  /** As it becomes or, if it is removed, as it was. */
  readonly wave: Wave;
  /** None for a new wave. */
  readonly was: Wave | undefined;
  readonly isRemoved: boolean;
  readonly differences: readonly Difference[];
  readonly harms: readonly Harm[];
  /** The action is its own sender's, on this very wave. They see the outcome in their answer. */
  readonly isOwnDoing: boolean;
}

/** All that a change comes to. The question before it and the notices after it are both made from this. */
export interface PlanChange {
  readonly before: Plan;
  readonly plan: Plan;
  readonly action: PlanAction;
  /** The game's clock until this change. */
  readonly clockBefore: GameClock;
  readonly clock: GameClock;
  /** Every wave of either plan. */
  readonly waves: readonly WaveChange[];
}
