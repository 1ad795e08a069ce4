import { baseName, GAME_PREFIXES, hasCasExtension, isNameList } from "../cas/file-name.ts";
import { type NamedFile, openFile } from "../cas/named-file.ts";
import { checkFileSize } from "../cas/parse.ts";
import { breakIfDue, eachWithBreaks } from "../flow/breaks.ts";
import { checkLabel, type Draft, isBlank, LIBRARY_LIMITS } from "../storage/entry.ts";
import { NOBODY } from "../storage/ids.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { clip } from "../text/plain.ts";
import { guessDecoder } from "./code-page.ts";
import { draftOf } from "./entry-file.ts";
import { MANIFEST_LIMITS, MANIFEST_NAME, type Particulars, readManifest } from "./manifest.ts";
import { readZip, type ZipEntry } from "./zip-reader.ts";

export interface PackedFile {
  readonly path: string;
  /** Unpacks the file, with what the zip's manifest says of it. Rejects with a `Refusal`. */
  draft(): Promise<Draft>;
}

export interface OpenPack {
  readonly files: readonly PackedFile[];
  readonly remarks: readonly Phrase[];
}

/** macOS packs a `._` twin beside each file, and the game's folder has its old list of names. */
const isCas = ({ path }: ZipEntry) => hasCasExtension(path) && !baseName(path).startsWith("._") && !isNameList(path);
const isManifest = ({ path }: ZipEntry) => baseName(path) === MANIFEST_NAME;

/** Lists a zip's .cas files, and unpacks none until it is asked for. */
export async function readPack(zip: Uint8Array, locale: string): Promise<OpenPack> {
  const entries = await readZip(zip, locale);
  const files = entries.filter(isCas);
  const { particulars, isDamaged } = await readManifests(entries.filter(isManifest));
  const others = entries.filter((entry) => !isCas(entry) && !isManifest(entry)).length;
  // An overview's zip has names that were guessed in the server's language. They are guessed again in the reader's.
  const bytesOf = (rawPath: string) => Buffer.from(rawPath, "base64");
  const guessedBefore = [...particulars.values()].flatMap(({ rawPath }) => (rawPath ? bytesOf(rawPath) : []));
  const decode = guessDecoder(guessedBefore, locale);
  const packed = (entry: ZipEntry): PackedFile => {
    const known = particulars.get(entry.path);
    if (!known?.rawPath) return { path: entry.path, draft: () => draftFrom(entry, known) };
    const path = decode(bytesOf(known.rawPath));
    return { path, draft: () => draftFrom({ ...entry, path, rawPath: known.rawPath }, undefined) };
  };
  return {
    files: files.map(packed),
    remarks: [
      ...(others > 0 ? [phrase("import.otherFiles", { count: others })] : []),
      ...(guessedBefore.length > 0 || files.some(({ rawPath }) => rawPath) ? [phrase("import.guessedNames")] : []),
      ...(isDamaged ? [phrase("import.badManifest")] : []),
    ],
  };
}

/** A manifest speaks for the files of its own folder. Those of one zip share the limit on their size. */
async function readManifests(manifests: readonly ZipEntry[]) {
  const particulars = new Map<string, Particulars>();
  let isDamaged = false;
  let bytesLeft = MANIFEST_LIMITS.bytes;
  for (const { path, size, read } of manifests) {
    const fits = size <= bytesLeft;
    if (fits) bytesLeft -= size;
    const listed = fits ? await read().then(readManifest, () => undefined) : undefined;
    isDamaged ||= !listed;
    const folder = path.slice(0, -MANIFEST_NAME.length);
    await eachWithBreaks(listed ?? [], ([file, entry]) => particulars.set(folder + file.normalize(), entry));
  }
  return { particulars, isDamaged };
}

async function draftFrom(entry: ZipEntry, particulars: Particulars | undefined): Promise<Draft> {
  await breakIfDue();
  checkFileSize(entry.size);
  const draft = unclaimedDraft(openFile(baseName(entry.path), await entry.read()));
  return { ...draft, ...(particulars ?? { rawPath: entry.rawPath }) };
}

/** A file under its own name, that nobody has saved. */
export function unclaimedDraft(file: NamedFile): Draft {
  // A village's castle and garrison have one number, so they keep the game's prefix to tell them apart.
  const name = file.cas.kind === "attack" && !isBlank(file.name) ? file.name : GAME_PREFIXES[file.cas.kind] + file.name;
  return draftOf(file, checkLabel({ name: clip(name, LIBRARY_LIMITS.name) }), NOBODY);
}
