import { canAim, type Shooter } from "../cas/attack.ts";
import type { Position, Unit } from "../cas/model.ts";
import type { Fortress, Structure } from "./defence.ts";
import { tileKey } from "./field.ts";
import { groupBy } from "./tally.ts";

export const WEAPONS = ["catapult", "catapultVolley", "arrowVolley"] as const;
export type Weapon = (typeof WEAPONS)[number];

/** A tile, and everyone who aims one kind of weapon at it. */
export interface Target {
  readonly weapon: Weapon;
  readonly position: Position;
  readonly shooters: readonly Shooter[];
}

/** Catapults' targets, then the volleys'; within each, the most wanted first. */
export function targetsOf(placed: readonly Unit[]): Target[] {
  const shots = placed.filter(canAim).flatMap((shooter) => {
    const weapon: Weapon = shooter.type === "catapult" ? "catapult" : shooter.ability;
    return shooter.target ? [{ weapon, position: shooter.target, shooter }] : [];
  });
  return [...groupBy(shots, ({ weapon, position }) => `${weapon} ${tileKey(position)}`).values()]
    .map((same) => ({ weapon: same[0].weapon, position: same[0].position, shooters: same.map((shot) => shot.shooter) }))
    .sort((a, b) => WEAPONS.indexOf(a.weapon) - WEAPONS.indexOf(b.weapon) || b.shooters.length - a.shooters.length);
}

/** How many shooters aim at one type of structure, and over how many of those they spread. */
export interface Aim {
  readonly at: Structure["type"] | "ground";
  readonly shooters: number;
  readonly structures: number;
}

export function aimsAt(fortress: Fortress, targets: readonly Target[]): Aim[] {
  const structureAt = ({ position }: Target) => fortress.byTile.get(tileKey(position));
  return [...groupBy(targets, (target): Aim["at"] => structureAt(target)?.type ?? "ground")]
    .map(([at, same]) => ({
      at,
      shooters: same.reduce((sum, { shooters }) => sum + shooters.length, 0),
      structures: new Set(same.map(structureAt)).size,
    }))
    .sort((a, b) => b.shooters - a.shooters);
}
