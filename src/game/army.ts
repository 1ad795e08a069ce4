import { canAim } from "../cas/attack.ts";
import type { Attack, Captain, Position, Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { type ArmyCost, armyCost } from "./army-cost.ts";
import { type Deployment, deploy } from "./deploy.ts";
import { type Side, sideOf } from "./field.ts";
import { captainsByTime, delayHolds, type Hold, TACTICS } from "./tactics.ts";
import { type Count, tally } from "./tally.ts";
import { reaimOf } from "./targets.ts";
import { attackWarnings, type Warning } from "./warnings.ts";

export const TROOP_TYPES = ["peasant", "archer", "pikeman", "swordsman", "catapult", "captain"] as const;
export const UNIT_TYPES = [...TROOP_TYPES, "unknown"] as const;
/** The size of a village's army at each level of Command research. */
const COMMAND_LIMITS = [10, 20, 30, 50, 70, 100, 150, 200, 300, 500];

/** What one captain does, and when. */
export interface Order {
  /** His number on the card and in the picture, from 1. */
  readonly number: number;
  readonly captain: Captain;
  readonly deployed: boolean;
  /** The seconds of the battle during which his tactic is at work. */
  readonly from: number;
  readonly until: number;
  /** How many units his Delay holds, himself included. */
  readonly holds: number;
}

export interface Army extends Deployment {
  readonly total: number;
  /** The six troop types, and unknown units if there are any. */
  readonly counts: readonly Count<Unit["type"]>[];
  /** The strongest first. */
  readonly sides: readonly Side[];
  readonly orders: readonly Order[];
  readonly holds: ReadonlyMap<Unit, Hold>;
  /** No Command level is enough for more than 500 units: those need a capital. */
  readonly research: { readonly tactics: number; readonly command: number | "capital" };
  /** Of the units that deploy. */
  readonly cost: ArmyCost;
  readonly warnings: readonly Warning[];
}

export function summariseAttack(attack: Attack): Army {
  const { units } = attack;
  const deployment = deploy(units);
  const { placed } = deployment;
  const holds = delayHolds(placed);
  const orders = ordersOf(units, new Set(placed), holds);
  return {
    ...deployment,
    total: units.length,
    counts: tally(UNIT_TYPES, units).filter(({ type, count }) => type !== "unknown" || count > 0),
    sides: [...groupBy(placed, ({ position }) => sideOf(position))]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([side]) => side),
    orders,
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

function ordersOf(units: readonly Unit[], placed: ReadonlySet<Unit>, holds: ReadonlyMap<Unit, Hold>): Order[] {
  const held = groupBy(holds.values(), ({ by }) => by);
  return captainsByTime(units).map((captain, index) => ({
    number: index + 1,
    captain,
    deployed: placed.has(captain),
    from: captain.ability === "delay" ? 0 : captain.waitTime,
    until: captain.waitTime + TACTICS[captain.ability].lasts,
    holds: held.get(captain)?.length ?? 0,
  }));
}
