import type { Position } from "../cas/model.ts";

export const GRID_SIZE = 118;
export const LAST_TILE = GRID_SIZE - 1;
export const CENTRE = LAST_TILE / 2;
/** How far the field reaches from the centre, along either diagonal. */
export const FIELD_REACH = 59;

/** A rectangle of tiles: its lowest corner and its extent along each axis. */
export interface Area extends Position {
  readonly width: number;
  readonly height: number;
}

export const square = ({ x, y }: Position, size = 1): Area => ({ x, y, width: size, height: size });

export const GRID = square({ x: 0, y: 0 }, GRID_SIZE);
export const CASTLE_AREA = square({ x: 33, y: 33 }, 52);
export const KEEP = square({ x: 56, y: 56 }, 6);

export const SIDES = ["north", "east", "south", "west"] as const;
export type Side = (typeof SIDES)[number];

export function sideOf({ x, y }: Position): Side {
  if (x + y <= LAST_TILE) return x >= y ? "north" : "west";
  return x >= y ? "east" : "south";
}

export const isOnField = ({ x, y }: Position) =>
  Math.abs(x + y - LAST_TILE) <= FIELD_REACH && Math.abs(x - y) <= FIELD_REACH;

export const contains = (area: Area, { x, y }: Position) =>
  x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;

export const centreOf = ({ x, y, width, height }: Area): Position => ({
  x: x + (width - 1) / 2,
  y: y + (height - 1) / 2,
});

export const squaredDistance = (a: Position, b: Position) => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;

export function tilesOf({ x, y, width, height }: Area): Position[] {
  const tiles: Position[] = [];
  for (let dy = 0; dy < height; dy++) for (let dx = 0; dx < width; dx++) tiles.push({ x: x + dx, y: y + dy });
  return tiles;
}

/** A number for a tile, to key maps and sets with. Footprints reach a little past 0 and 255, hence the room. */
export const tileKey = ({ x, y }: Position) => y * 512 + x;

export const grownByOne = ({ x, y, width, height }: Area): Area => ({
  x: x - 1,
  y: y - 1,
  width: width + 2,
  height: height + 2,
});

export const encloses = (outer: Area, inner: Area) =>
  contains(outer, inner) && contains(outer, { x: inner.x + inner.width - 1, y: inner.y + inner.height - 1 });

export const shareATile = (a: Area, b: Area) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
