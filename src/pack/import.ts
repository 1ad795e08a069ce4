import { type Draft, LIBRARY_LIMITS } from "../library/entry.ts";
import type { Member, Shelf } from "../library/shelf.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import { NOBODY, readPack } from "./read-pack.ts";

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

const SKIP_REASONS = {
  identical: phrase("import.alreadyThere"),
  full: phrase("library.full", { limit: LIBRARY_LIMITS.entries }),
};

/** Adds a zip's .cas files to a shelf. It replaces nothing, and one bad file does not stop the others. */
export async function importPack(zip: Uint8Array, shelf: Shelf, importer: Importer): Promise<ImportReport> {
  const { files, remarks } = await readPack(zip, importer.locale);
  // Anyone can write a manifest, so only a moderator's import may put entries under other members' names.
  const claimed = (draft: Draft) =>
    importer.isModerator && draft.savedBy !== NOBODY ? draft : { ...draft, savedBy: importer.id };

  const drafts: { path: string; draft: Draft }[] = [];
  const skipped: { path: string; reason: Phrase }[] = [];

  for (const file of files) {
    const draft = await orRefusal(file.draft);
    if (draft instanceof Refusal) skipped.push({ path: file.path, reason: draft.phrase });
    else drafts.push({ path: file.path, draft: claimed(draft) });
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

  return { added, renumbered, skipped, remarks };
}
