import { promisify } from "node:util";
import { crc32, deflate } from "node:zlib";
import type { Bitmap } from "./bitmap.ts";

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const BIT_DEPTH = 8;
const INDEXED_COLOUR = 3;
/** These are the lowest levels that keep a full army, and its siege of a full castle, under 150 kB. */
const LEVELS = { plain: 3, detailed: 6 };
/** One chunk holds a whole picture, so that zlib's thread needs no turn of the event loop until it is done. */
const CHUNK_BYTES = 256 * 1024;

/** Writes a 256-colour PNG, which the canvas's own encoder cannot: a third of the size in a fraction of the time. */
export async function encodePng({ width, height, palette, rows, isDetailed }: Bitmap): Promise<Buffer> {
  const level = isDetailed ? LEVELS.detailed : LEVELS.plain;
  return Buffer.concat([
    SIGNATURE,
    ...chunk("IHDR", Buffer.concat([uint32(width), uint32(height), Buffer.of(BIT_DEPTH, INDEXED_COLOUR, 0, 0, 0)])),
    ...chunk("PLTE", palette.toBytes()),
    ...chunk("IDAT", await promisify(deflate)(rows, { level, chunkSize: CHUNK_BYTES })),
    ...chunk("IEND", Buffer.of()),
  ]);
}

function chunk(type: string, data: Uint8Array): Uint8Array[] {
  const checked = Buffer.concat([Buffer.from(type), data]);
  return [uint32(data.length), checked, uint32(crc32(checked))];
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
