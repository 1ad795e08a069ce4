import type { Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { type Side, sideOf } from "./field.ts";

/** Players put a peasant or two on the other sides to draw the defenders' fire. */
const LEAST_SHARE_OF_AN_ATTACK = 0.05;

/** The troops on one side of the field. */
export interface Wing {
  readonly side: Side;
  readonly count: number;
  /** A decoy is a few foot soldiers, and does not count as an attack from its side. */
  readonly isDecoy: boolean;
}

/** The largest wing comes first. */
export function wingsOf(placed: readonly Unit[]): Wing[] {
  return [...groupBy(placed, ({ position }) => sideOf(position))]
    .map(([side, units]) => ({
      side,
      count: units.length,
      isDecoy:
        units.length < LEAST_SHARE_OF_AN_ATTACK * placed.length &&
        units.every(({ type }) => type !== "catapult" && type !== "captain"),
    }))
    .sort((a, b) => b.count - a.count);
}

export const attackedSides = (wings: readonly Wing[]): Side[] =>
  wings.filter(({ isDecoy }) => !isDecoy).map(({ side }) => side);
