import { eachWithBreaks } from "../flow/breaks.ts";
import type { Draft } from "../storage/entry.ts";
import { NOBODY } from "../storage/ids.ts";
import { Namesakes } from "../storage/namesakes.ts";
import type { Member, ServerLibrary } from "../storage/server-library.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import { packedSize } from "./export.ts";
import { type PackedFile, readPack } from "./read-pack.ts";

export interface Importer extends Member {
  readonly locale: string;
}

export interface ImportReport {
  readonly added: readonly string[];
  /** The added files whose own name was another file's. */
  readonly renumbered: readonly { readonly from: string; readonly to: string }[];
  readonly skipped: readonly { readonly path: string; readonly reason: Phrase }[];
  readonly remarks: readonly Phrase[];
}

/** SQLite writes on the main thread, so an import goes in as several short transactions. */
const BATCH_BYTES = 256 * 1024;

/** Adds a zip's .cas files to a library. It replaces nothing, and one bad file does not stop the others. */
export async function importPack(zip: Uint8Array, library: ServerLibrary, importer: Importer): Promise<ImportReport> {
  const { files, remarks } = await readPack(zip, importer.locale);
  const namesakes = new Namesakes();
  await eachWithBreaks(library.entries(), (entry) => namesakes.take(entry));
  const batches = new BatchedImport(library);

  const add = (path: string, draft: Draft) => {
    // Anyone can write a manifest, so only a moderator's import may put entries under other members' names.
    const savedBy = importer.isModerator && draft.savedBy !== NOBODY ? draft.savedBy : importer.id;
    const named = { ...draft, savedBy, name: namesakes.freeName(draft.name) };
    namesakes.take(named);
    batches.add({ path, ownName: draft.name, draft: named });
  };

  // Files whose own name is free go first, or "Wolf (2)" could lose its name to a second "Wolf".
  const withTakenNames: PackedFile[] = [];
  for (const file of files) {
    const draft = await orRefusal(file.draft);
    if (draft instanceof Refusal) batches.skip(file.path, draft.phrase);
    else if (namesakes.isTaken(draft.name)) withTakenNames.push(file);
    else add(file.path, draft);
  }
  for (const file of withTakenNames) {
    const draft = await file.draft();
    if (namesakes.hasCopyOf(draft)) batches.skip(file.path, phrase("import.alreadyThere"));
    else add(file.path, draft);
  }
  return { ...batches.finish(), remarks };
}

interface Arrival {
  readonly path: string;
  readonly ownName: string;
  readonly draft: Draft;
}

/** Writes files to a library a few at a time, and notes what became of each. */
class BatchedImport {
  readonly #library: ServerLibrary;
  readonly #added: string[] = [];
  readonly #renumbered: { from: string; to: string }[] = [];
  readonly #skipped: { path: string; reason: Phrase }[] = [];
  #batch: Arrival[] = [];
  #batchBytes = 0;

  constructor(library: ServerLibrary) {
    this.#library = library;
  }

  add(arrival: Arrival): void {
    this.#batch.push(arrival);
    this.#batchBytes += packedSize(arrival.draft);
    if (this.#batchBytes >= BATCH_BYTES) this.#write();
  }

  skip(path: string, reason: Phrase): void {
    this.#skipped.push({ path, reason });
  }

  finish(): Omit<ImportReport, "remarks"> {
    this.#write();
    return { added: this.#added, renumbered: this.#renumbered, skipped: this.#skipped };
  }

  #write(): void {
    const refusals = this.#tryToAdd(this.#batch.map(({ draft }) => draft));
    for (const { path, ownName, draft } of this.#batch) {
      const refusal = refusals.get(draft);
      if (refusal) {
        this.skip(path, refusal.phrase);
        continue;
      }
      this.#added.push(draft.name);
      if (draft.name !== ownName) this.#renumbered.push({ from: ownName, to: draft.name });
    }
    this.#batch = [];
    this.#batchBytes = 0;
  }

  /** If the disk fails midway, the member still has to hear which files went in. */
  #tryToAdd(drafts: readonly Draft[]): Map<Draft, Refusal> {
    try {
      return this.#library.addAll(drafts);
    } catch (error) {
      if (!(error instanceof Refusal) || this.#added.length === 0) throw error;
      return new Map(drafts.map((draft) => [draft, error]));
    }
  }
}
