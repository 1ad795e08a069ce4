import { PIECE_KINDS, type PieceKind } from "../cas/castle.ts";
import type { Castle, Defender, Garrison, Piece } from "../cas/model.ts";
import { type Area, KEEP, square, tileKey, tilesOf } from "./field.ts";
import { type Count, tally } from "./tally.ts";
import { fileWarnings, type Warning } from "./warnings.ts";

/** The order in which a castle's pieces are listed: towers, gates, buildings, then what comes by the tile. */
const PIECE_TYPES = [
  "greatTower",
  "largeTower",
  "smallTower",
  "lookoutTower",
  "woodenTower",
  "ballistaTower",
  "turret",
  "bombard",
  "stoneGatehouse",
  "woodenGatehouse",
  "guardHouse",
  "smelter",
  "stoneWall",
  "woodenWall",
  "moat",
  "killingPit",
  "tunnel",
  "rock",
  "unknown",
] as const;
const DEFENDER_TYPES = [
  "peasant",
  "archer",
  "pikeman",
  "swordsman",
  "catapult",
  "captain",
  "oilPot",
  "unknown",
] as const;

/** A piece on the ground that it covers. */
export interface Structure {
  readonly type: Piece["type"] | "keep";
  readonly area: Area;
  readonly passage?: PieceKind["passage"];
}

/** Every castle has one, so no file holds it. */
export const THE_KEEP: Structure = { type: "keep", area: KEEP };

export interface Fortress {
  readonly total: number;
  readonly counts: readonly Count<Piece["type"]>[];
  readonly structures: readonly Structure[];
  /** What stands on each tile, by `tileKey`. */
  readonly byTile: ReadonlyMap<number, Structure>;
  readonly warnings: readonly Warning[];
}

export function summariseCastle(castle: Castle): Fortress {
  const pieces = castle.pieces.map(({ type, position }, index): Structure => {
    const { size = 1, passage } = PIECE_KINDS[castle.codes[index] ?? 0] ?? {};
    // An even square has no middle tile. The game's x, y is then left of the middle in x and past it in y.
    const corner = { x: position.x - Math.floor((size - 1) / 2), y: position.y - Math.floor(size / 2) };
    return { type, area: square(corner, size), passage };
  });
  const structures = [...pieces, THE_KEEP];
  const byTile = new Map<number, Structure>();
  for (const structure of structures) for (const tile of tilesOf(structure.area)) byTile.set(tileKey(tile), structure);
  return {
    total: pieces.length,
    counts: tally(PIECE_TYPES, castle.pieces).filter(({ count }) => count > 0),
    structures,
    byTile,
    warnings: fileWarnings(castle),
  };
}

export interface Guard {
  readonly total: number;
  readonly counts: readonly Count<Defender["type"]>[];
  readonly aggressive: number;
  readonly reinforcements: number;
  readonly units: readonly Defender[];
  readonly warnings: readonly Warning[];
}

export function summariseGarrison(garrison: Garrison): Guard {
  const { units } = garrison;
  return {
    total: units.length,
    counts: tally(DEFENDER_TYPES, units).filter(({ count }) => count > 0),
    aggressive: units.filter(({ aggressive }) => aggressive).length,
    reinforcements: units.filter(({ reinforcement }) => reinforcement).length,
    units,
    warnings: fileWarnings(garrison),
  };
}
