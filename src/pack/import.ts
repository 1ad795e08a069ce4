import { baseName, GAME_PREFIXES, hasCasExtension } from "../cas/file-name.ts";
import { openFile } from "../cas/named-file.ts";
import { checkFileSize } from "../cas/parse.ts";
import { checkLabel, type Draft, LIBRARY_LIMITS } from "../library/entry.ts";
import type { Member, Shelf } from "../library/shelf.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { clip } from "../text/plain.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import { draftOf } from "./entry-file.ts";
import { MANIFEST_NAME, type Particulars, readManifest } from "./manifest.ts";
import { readZip, type ZipEntry } from "./zip-reader.ts";

export interface Importer extends Member {
  readonly locale: string;
}

export interface ImportReport {
  readonly added: readonly string[];
  /** Those of the added whose own name was another file's. */
  readonly renumbered: readonly { readonly from: string; readonly to: string }[];
  readonly skipped: readonly { readonly path: string; readonly reason: Phrase }[];
  readonly remarks: readonly Phrase[];
}

const MAX_MANIFEST_BYTES = 10 * 1024 * 1024;
const SKIP_REASONS = {
  identical: phrase("import.alreadyThere"),
  full: phrase("library.full", { limit: LIBRARY_LIMITS.entries }),
};

/** macOS packs a `._` twin beside each file. */
const isCas = ({ path }: ZipEntry) => hasCasExtension(path) && !baseName(path).startsWith("._");
const isManifest = ({ path }: ZipEntry) => baseName(path) === MANIFEST_NAME;

/** Adds a zip's .cas files to a shelf. It replaces nothing, and one bad file does not stop the others. */
export async function importPack(zip: Uint8Array, shelf: Shelf, importer: Importer): Promise<ImportReport> {
  const entries = await readZip(zip, importer.locale);
  const files = entries.filter(isCas);
  const { particulars, isDamaged } = await readManifests(entries.filter(isManifest));

  const drafts: { path: string; draft: Draft }[] = [];
  const skipped: { path: string; reason: Phrase }[] = [];

  for (const file of files) {
    const draft = await orRefusal(() => draftFrom(file, particulars.get(file.path), importer));
    if (draft instanceof Refusal) skipped.push({ path: file.path, reason: draft.phrase });
    else drafts.push({ path: file.path, draft });
  }

  const added: string[] = [];
  const renumbered: { from: string; to: string }[] = [];
  for (const [index, placing] of shelf.addAll(drafts.map(({ draft }) => draft)).entries()) {
    const { path, draft } = drafts[index] as (typeof drafts)[number];
    if (placing.outcome !== "added") {
      skipped.push({ path, reason: SKIP_REASONS[placing.outcome] });
      continue;
    }
    added.push(placing.name);
    if (placing.name !== draft.name) renumbered.push({ from: draft.name, to: placing.name });
  }

  const others = entries.filter((entry) => !isCas(entry) && !isManifest(entry)).length;
  const remarks = [
    ...(others > 0 ? [phrase("import.otherFiles", { count: others })] : []),
    ...(files.some(({ isNameGuessed }) => isNameGuessed) ? [phrase("import.guessedNames")] : []),
    ...(isDamaged ? [phrase("import.badManifest")] : []),
  ];
  return { added, renumbered, skipped, remarks };
}

/** A manifest speaks for the files of its own folder. */
async function readManifests(manifests: readonly ZipEntry[]) {
  const particulars = new Map<string, Particulars>();
  let isDamaged = false;
  for (const { path, size, read } of manifests) {
    const listed = size > MAX_MANIFEST_BYTES ? undefined : await read().then(readManifest, () => undefined);
    isDamaged ||= !listed;
    const folder = path.slice(0, -MANIFEST_NAME.length);
    for (const [file, entry] of listed ?? []) particulars.set(folder + file.normalize(), entry);
  }
  return { particulars, isDamaged };
}

async function draftFrom(entry: ZipEntry, particulars: Particulars | undefined, importer: Importer): Promise<Draft> {
  checkFileSize(entry.size);
  const file = openFile(baseName(entry.path), await entry.read());
  // A village's castle and garrison have one number, so they keep the game's prefix to tell them apart.
  const name = file.cas.kind === "attack" && file.name ? file.name : GAME_PREFIXES[file.cas.kind] + file.name;
  const label = particulars ?? checkLabel({ name: clip(name, LIBRARY_LIMITS.name) });
  // Anyone can write a manifest, so only a moderator's import may put entries under other members' names.
  const savedBy = particulars && importer.isModerator ? particulars.savedBy : importer.id;
  return { ...draftOf(file, label, importer.id), ...particulars, savedBy };
}
