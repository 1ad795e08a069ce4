import type { Position } from "../cas/model.ts";
import { LAST_TILE } from "../game/field.ts";

/** One of the field's eight symmetries: quarter turns clockwise, then perhaps a left-right mirror. */
export interface Move {
  readonly quarterTurns: number;
  readonly mirrored: boolean;
}

const STAY: Move = { quarterTurns: 0, mirrored: false };

export const ROTATIONS = ["90", "180", "270"] as const;
export const MIRRORS = ["left-right", "top-bottom"] as const;
export type MoveName = (typeof ROTATIONS)[number] | (typeof MIRRORS)[number];

/** The moves as players see them on screen. */
export const MOVES: Readonly<Record<MoveName, Move>> = {
  "90": { quarterTurns: 1, mirrored: false },
  "180": { quarterTurns: 2, mirrored: false },
  "270": { quarterTurns: 3, mirrored: false },
  "left-right": { quarterTurns: 0, mirrored: true },
  "top-bottom": { quarterTurns: 2, mirrored: true },
};

export function combine(first: Move, second: Move): Move {
  // In a mirror, clockwise runs backwards.
  const turns = first.quarterTurns + (first.mirrored ? 4 - second.quarterTurns : second.quarterTurns);
  return { quarterTurns: turns % 4, mirrored: first.mirrored !== second.mirrored };
}

/** A coordinate off the grid is left alone, so that it still fits a byte and never turns into "no target". */
const flip = (coordinate: number) => (coordinate > LAST_TILE ? coordinate : LAST_TILE - coordinate);

export function moveTile(position: Position, { quarterTurns, mirrored }: Move): Position {
  let tile = { x: position.x, y: position.y };
  for (let turn = 0; turn < quarterTurns; turn++) tile = { x: flip(tile.y), y: tile.x };
  return mirrored ? { x: flip(tile.y), y: flip(tile.x) } : tile;
}

export const moveOf = (names: readonly MoveName[] = []): Move => names.map((name) => MOVES[name]).reduce(combine, STAY);
