import { type Area, CASTLE_AREA, contains, encloses, grownByOne, KEEP, shareATile, square, tilesOf } from "./field.ts";
import { type Structure, THE_KEEP } from "./structure.ts";
import { TileMap } from "./tile-map.ts";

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
const KEEP_YARD = grownByOne(KEEP);
const STAND_APART: readonly Structure["type"][] = [
  "lookoutTower",
  "smallTower",
  "largeTower",
  "greatTower",
  "stoneGatehouse",
  "woodenGatehouse",
];
/** The game puts these pieces there itself, so the builder's rules do not apply to them. */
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
  const built = new TileMap();
  const towersAndGates = new TileMap();
  for (const piece of pieces) {
    const { type, area } = piece;
    if (NOT_BUILT.includes(type)) {
      if (type === "rock") standing.push(piece);
      continue;
    }
    if (!encloses(CASTLE_AREA, area) || shareATile(KEEP_YARD, area)) {
      flawed.outOfBounds.push(piece);
      continue;
    }
    const standsApart = STAND_APART.includes(type);
    if (!built.isEmpty(area)) flawed.piecesOverlap.push(piece);
    else if (standsApart && !towersAndGates.isEmpty(grownByOne(area))) flawed.towersTouch.push(piece);
    built.fill(area);
    if (standsApart) towersAndGates.fill(area);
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
function blockedAreasOf({ type, area, passage }: Structure): Area[] {
  const { x, y } = area;
  if (passage === "north-south") return [x, x + 2].map((wall) => ({ ...area, x: wall, width: 1 }));
  if (passage === "east-west") return [y, y + 2].map((wall) => ({ ...area, y: wall, height: 1 }));
  return type === "killingPit" ? [] : [area];
}

function hasWayOut(standing: readonly Structure[]): boolean {
  const closed = new TileMap();
  for (const area of standing.flatMap(blockedAreasOf)) closed.fill(area);
  const reached = tilesOf(KEEP_YARD);
  for (const { x, y } of reached) {
    if (!contains(CASTLE_AREA, { x, y })) return true;
    for (const next of [
      { x: x + 1, y },
      { x: x - 1, y },
      { x, y: y + 1 },
      { x, y: y - 1 },
    ]) {
      if (closed.at(next)) continue;
      closed.fill(square(next));
      reached.push(next);
    }
  }
  return false;
}
