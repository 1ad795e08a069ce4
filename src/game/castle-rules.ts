import type { Position } from "../cas/model.ts";
import { CASTLE_AREA, centreOf, contains, KEEP, square, tileKey, tilesOf } from "./field.ts";
import { type Structure, THE_KEEP } from "./structure.ts";

export type FlawCode =
  "outOfBounds" | "piecesOverlap" | "towersTouch" | "tooMuchMoat" | "tooManyGuardHouses" | "sealedKeep";

/** A rule that a castle breaks, and the pieces that the game would skip or refuse for it. For a sealed keep that is the keep. */
export interface Flaw {
  readonly code: FlawCode;
  readonly structures: readonly Structure[];
}

const MOST_MOAT = 500;
const MOST_GUARD_HOUSES = 38;
/** The keep and the ring of tiles round it. */
const KEEP_YARD = square({ x: KEEP.x - 1, y: KEEP.y - 1 }, KEEP.width + 2);
const STAND_APART: readonly Structure["type"][] = [
  "lookoutTower",
  "smallTower",
  "largeTower",
  "greatTower",
  "stoneGatehouse",
  "woodenGatehouse",
];
/** The game puts these there itself, so the builder's rules are not theirs. */
const NOT_BUILT: readonly Structure["type"][] = ["tunnel", "rock"];

/** `pieces` are in the file's order, in which the game builds: of two that clash, the later one is at fault. */
export function flawsOf(pieces: readonly Structure[]): Flaw[] {
  const flawed: Record<FlawCode, Structure[]> = {
    sealedKeep: [],
    outOfBounds: [],
    piecesOverlap: [],
    towersTouch: [],
    tooMuchMoat: [],
    tooManyGuardHouses: [],
  };
  const standing: Structure[] = [];
  const [taken, tall] = [new Set<number>(), new Set<number>()];
  for (const piece of pieces) {
    const { type, area } = piece;
    const tiles = tilesOf(area);
    if (NOT_BUILT.includes(type)) {
      if (type === "rock") standing.push(piece);
      continue;
    }
    if (!tiles.every((tile) => contains(CASTLE_AREA, tile) && !contains(KEEP_YARD, tile))) {
      flawed.outOfBounds.push(piece);
      continue;
    }
    const standsApart = STAND_APART.includes(type);
    const touches = () =>
      tilesOf(square({ x: area.x - 1, y: area.y - 1 }, area.width + 2)).some((tile) => tall.has(tileKey(tile)));
    if (tiles.some((tile) => taken.has(tileKey(tile)))) flawed.piecesOverlap.push(piece);
    else if (standsApart && touches()) flawed.towersTouch.push(piece);
    for (const key of tiles.map(tileKey)) {
      taken.add(key);
      if (standsApart) tall.add(key);
    }
    standing.push(piece);
  }
  flawed.tooMuchMoat = standing.filter(({ type }) => type === "moat").slice(MOST_MOAT);
  flawed.tooManyGuardHouses = standing.filter(({ type }) => type === "guardHouse").slice(MOST_GUARD_HOUSES);
  if (!hasWayOut(standing)) flawed.sealedKeep.push(THE_KEEP);
  return (Object.keys(flawed) as FlawCode[])
    .map((code) => ({ code, structures: flawed[code] }))
    .filter(({ structures }) => structures.length > 0);
}

/** Pits and a gatehouse's middle lane can be walked. Everything else blocks, moat too. */
function blockedTilesOf({ type, area, passage }: Structure): Position[] {
  const middle = centreOf(area);
  const isLane = ({ x, y }: Position) =>
    passage === "north-south" ? x === middle.x : passage === "east-west" && y === middle.y;
  return type === "killingPit" ? [] : tilesOf(area).filter((tile) => !isLane(tile));
}

function hasWayOut(standing: readonly Structure[]): boolean {
  const closed = new Set(standing.flatMap(blockedTilesOf).map(tileKey));
  const reached = tilesOf(KEEP_YARD);
  for (const { x, y } of reached) {
    if (!contains(CASTLE_AREA, { x, y })) return true;
    for (const next of [
      { x: x + 1, y },
      { x: x - 1, y },
      { x, y: y + 1 },
      { x, y: y - 1 },
    ]) {
      if (closed.has(tileKey(next))) continue;
      closed.add(tileKey(next));
      reached.push(next);
    }
  }
  return false;
}
