import type { Cas, Piece, Unit } from "../cas/model.ts";
import * as cas from "../cas/parse.ts";
import * as design from "../designer/design-string.ts";
import { openAny } from "../designer/open.ts";
import { type Bytes, checkBytes, checkPlaced, checkString, wrongArgument } from "./arguments.ts";
import { readBytes } from "./read-file.ts";

/**
 * Reads an attack, a castle or a garrison, or a Castle Designer string or picture as a castle.
 * The bytes tell which; only a file with no records goes by its name.
 * @throws ParseError, and nothing else, whatever the bytes.
 */
export const parseCas = (bytes: Bytes, fileName = ""): Cas =>
  openAny(checkString("fileName", fileName), checkBytes(bytes)).cas;

/** Reads an attack's units from disk. Rejects with a `ParseError`. */
export async function parseFormationFile(path: string | URL): Promise<Unit[]> {
  // Node takes a path in a Buffer too. A .cas file always has a zero, and a path never.
  const isPath =
    typeof path === "string" || path instanceof URL || (Buffer.isBuffer(path) && !Buffer.from(path).includes(0));
  if (!isPath) throw wrongArgument("path", "a string or a URL", path, "Bytes go to parseFormation.");
  return cas.parseFormation(await readBytes(path, cas.MAX_FILE_BYTES));
}

/**
 * Reads a Castle Designer string.
 * @throws ParseError, and nothing else, whatever the text.
 */
export const parseDesign = (text: string): Piece[] => design.parseDesign(checkString("text", text));

/** Writes a Castle Designer string. It leaves out tunnels, rocks, unknown pieces and whatever starts outside the castle area. */
export const encodeDesign = (pieces: readonly Piece[]): string => design.encodeDesign(checkPlaced("pieces", pieces));
