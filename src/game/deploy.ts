import type { Position, Unit } from "../cas/model.ts";
import { type Area, CASTLE_AREA, contains, isOnField, sideOf, square, tileKey, tilesOf } from "./field.ts";

export const DROP_REASONS = ["offField", "inCastleArea", "tileTaken"] as const;
export type DropReason = (typeof DROP_REASONS)[number];

export function catapultFootprint({ x, y }: Position): Area {
  const side = sideOf({ x, y });
  return side === "north" || side === "south"
    ? { x: x - 1, y: y - 1, width: 2, height: 3 }
    : { x: x - 1, y, width: 3, height: 2 };
}

export const footprintOf = ({ type, position }: Unit): Area =>
  type === "catapult" ? catapultFootprint(position) : square(position);

/** The attackers' ground, and which of its tiles are taken. */
export class Ground {
  readonly #taken = new Set<number>();

  /** Why nothing can be placed on `footprint`, if so. */
  obstacle(footprint: Area): DropReason | undefined {
    const tiles = tilesOf(footprint);
    if (!tiles.every(isOnField)) return "offField";
    if (tiles.some((tile) => contains(CASTLE_AREA, tile))) return "inCastleArea";
    return tiles.some((tile) => this.#taken.has(tileKey(tile))) ? "tileTaken" : undefined;
  }

  take(footprint: Area): void {
    for (const tile of tilesOf(footprint)) this.#taken.add(tileKey(tile));
  }
}

export interface Dropped {
  /** The unit's place in the file, from 0. */
  readonly index: number;
  readonly unit: Unit;
  readonly reason: DropReason;
}

export interface Deployment {
  readonly placed: readonly Unit[];
  readonly dropped: readonly Dropped[];
}

/** Places the units as the game does: in file order, leaving out whatever does not fit. */
export function deploy(units: readonly Unit[]): Deployment {
  const ground = new Ground();
  const placed: Unit[] = [];
  const dropped: Dropped[] = [];
  for (const [index, unit] of units.entries()) {
    const footprint = footprintOf(unit);
    const reason = ground.obstacle(footprint);
    if (reason) {
      dropped.push({ index, unit, reason });
    } else {
      ground.take(footprint);
      placed.push(unit);
    }
  }
  return { placed, dropped };
}
