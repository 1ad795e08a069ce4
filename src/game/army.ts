import { canAim } from "../cas/attack.ts";
import type { Attack, Position, Unit } from "../cas/model.ts";
import { type ArmyCost, armyCost } from "./army-cost.ts";
import { type Deployment, deploy } from "./deploy.ts";
import type { Side } from "./field.ts";
import { type Order, ordersOf, type Team, teamsOf } from "./orders.ts";
import { attackedSides, type Wing, wingsOf } from "./sides.ts";
import { delayHolds, type Hold, TACTICS } from "./tactics.ts";
import { type Count, tally } from "./tally.ts";
import { reaimOf } from "./targets.ts";
import { attackWarnings, type Warning } from "./warnings.ts";

export const TROOP_TYPES = ["peasant", "archer", "pikeman", "swordsman", "catapult", "captain"] as const;
export const UNIT_TYPES = [...TROOP_TYPES, "unknown"] as const;
/** The size of a village's army at each level of Command research. */
const COMMAND_LIMITS = [10, 20, 30, 50, 70, 100, 150, 200, 300, 500];

export interface Army extends Deployment {
  readonly total: number;
  /** The six troop types, and unknown units if there are any. */
  readonly counts: readonly Count<Unit["type"]>[];
  readonly wings: readonly Wing[];
  /** The sides that the army attacks from, the strongest first. A decoy's side is none of them. */
  readonly sides: readonly Side[];
  readonly orders: readonly Order[];
  readonly teams: readonly Team[];
  readonly holds: ReadonlyMap<Unit, Hold>;
  /** No Command level is enough for more than 500 units: those need a capital. */
  readonly research: { readonly tactics: number; readonly command: number | "capital" };
  /** The cost of the units that deploy. */
  readonly cost: ArmyCost;
  readonly warnings: readonly Warning[];
}

export function summariseAttack(attack: Attack): Army {
  const { units } = attack;
  const deployment = deploy(units);
  const { placed } = deployment;
  const holds = delayHolds(placed);
  const orders = ordersOf(units, new Set(placed), holds);
  const wings = wingsOf(placed);
  return {
    ...deployment,
    total: units.length,
    counts: tally(UNIT_TYPES, units).filter(({ type, count }) => type !== "unknown" || count > 0),
    wings,
    sides: attackedSides(wings),
    orders,
    teams: teamsOf(orders),
    holds,
    research: {
      tactics: Math.max(
        0,
        ...orders.map(({ captain, deployed }) => (deployed ? TACTICS[captain.ability].research : 0)),
      ),
      command: commandLevelFor(placed.length),
    },
    cost: armyCost(placed),
    warnings: attackWarnings(attack, deployment, holds),
  };
}

function commandLevelFor(armySize: number): number | "capital" {
  const index = COMMAND_LIMITS.findIndex((limit) => armySize <= limit);
  return index === -1 ? "capital" : index + 1;
}

/** The deployed shooters that the game aims itself, by their place in the file. */
export function reaimedIn(units: readonly Unit[], { dropped }: Deployment): { index: number; target: Position }[] {
  const leftOut = new Set(dropped.map(({ index }) => index));
  return units.flatMap((unit, index) => {
    const target = canAim(unit) && !leftOut.has(index) && reaimOf(unit);
    return target ? [{ index, target }] : [];
  });
}
