import { canAim, type Shooter } from "../cas/attack.ts";
import type { Position, Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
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

/**
 * Where the game aims a shooter whose own target is missing or outside the castle area. `undefined` if its own target
 * is valid.
 */
export function reaimOf({ position, target }: Shooter): Position | undefined {
  if (target && contains(CASTLE_AREA, target)) return undefined;
  const [dx, dy] = INWARD[sideOf(position)];
  const intoCastle = (coordinate: number) =>
    Math.min(Math.max(coordinate, CASTLE_AREA.x), CASTLE_AREA.x + CASTLE_AREA.width - 1);
  return { x: intoCastle(position.x + dx * REAIM_DISTANCE), y: intoCastle(position.y + dy * REAIM_DISTANCE) };
}

/** Catapults' targets, then the volleys'; within each, the most wanted first. */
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
      shooters: same.reduce((sum, { shooters }) => sum + shooters.length, 0),
      structures: new Set(same.map(structureAt)).size,
    }))
    .sort((a, b) => b.shooters - a.shooters);
}
