import { checkLabel, type Draft, type Label } from "../library/entry.ts";
import { decodeText } from "../text/decode.ts";

/** Holds what a file's name cannot. The game ignores it. */
export const MANIFEST_NAME = "shk-formation-library.json";

export interface Particulars extends Label, Pick<Draft, "village" | "savedBy" | "savedAt"> {}

const LATEST_DATE = 8.64e15;

export function writeManifest(files: ReadonlyMap<string, Draft>): Uint8Array {
  const entries = [...files].map(([file, { name, tags, notes, village, savedBy, savedAt }]) => ({
    file,
    name,
    tags,
    notes,
    village,
    savedBy,
    savedAt,
  }));
  return new TextEncoder().encode(JSON.stringify({ format: 1, entries }, null, 2));
}

/** The particulars by file name, or `undefined` if any part of the manifest is not as `writeManifest` wrote it. */
export function readManifest(bytes: Uint8Array): Map<string, Particulars> | undefined {
  try {
    const { entries } = JSON.parse(decodeText(bytes) ?? "") as { entries: Record<string, unknown>[] };
    return new Map(entries.map((entry) => [text(entry.file), particularsIn(entry)]));
  } catch {
    return undefined;
  }
}

function particularsIn({ name, tags, notes, village, savedBy, savedAt }: Record<string, unknown>): Particulars {
  if (typeof savedAt !== "number" || !Number.isInteger(savedAt) || savedAt < 0 || savedAt > LATEST_DATE)
    throw new TypeError("No date");
  return {
    ...checkLabel({
      name: text(name),
      tags: (tags as unknown[]).map((tag) => text(tag)).join(","),
      notes: text(notes),
    }),
    village: village === null ? null : text(village, /^\d{1,10}$/),
    savedBy: text(savedBy, /^\d{1,20}$/),
    savedAt,
  };
}

function text(value: unknown, pattern = /(?:)/): string {
  if (typeof value !== "string" || !pattern.test(value)) throw new TypeError("Not the expected text");
  return value;
}
