import { phrase } from "../text/message.ts";
import { readAttack } from "./attack.ts";
import { readCastle } from "./castle.ts";
import { isNameList, kindByName } from "./file-name.ts";
import { readGarrison } from "./garrison.ts";
import type { Attack, Cas, Unit } from "./model.ts";
import { ParseError } from "./parse-error.ts";
import { RecordReader } from "./record-reader.ts";

export const MAX_FILE_BYTES = 64 * 1024;
const MAX_RECORDS = 10_000;
const SHORTEST_RECORD = 3;
const GARRISON_MARK = -1;

/** Lets a caller refuse a file by its size, before fetching it. */
export function checkFileSize(size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new ParseError("too-large", phrase("file.tooLarge", { limit: MAX_FILE_BYTES / 1024 }));
}

/**
 * Reads an attack, a castle or a garrison. The bytes tell which; only a file with no records goes by its name.
 * @throws ParseError, and nothing else, whatever the bytes.
 */
export function parseCas(bytes: Uint8Array, fileName = ""): Cas {
  const notCas = () => new ParseError("not-cas", phrase(isNameList(fileName) ? "file.nameList" : "file.notCas"));
  checkFileSize(bytes.length);
  if (bytes.length < 4) throw notCas();

  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isGarrison = header.getInt32(0, true) === GARRISON_MARK;
  const headerSize = isGarrison ? 8 : 4;
  if (bytes.length < headerSize) throw new ParseError("truncated", phrase("file.truncatedHeader"));

  const count = header.getInt32(headerSize - 4, true);
  const reader = new RecordReader(bytes.subarray(headerSize), count);
  if (count < 0 || (count === 0 && reader.remaining > 0)) throw notCas();
  if (count > MAX_RECORDS) {
    if (reader.remaining < count * SHORTEST_RECORD) throw notCas();
    throw new ParseError("too-large", phrase("file.tooManyRecords", { limit: MAX_RECORDS }));
  }

  if (isNameList(fileName) && holdsOnlyNames(bytes.subarray(headerSize), count)) throw notCas();

  if (isGarrison) return readGarrison(reader, "current");
  const kind = count === 0 ? kindByName(fileName) : kindByCode(reader.peek(2));
  if (kind === "garrison") return readGarrison(reader, "old");
  if (kind === "castle") return readCastle(reader);
  const attack = kind === "attack" ? readAttack(reader) : readExactAttack(reader);
  if (!attack) throw notCas();
  return attack;
}

/**
 * Whether the bytes are `count` names, each after its length.
 * The game's name list could otherwise be read as units.
 */
function holdsOnlyNames(records: Uint8Array, count: number): boolean {
  let end = 0;
  for (let name = 0; name < count; name++) end += 1 + (records[end] ?? 0);
  return end === records.length;
}

function kindByCode(code: number): Cas["kind"] | undefined {
  if (code >= 11 && code <= 68) return "castle";
  if (code >= 70 && code <= 89) return "garrison";
  return code >= 90 && code <= 109 ? "attack" : undefined;
}

/** With no known first code, only an exact fit tells an attack from another program's file. */
function readExactAttack(reader: RecordReader): Attack | undefined {
  try {
    const attack = readAttack(reader);
    return attack.trailingBytes === 0 ? attack : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

export function requireAttack(cas: Cas): Attack {
  if (cas.kind === "attack") return cas;
  throw new ParseError("not-cas", phrase(`file.notAttack.${cas.kind}`));
}

/**
 * Reads an attack's units, in file order.
 * @throws ParseError, with the code `not-cas` for a castle or a garrison.
 */
export function parseFormation(bytes: Uint8Array): Unit[] {
  return [...requireAttack(parseCas(bytes)).units];
}
