import { zipSync } from "fflate";
import { gameFileName, villageNumber } from "../cas/file-name.ts";
import { type Draft, fold } from "../library/entry.ts";
import { fileNameOf } from "./entry-file.ts";
import { MANIFEST_NAME, writeManifest } from "./manifest.ts";

export interface Pack {
  readonly zip: Uint8Array;
  readonly count: number;
}

/** A generous guess at one entry's share of the zip's own records and the manifest's keys. */
const OVERHEAD_BYTES = 1500;

export const packedSize = ({ bytes, name, notes, tags }: Draft) =>
  bytes.length + Buffer.byteLength([name, notes, ...tags].join()) + OVERHEAD_BYTES;

/** Zips that unpack straight into the game's folder: one, unless the library would make it larger than `maxBytes`. */
export function* exportPacks(entries: readonly Draft[], maxBytes: number): Generator<Pack> {
  let files = new Map<string, Draft>();
  let size = 0;
  for (const [fileName, entry] of withFileNames(entries)) {
    const weight = packedSize(entry);
    if (files.size > 0 && size + weight > maxBytes) {
      yield pack(files);
      files = new Map();
      size = 0;
    }
    files.set(fileName, entry);
    size += weight;
  }
  if (files.size > 0) yield pack(files);
}

/** No two alike, as Windows compares them. A village's second castle goes into a folder, since no other name would load. */
function withFileNames(entries: readonly Draft[]): [string, Draft][] {
  const taken = new Set<string>();
  const lastCopies = new Map<string, number>();
  return entries.map((entry) => {
    const [{ kind }, name] = [entry, fileNameOf(entry)];
    let fileName = gameFileName(kind, name);
    const key = fold(fileName);
    for (let copy = lastCopies.get(key) ?? 2; taken.has(fold(fileName)); copy++) {
      lastCopies.set(key, copy);
      fileName = villageNumber(kind, name)
        ? `${copy}/${gameFileName(kind, name)}`
        : gameFileName(kind, `${name} (${copy})`);
    }
    taken.add(fold(fileName));
    return [fileName, entry];
  });
}

function pack(files: ReadonlyMap<string, Draft>): Pack {
  const contents = Object.fromEntries([...files].map(([fileName, { bytes }]) => [fileName, bytes]));
  return { zip: zipSync({ ...contents, [MANIFEST_NAME]: writeManifest(files) }, { level: 1 }), count: files.size };
}
