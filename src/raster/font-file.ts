import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const TRUE_TYPE = 0x00010000;
const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;

/** A TrueType file begins with a list of its tables, each with its offset and length. */
function isWhole(font: Buffer): boolean {
  const entries = Array.from({ length: font.readUInt16BE(4) }, (_, index) => HEADER_BYTES + index * ENTRY_BYTES);
  const isInFile = (entry: number) => font.readUInt32BE(entry + 8) + font.readUInt32BE(entry + 12) <= font.length;
  return font.readUInt32BE(0) === TRUE_TYPE && entries.every(isInFile);
}

/**
 * Reads a package's font, and checks it, because the canvas does not. It crashes on an empty file, draws nothing with
 * one that is cut short, and takes a font of the system's for any other.
 */
export function readFont(file: string): Buffer {
  try {
    const font = readFileSync(createRequire(import.meta.url).resolve(file));
    if (!isWhole(font)) throw new Error("The file is damaged.");
    return font;
  } catch (cause) {
    throw new Error(`Cannot load the font ${file}`, { cause });
  }
}
