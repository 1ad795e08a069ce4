import { ParseError } from "../cas/parse-error.ts";
import type { Size } from "../raster/geometry.ts";
import { pngSize, readPngRows } from "../raster/png-reader.ts";
import { phrase } from "../text/message.ts";
import { DIGITS, damagedAt, SEPARATOR } from "./design-string.ts";

export const DESIGN_PICTURE = { side: 746, bytes: 4 * 1024 * 1024 } as const;

/** The string runs down short columns in the picture's top margin, inside a frame. */
const STRIP = { x: 50, y: 2, height: 14 };
const FRAME = [0x66, 0x00, 0x66];
const CODES = { separator: 254, end: 255 };

export const pictureTooLarge = () =>
  new ParseError("too-large", phrase("design.tooLarge", { limit: DESIGN_PICTURE.bytes / 1024 / 1024 }));

/** Lets a caller refuse a picture before fetching or decoding it. */
export function checkPictureSides(size: Size | undefined): void {
  const { side } = DESIGN_PICTURE;
  if (size && (size.width !== side || size.height !== side))
    throw new ParseError("not-cas", phrase("design.scaled", { size: `${size.width} × ${size.height}` }));
}

/** The string that the Designer hid in a PNG, or nothing if it is some other picture of that size. */
export function designIn(png: Uint8Array): string | undefined {
  const size = pngSize(png);
  checkPictureSides(size);
  if (png.length > DESIGN_PICTURE.bytes) throw pictureTooLarge();
  const pixels = size && readPngRows(png, STRIP.y + STRIP.height);
  if (!pixels) throw new ParseError("truncated", phrase("design.brokenPng"));
  const pixelAt = (x: number, y: number) => pixels.subarray(4 * (y * size.width + x), 4 * (y * size.width + x) + 3);

  const leftEdge = Array.from({ length: STRIP.height }, (_, row) => pixelAt(STRIP.x - 1, STRIP.y + row));
  if (!leftEdge.every((pixel) => FRAME.every((channel, at) => pixel[at] === channel))) return undefined;

  let design = "";
  for (let index = 0; index < (size.width - STRIP.x) * STRIP.height; index++) {
    const x = STRIP.x + Math.floor(index / STRIP.height);
    const y = STRIP.y + (index % STRIP.height);
    const [red, green = 0, blue = 0] = pixelAt(x, y);
    // Each pixel holds one byte: its high half in green's low four bits, and its low half in blue's high four.
    const value = (green % 16) * 16 + (blue >> 4);
    if (red === 0 && value === CODES.end) return design;
    const character = value === CODES.separator ? SEPARATOR : DIGITS[value];
    if (red !== 0 || !character) break;
    design += character;
  }
  throw damagedAt(design.length);
}
