import { cornerOffset, PIECE_KINDS, type PieceKind } from "../cas/castle.ts";
import type { Castle, Piece } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { type Area, KEEP, sideOf, square } from "./field.ts";

/** A piece on the ground that it covers. */
export interface Structure {
  readonly type: Piece["type"] | "keep";
  readonly area: Area;
  readonly passage?: PieceKind["passage"];
}

/** Every castle has a keep, so no file holds it. */
export const THE_KEEP: Structure = { type: "keep", area: KEEP };

export const structuresIn = ({ pieces, codes }: Castle): Structure[] =>
  pieces.map(({ type, position }, index) => {
    const { size = 1, passage } = PIECE_KINDS[codes[index] ?? 0] ?? {};
    const { x, y } = cornerOffset(size);
    return { type, area: square({ x: position.x + x, y: position.y + y }, size), passage };
  });

const KINDS_BY_TYPE = groupBy(
  Object.entries(PIECE_KINDS).map(([code, kind]) => ({ ...kind, code: Number(code) })),
  ({ type }) => type,
);

/** Gives bare pieces their codes. They hold no gatehouse's direction, so each faces the side that it is on. */
export function castleOf(pieces: readonly Piece[]): Castle {
  const codes = pieces.map((piece) => {
    if (piece.type === "unknown") return piece.code;
    const facing = ["north", "south"].includes(sideOf(piece.position)) ? "north-south" : "east-west";
    return KINDS_BY_TYPE.get(piece.type)?.find(({ passage = facing }) => passage === facing)?.code ?? 0;
  });
  return { kind: "castle", pieces, codes, trailingBytes: 0 };
}
