import { gameFileName, villageNumber } from "../cas/file-name.ts";
import { type Draft, nameKey } from "../storage/entry.ts";
import { fileNameOf } from "./entry-file.ts";
import { MANIFEST_NAME, writeManifest } from "./manifest.ts";
import { ZipWriter } from "./zip-writer.ts";

export interface Pack {
  readonly zip: Uint8Array;
  readonly count: number;
  /** A file under a village's number replaces what that village's owner has memorized. */
  readonly hasVillageFiles: boolean;
}

/** A generous guess at one entry's share of the zip's own records and the manifest's keys. */
const OVERHEAD_BYTES = 1500;

export const packedSize = ({ bytes, name, notes, tags }: Draft) =>
  bytes.length + Buffer.byteLength([name, notes, ...tags].join()) + OVERHEAD_BYTES;

/** Zips that unpack straight into the game's folder: one, unless the library would make it larger than `maxBytes`. */
export async function* exportPacks(entries: Iterable<Draft>, maxBytes: number): AsyncGenerator<Pack> {
  const fileNames = new FileNames();
  let pack = new PackWriter();
  for (const entry of entries) {
    if (pack.size > 0 && pack.size + packedSize(entry) > maxBytes) {
      yield await pack.finish();
      pack = new PackWriter();
    }
    await pack.add(fileNames.nameFor(entry), entry);
  }
  if (pack.size > 0) yield await pack.finish();
}

/** As many of the entries as one zip holds. */
export async function firstPack(entries: Iterable<Draft>, maxBytes: number): Promise<Pack> {
  for await (const pack of exportPacks(entries, maxBytes)) return pack;
  return new PackWriter().finish();
}

class PackWriter {
  size = 0;
  readonly #zip = new ZipWriter();
  readonly #files = new Map<string, Draft>();

  async add(fileName: string, entry: Draft): Promise<void> {
    this.size += packedSize(entry);
    this.#files.set(fileName, entry);
    await this.#zip.add(fileName, entry.bytes);
  }

  async finish(): Promise<Pack> {
    await this.#zip.add(MANIFEST_NAME, writeManifest(this.#files));
    const hasVillageFiles = [...this.#files.values()].some((entry) => villageNumber(entry.kind, fileNameOf(entry)));
    return { zip: this.#zip.finish(), count: this.#files.size, hasVillageFiles };
  }
}

/** Hands out names of which no two are alike, as Windows compares them. */
class FileNames {
  readonly #taken = new Set<string>();
  readonly #lastCopies = new Map<string, number>();

  /** A village's second castle goes into a folder, since no other name would load. */
  nameFor(entry: Draft): string {
    const { kind } = entry;
    const name = fileNameOf(entry);
    let fileName = gameFileName(kind, name);
    const key = nameKey(fileName);
    for (let copy = this.#lastCopies.get(key) ?? 2; this.#taken.has(nameKey(fileName)); copy++) {
      this.#lastCopies.set(key, copy);
      fileName = villageNumber(kind, name)
        ? `${copy}/${gameFileName(kind, name)}`
        : gameFileName(kind, `${name} (${copy})`);
    }
    this.#taken.add(nameKey(fileName));
    return fileName;
  }
}
