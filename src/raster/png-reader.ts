import { crc32, inflateSync } from "node:zlib";
import { decodeRows } from "./canvas.ts";
import type { Size } from "./geometry.ts";

const SIGNATURE = "89504e470d0a1a0a";
const HEADER_BYTES = 24;
/** Only these chunks are decoded. Others could hold a colour profile, which would change the values, or unpack to any size. */
const PIXEL_CHUNKS = ["IHDR", "PLTE", "IDAT", "IEND"];

/** Encoders write chunks of 8 KiB or more, so this is ten times what the largest picture needs. */
const MOST_CHUNKS = 5000;

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array) => Buffer.from(buffer, byteOffset, length);

export const isPng = (bytes: Uint8Array) => bufferOf(bytes).toString("hex", 0, SIGNATURE.length / 2) === SIGNATURE;

/** Reads the header alone, so that a size can be refused before the picture is decoded. */
export function pngSize(bytes: Uint8Array): Size | undefined {
  const png = bufferOf(bytes);
  if (png.length < HEADER_BYTES || png.toString("latin1", 12, 16) !== "IHDR") return undefined;
  return { width: png.readUInt32BE(16), height: png.readUInt32BE(20) };
}

/** A pixel has 64 bits at most. A row starts with a filter byte, and interlacing nearly doubles the rows. */
const mostPixelBytes = ({ width, height }: Size) => height * (8 * width + 2) + 7;

/** The decoder unpacks all that it is given, although it needs no more than the picture's size calls for. */
function unpacksWithin(packed: Buffer, maxOutputLength: number): boolean {
  try {
    inflateSync(packed, { maxOutputLength });
    return true;
  } catch {
    return false;
  }
}

/** Red, green, blue and alpha of the first rows, or nothing if the file is cut short or damaged. */
export function readPngRows(bytes: Uint8Array, rows: number): Uint8ClampedArray | undefined {
  const png = bufferOf(bytes);
  const kept = [png.subarray(0, SIGNATURE.length / 2)];
  const packed = [];
  let at = SIGNATURE.length / 2;
  let type = "";
  for (let chunks = 1; type !== "IEND"; chunks++) {
    const end = at + 12 + (at + 12 <= png.length ? png.readUInt32BE(at) : 0);
    if (end > png.length || chunks > MOST_CHUNKS) return undefined;
    type = png.toString("latin1", at + 4, at + 8);
    if (PIXEL_CHUNKS.includes(type)) {
      if (crc32(png.subarray(at + 4, end - 4)) !== png.readUInt32BE(end - 4)) return undefined;
      kept.push(png.subarray(at, end));
    }
    if (type === "IDAT") packed.push(png.subarray(at + 8, end - 4));
    at = end;
  }
  const size = pngSize(png);
  if (!size || !unpacksWithin(Buffer.concat(packed), mostPixelBytes(size))) return undefined;
  return decodeRows(Buffer.concat(kept), rows);
}
