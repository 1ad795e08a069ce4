import { canAim, type Shooter } from "../cas/attack.ts";
import type { Position, Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { clustersOf } from "./clusters.ts";
import type { Fortress } from "./defence.ts";
import { CASTLE_AREA, contains, sideOf, tileKey } from "./field.ts";
import type { Structure } from "./structure.ts";

const WEAPONS = ["catapult", "catapultVolley", "arrowVolley"] as const;
export type Weapon = (typeof WEAPONS)[number];

/** A tile, and everyone who aims one kind of weapon at it. */
export interface Target {
  readonly weapon: Weapon;
  readonly position: Position;
  readonly shooters: readonly Shooter[];
  /** The file does not name this tile: the game picks it. */
  readonly isReaimed: boolean;
}

const REAIM_DISTANCE = 35;
const INWARD = { north: [0, 1], south: [0, -1], west: [1, 0], east: [-1, 0] } as const;

/** The target that the game gives a shooter who stands there. */
export function defaultTarget(position: Position): Position {
  const [dx, dy] = INWARD[sideOf(position)];
  const intoCastle = (coordinate: number) =>
    Math.min(Math.max(coordinate, CASTLE_AREA.x), CASTLE_AREA.x + CASTLE_AREA.width - 1);
  return { x: intoCastle(position.x + dx * REAIM_DISTANCE), y: intoCastle(position.y + dy * REAIM_DISTANCE) };
}

/** Where the game aims a shooter whose own target is missing or outside the castle area. */
export const reaimOf = ({ position, target }: Shooter): Position | undefined =>
  target && contains(CASTLE_AREA, target) ? undefined : defaultTarget(position);

/** Catapults' targets come before the volleys', and within each the most wanted comes first. */
export function targetsOf(placed: readonly Unit[]): Target[] {
  const shots = placed.filter(canAim).flatMap((shooter) => {
    const weapon: Weapon = shooter.type === "catapult" ? "catapult" : shooter.ability;
    const reaim = reaimOf(shooter);
    const position = reaim ?? shooter.target;
    return position ? [{ weapon, position, shooter, isReaimed: !!reaim }] : [];
  });
  const byTarget = groupBy(shots, ({ weapon, position, isReaimed }) => `${weapon} ${tileKey(position)} ${isReaimed}`);
  return [...byTarget.values()]
    .map((same) => {
      const [{ weapon, position, isReaimed }] = same;
      return { weapon, position, isReaimed, shooters: same.map((shot) => shot.shooter) };
    })
    .sort((a, b) => WEAPONS.indexOf(a.weapon) - WEAPONS.indexOf(b.weapon) || b.shooters.length - a.shooters.length);
}

/** The editor sets catapults two tiles apart and their rows three, and their default targets lie as they stand. */
const PATCH_REACH = 3;

/** Neighbouring tiles that catapults bombard. */
export interface Patch {
  readonly targets: readonly Target[];
  readonly catapults: number;
}

export const shootersAt = (targets: readonly Target[]) =>
  targets.reduce((sum, { shooters }) => sum + shooters.length, 0);

/** The most heavily bombarded patch comes first. */
export function patchesOf(targets: readonly Target[]): Patch[] {
  const bombarded = targets.filter(({ weapon }) => weapon === "catapult");
  return clustersOf(bombarded, () => PATCH_REACH)
    .map((neighbours) => ({ targets: neighbours, catapults: shootersAt(neighbours) }))
    .sort((a, b) => b.catapults - a.catapults);
}

/** How many shooters aim at one type of structure, and over how many of those they spread. */
export interface Aim {
  readonly at: Structure["type"] | "ground";
  readonly shooters: number;
  readonly structures: number;
}

export function aimsAt(fortress: Fortress, targets: readonly Target[]): Aim[] {
  const structureAt = ({ position }: Target) => fortress.structureAt(position);
  return [...groupBy(targets, (target): Aim["at"] => structureAt(target)?.type ?? "ground")]
    .map(([at, same]) => ({
      at,
      shooters: shootersAt(same),
      structures: new Set(same.map(structureAt)).size,
    }))
    .sort((a, b) => b.shooters - a.shooters);
}
