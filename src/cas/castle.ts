import type { Castle, Piece, PieceType, Position } from "./model.ts";
import type { RecordReader } from "./record-reader.ts";

export interface PieceKind {
  readonly type: PieceType;
  /** The side of the piece's square, in tiles. */
  readonly size: number;
  /** The axis along which a gatehouse is passed. */
  readonly passage?: "north-south" | "east-west";
}

export const PIECE_KINDS: Readonly<Record<number, PieceKind>> = {
  11: { type: "lookoutTower", size: 2 },
  12: { type: "smallTower", size: 3 },
  13: { type: "largeTower", size: 4 },
  14: { type: "greatTower", size: 5 },
  21: { type: "woodenTower", size: 2 },
  31: { type: "guardHouse", size: 3 },
  32: { type: "smelter", size: 4 },
  33: { type: "woodenWall", size: 1 },
  34: { type: "stoneWall", size: 1 },
  35: { type: "moat", size: 1 },
  36: { type: "killingPit", size: 1 },
  37: { type: "stoneGatehouse", size: 3, passage: "north-south" },
  38: { type: "stoneGatehouse", size: 3, passage: "east-west" },
  39: { type: "woodenGatehouse", size: 3, passage: "north-south" },
  40: { type: "woodenGatehouse", size: 3, passage: "east-west" },
  41: { type: "turret", size: 2 },
  42: { type: "ballistaTower", size: 3 },
  43: { type: "tunnel", size: 1 },
  44: { type: "bombard", size: 3 },
  51: { type: "rock", size: 1 },
  52: { type: "rock", size: 1 },
  53: { type: "rock", size: 1 },
  54: { type: "rock", size: 1 },
  55: { type: "rock", size: 2 },
  56: { type: "rock", size: 2 },
  57: { type: "rock", size: 3 },
};

export function readCastle(reader: RecordReader): Castle {
  const records = reader.records(() => ({ position: reader.position(), code: reader.byte(), flag: reader.byte() }));
  const pieces = records.map(({ position, code }): Piece => {
    const type = PIECE_KINDS[code]?.type;
    return type ? { type, position } : { type: "unknown", position, code };
  });
  return { kind: "castle", pieces, codes: records.map(({ code }) => code), trailingBytes: reader.remaining };
}

export function encodeCastle({ pieces, codes }: Pick<Castle, "pieces" | "codes">): Uint8Array {
  const bytes = new Uint8Array(4 + 4 * pieces.length);
  new DataView(bytes.buffer).setInt32(0, pieces.length, true);
  for (const [index, { position }] of pieces.entries())
    bytes.set([position.x, position.y, codes[index] ?? 0], 4 + 4 * index);
  return bytes;
}

/**
 * The offset from a piece's x, y to its lowest corner. An even square has no middle tile: the game's is left of it in
 * x, and past it in y.
 */
export const cornerOffset = (size: number): Position => ({
  x: 0 - Math.floor((size - 1) / 2),
  y: 0 - Math.floor(size / 2),
});
