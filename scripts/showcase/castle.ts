import { PIECE_KINDS } from "../../src/cas/castle.ts";
import type { Position } from "../../src/cas/model.ts";
import { type Area, square, tileKey, tilesOf } from "../../src/game/field.ts";
import { casBytes } from "../../test/support/cas-bytes.ts";

const CODES = {
  lookout: 11,
  small: 12,
  large: 13,
  great: 14,
  guardHouse: 31,
  smelter: 32,
  wall: 34,
  moat: 35,
  pit: 36,
  gateNorthSouth: 37,
  gateEastWest: 38,
  turret: 41,
  ballista: 42,
};
const TROOPS = { swordsman: 71, archer: 72, pikeman: 73, oilPot: 75, captain: 85 };

/** The same square on each of the four sides, by its lowest corner. */
const allRound = (x: number, y: number, size: number): Position[] => {
  const far = (low: number) => 118 - size - low;
  return [
    { x, y },
    { x: far(y), y: x },
    { x: far(x), y: far(y) },
    { x: y, y: far(x) },
  ];
};
const ring = (low: number) => Array.from({ length: 117 - 2 * low }, (_, at) => allRound(low + at, low, 1)).flat();

const pieces: number[][] = [];
const taken = new Set<number>();

/** Builds where there is room, so that walls close up to the towers that came before. */
function build(code: number, corners: readonly Position[]): void {
  const size = PIECE_KINDS[code]?.size ?? 1;
  for (const corner of corners) {
    const tiles = tilesOf(square(corner, size)).map(tileKey);
    if (tiles.some((tile) => taken.has(tile))) continue;
    for (const tile of tiles) taken.add(tile);
    pieces.push([corner.x + Math.floor((size - 1) / 2), corner.y + Math.floor(size / 2), code, 0]);
  }
}

build(CODES.great, allRound(48, 48, 5));
build(CODES.large, allRound(40, 40, 4));
build(CODES.gateNorthSouth, [
  { x: 57, y: 75 },
  { x: 58, y: 40 },
]);
build(CODES.gateEastWest, [
  { x: 49, y: 57 },
  { x: 66, y: 58 },
]);
build(CODES.small, [...allRound(49, 40, 3), ...allRound(66, 40, 3), { x: 65, y: 75 }]);
build(CODES.lookout, [
  { x: 40, y: 58 },
  { x: 76, y: 58 },
]);
build(CODES.ballista, [
  { x: 57, y: 66 },
  { x: 58, y: 49 },
]);
build(CODES.turret, allRound(45, 45, 2));
build(CODES.smelter, [{ x: 71, y: 57 }]);
build(CODES.guardHouse, [...allRound(53, 44, 3), ...allRound(62, 44, 3)]);
build(CODES.wall, [...ring(41), ...ring(50)]);
build(
  CODES.pit,
  [
    { x: 57, y: 78 },
    { x: 58, y: 35 },
  ].flatMap((corner) => tilesOf({ ...corner, width: 3, height: 5 })),
);
build(CODES.moat, [...ring(36), ...ring(37)]);

/** Two stone rings with their gates at right angles, a moat, and pits on the causeways. */
export const TWO_RINGS = casBytes([pieces.length], ...pieces);

const post = (code: number, areas: readonly Area[], aggressive = 0) =>
  areas.flatMap(tilesOf).map(({ x, y }) => [x, y, code, aggressive, 0]);
const defenders = [
  ...post(TROOPS.archer, [
    ...allRound(49, 49, 3).map((corner) => square(corner, 3)),
    ...allRound(41, 41, 2).map((corner) => square(corner, 2)),
  ]),
  ...post(
    TROOPS.oilPot,
    [55, 56, 60, 61].map((x) => square({ x, y: 76 })),
  ),
  ...post(TROOPS.pikeman, [
    { x: 57, y: 70, width: 4, height: 3 },
    { x: 57, y: 44, width: 4, height: 2 },
  ]),
  ...post(
    TROOPS.swordsman,
    [
      { x: 64, y: 56, width: 1, height: 6 },
      { x: 53, y: 54, width: 1, height: 6 },
    ],
    1,
  ),
  ...post(TROOPS.captain, [square({ x: 58, y: 63 })]),
];

/** Archers on the towers, oil over the gate, pikemen behind it, and swordsmen round the keep. */
export const TWO_RINGS_GARRISON = casBytes([-1, defenders.length], ...defenders);
