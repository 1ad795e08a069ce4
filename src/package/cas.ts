// The entry `shk-formation-bot/cas`. Nothing here may import from Node, so that it can be bundled for a web page.

import * as attack from "../cas/attack.ts";
import type { Cas, Unit } from "../cas/model.ts";
import * as cas from "../cas/parse.ts";
import { type Bytes, checkBytes, checkPlaced, checkString } from "./arguments.ts";

export type { Attack, Cas, Castle, Defender, Garrison, Piece, Position, Unit } from "../cas/model.ts";
export { ParseError, type ParseErrorCode } from "../cas/parse-error.ts";

/**
 * Reads the bytes of a `.cas` file: an attack, a castle or a garrison.
 * The bytes tell which; only a file with no records goes by its name.
 * @throws ParseError, and nothing else, whatever the bytes.
 */
export const parseCas = (bytes: Bytes, fileName = ""): Cas =>
  cas.parseCas(checkBytes(bytes), checkString("fileName", fileName));

/**
 * Reads an attack's units, in file order.
 * @throws ParseError, with the code `not-cas` for a castle or a garrison.
 */
export const parseFormation = (bytes: Bytes): Unit[] => cas.parseFormation(checkBytes(bytes));

/**
 * Writes an attack file.
 * @throws RangeError for a unit that the format cannot hold.
 */
export const encodeFormation = (units: readonly Unit[]): Uint8Array =>
  attack.encodeFormation(checkPlaced("units", units));
