import type { Position, Unit } from "../cas/model.ts";
import { type Area, CASTLE_AREA, isOnField, shareATile, sideOf, square, tilesOf } from "./field.ts";
import { TileMap } from "./tile-map.ts";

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
  readonly #taken = new TileMap();

  /** Why nothing can be placed on `footprint`, if so. */
  obstacle(footprint: Area): DropReason | undefined {
    if (!tilesOf(footprint).every(isOnField)) return "offField";
    if (shareATile(CASTLE_AREA, footprint)) return "inCastleArea";
    return this.isFree(footprint) ? undefined : "tileTaken";
  }

  isFree(footprint: Area): boolean {
    return this.#taken.isEmpty(footprint);
  }

  take(footprint: Area): void {
    this.#taken.fill(footprint);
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
