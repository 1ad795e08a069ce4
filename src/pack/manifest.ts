import { kindByName } from "../cas/file-name.ts";
import { breakIfDue, mapWithBreaks } from "../flow/breaks.ts";
import { checkLabel, type Draft, type Label, LIBRARY_LIMITS } from "../storage/entry.ts";
import { oldPairsIn } from "../storage/old-pairs.ts";
import { decodeText } from "../text/decode.ts";

/** The manifest holds what a file's name cannot. The game ignores it. */
export const MANIFEST_NAME = "shk-formation-library.json";

export interface Particulars extends Label, Pick<Draft, "village" | "savedBy" | "savedAt" | "pair" | "rawPath"> {}

/**
 * An export has 1,000 entries at most. With the longest texts in three-byte letters, each takes under 6 kB,
 * and holds nine fields and 100 tags.
 */
export const MANIFEST_LIMITS = { bytes: 6 * 1024 * 1024, values: 120_000, entries: LIBRARY_LIMITS.entries } as const;

const LONGEST_PATH = 1024;
const LATEST_DATE = 8.64e15;

export function writeManifest(files: ReadonlyMap<string, Draft>): Uint8Array {
  const entries = [...files].map(([file, { name, tags, notes, village, savedBy, savedAt, pair, rawPath }]) => ({
    file,
    name,
    tags,
    notes,
    village,
    savedBy,
    savedAt,
    pair,
    rawPath,
  }));
  return new TextEncoder().encode(JSON.stringify({ format: 2, entries }, null, 2));
}

/** The particulars by file name, or `undefined` if any part of the manifest is not as `writeManifest` wrote it. */
export async function readManifest(bytes: Uint8Array): Promise<Map<string, Particulars> | undefined> {
  try {
    const json = decodeText(bytes) ?? "";
    if (!(await hasFewValues(json))) return undefined;
    const { format, entries } = JSON.parse(json) as Record<string, unknown>;
    const listed = list(entries, MANIFEST_LIMITS.entries) as Record<string, unknown>[];
    const files = await mapWithBreaks(listed, (entry) => {
      const file = text(entry.file, LONGEST_PATH);
      return { file, kind: kindByName(file), ...particularsIn(entry) };
    });
    const oldPairs = oldPairsIn(format === 1 ? files : []);
    return new Map(
      files.map((each) => {
        const { file, kind: _, ...particulars } = each;
        return [file, { ...particulars, pair: oldPairs.get(each) ?? particulars.pair }];
      }),
    );
  } catch {
    return undefined;
  }
}

/** `JSON.parse` takes no breaks, and needs a hundred bytes for each `{}`, so the values are counted first. */
async function hasFewValues(json: string): Promise<boolean> {
  let values = 0;
  let isInString = false;
  for (let at = 0; at < json.length && values <= MANIFEST_LIMITS.values; at++) {
    if (at % 0x10000 === 0) await breakIfDue();
    const character = json[at];
    if (character === "\\") at++;
    else if (character === '"') isInString = !isInString;
    else if (!isInString && (character === "," || character === "[" || character === "{")) values++;
  }
  return values <= MANIFEST_LIMITS.values;
}

function particularsIn(entry: Record<string, unknown>): Particulars {
  const { name, tags, notes, village, savedBy, savedAt, pair = null, rawPath } = entry;
  if (pair !== null && !Number.isSafeInteger(pair)) throw new TypeError("No pair");
  if (typeof savedAt !== "number" || !Number.isInteger(savedAt) || savedAt < 0 || savedAt > LATEST_DATE)
    throw new TypeError("No date");
  return {
    ...checkLabel({
      name: text(name, LIBRARY_LIMITS.name),
      tags: list(tags, LIBRARY_LIMITS.tags)
        .map((tag) => text(tag, LIBRARY_LIMITS.tags))
        .join(","),
      notes: text(notes, LIBRARY_LIMITS.notes),
    }),
    village: village === null ? null : digits(village, 10),
    savedBy: digits(savedBy, 20),
    savedAt,
    pair: pair as number | null,
    ...(rawPath !== undefined && { rawPath: text(rawPath, 2 * LONGEST_PATH) }),
  };
}

function list(value: unknown, mostItems: number): unknown[] {
  if (!Array.isArray(value) || value.length > mostItems) throw new TypeError("Not the expected list");
  return value;
}

function text(value: unknown, longest: number): string {
  if (typeof value !== "string" || value.length > longest) throw new TypeError("Not the expected text");
  return value;
}

function digits(value: unknown, longest: number): string {
  const number = text(value, longest);
  if (!/^\d+$/.test(number)) throw new TypeError("Not the expected digits");
  return number;
}
