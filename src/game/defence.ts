import type { Castle, Defender, Garrison, Piece, Position } from "../cas/model.ts";
import { type CastleCost, type CastleNeeds, priceCastle } from "./castle-cost.ts";
import { type Flaw, flawsOf } from "./castle-rules.ts";
import { type Structure, structuresIn, THE_KEEP } from "./structure.ts";
import { type Count, tally } from "./tally.ts";
import { TileMap } from "./tile-map.ts";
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

export interface Fortress {
  readonly total: number;
  readonly counts: readonly Count<Piece["type"]>[];
  readonly structures: readonly Structure[];
  structureAt(tile: Position): Structure | undefined;
  readonly cost: CastleCost;
  readonly needs: CastleNeeds;
  readonly flaws: readonly Flaw[];
  readonly warnings: readonly Warning[];
}

export function summariseCastle(castle: Castle): Fortress {
  const pieces = structuresIn(castle);
  const counts = tally(PIECE_TYPES, castle.pieces).filter(({ count }) => count > 0);
  const flaws = flawsOf(pieces);
  const structures = [...pieces, THE_KEEP];
  const numbers = new TileMap();
  for (const [index, { area }] of structures.entries()) numbers.fill(area, index + 1);
  return {
    total: pieces.length,
    counts,
    ...priceCastle(counts),
    flaws,
    structures,
    structureAt: (tile) => structures[numbers.at(tile) - 1],
    warnings: [...flaws.map((flaw) => ({ code: flaw.code, count: flaw.structures.length })), ...fileWarnings(castle)],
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
