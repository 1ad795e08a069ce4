import { mapWithBreaks } from "../flow/breaks.ts";
import { phrase } from "../text/message.ts";
import { byName, forMatching, hasEveryWord } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { asciiName } from "./ascii-name.ts";
import type { Connection } from "./connection.ts";
import {
  type Draft,
  type Entry,
  type Label,
  LIBRARY_LIMITS,
  type Listing,
  named,
  nameKey,
  storedKey,
} from "./entry.ts";
import { NOBODY, newId } from "./ids.ts";
import type { SqlValue } from "./sqlite.ts";

export interface Member {
  readonly id: string;
  /** The member has Manage Messages through a role. */
  readonly isModerator: boolean;
}

const LISTING = "id, name, tags, notes, kind, village, size, saved_by AS savedBy, saved_at AS savedAt";

/**
 * One server's entries. Every query names the server, so nothing that a caller passes can reach another's.
 * `find…` gives `undefined` where `require…` throws a `Refusal`.
 */
export class ServerLibrary {
  readonly #connection: Connection;
  readonly #server: string;

  constructor(connection: Connection, serverId: string) {
    this.#connection = connection;
    this.#server = serverId;
  }

  count(): number {
    const sql = "SELECT count(*) AS count FROM entries WHERE server_id = ?";
    return this.#connection.all<{ count: number }>(sql, this.#server)[0]?.count ?? 0;
  }

  findNamed(name: string): Entry | undefined {
    // SQLite narrows the names down to those that differ in quotes and dashes at most.
    const pattern = nameKey(name).replace(/['"*?[-]+/g, "*");
    const listing = named(name, this.#select(LISTING, "name_key GLOB ?", pattern), (entry) => entry.name);
    return listing && this.findById(listing.id);
  }

  /** An entry with exactly this file. */
  findCopyOf(bytes: Uint8Array): Listing | undefined {
    return this.#select(LISTING, "bytes = ?", bytes)[0];
  }

  /** The garrison that was saved together with a castle or, failing that, the same member's newest for its village. */
  garrisonOf({ pair, village, savedBy }: Listing): Entry | undefined {
    const garrisons = this.ofKind("garrison");
    // An import can bring a later garrison with the same number.
    const [savedTogether] = garrisons.filter((each) => pair !== null && each.pair === pair).sort((a, b) => a.id - b.id);
    const isKnown = village !== null && savedBy !== NOBODY;
    const found =
      savedTogether ?? garrisons.find((each) => isKnown && each.village === village && each.savedBy === savedBy);
    return found && this.findById(found.id);
  }

  requireNamed(name: string): Entry {
    const entry = this.findNamed(name);
    if (!entry) throw new Refusal(phrase("library.notFound", { name }));
    return entry;
  }

  findById(id: number): Entry | undefined {
    return this.#select<Entry>(`${LISTING}, bytes`, "id = ?", id)[0];
  }

  requireById(id: number): Entry {
    const entry = this.findById(id);
    if (!entry) throw new Refusal(phrase("library.changed"));
    return entry;
  }

  listings(): Listing[] {
    return this.#select(LISTING, "true").sort(byName);
  }

  /** The newest entry comes first. */
  ofKind(kind: Entry["kind"]): Listing[] {
    return this.#select(LISTING, "kind = ?", kind).sort((a, b) => b.savedAt - a.savedAt || b.id - a.id);
  }

  /** Reads one entry at a time, since a full library can be 64 MB. One that is deleted meanwhile is passed over. */
  *entries(): Generator<Entry> {
    for (const { id } of this.listings()) {
      const entry = this.findById(id);
      if (entry) yield entry;
    }
  }

  /**
   * The entries that have every word somewhere in their name, their file's name, their tags or their notes.
   * That is worked out here and not stored, so it can grow more forgiving without a migration.
   */
  async search(text: string): Promise<Listing[]> {
    const listings = this.listings();
    const isMatch = await mapWithBreaks(listings, ({ name, tags, notes }) =>
      hasEveryWord([name, asciiName(name), ...tags, notes].join(" "), text),
    );
    return listings.filter((_, index) => isMatch[index]);
  }

  /** What `search` finds: names that begin with `typed` first, then those that hold it, then the rest. */
  async suggest(typed: string, kind?: Entry["kind"]): Promise<string[]> {
    const wanted = forMatching(typed);
    const rankOf = (name: string) => (name.startsWith(wanted) ? 0 : name.includes(wanted) ? 1 : 2);
    const found = (await this.search(typed)).filter((entry) => !kind || entry.kind === kind);
    const ranked = await mapWithBreaks(found, ({ name }) => ({ name, rank: rankOf(forMatching(name)) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
  }

  add(draft: Draft): void {
    const refusal = this.addAll([draft]).get(draft);
    if (refusal) throw refusal;
  }

  /** Adds what it can in one transaction. For each draft that it does not add, it gives the reason. */
  addAll(drafts: readonly Draft[]): Map<Draft, Refusal> {
    const refusals = new Map<Draft, Refusal>();
    this.#connection.write(() => {
      const countBefore = this.count();
      for (const [index, draft] of drafts.entries()) {
        const refusal = this.#obstacleTo(draft, countBefore + index - refusals.size);
        if (refusal) refusals.set(draft, refusal);
        else this.#insert(draft);
      }
    });
    return refusals;
  }

  /** Replacing an entry with the same file only corrects its label, and the entry keeps its owner and its pair. */
  replace(id: number, draft: Draft): void {
    this.#connection.write(() => {
      const { name, bytes, savedBy, savedAt, pair } = this.requireById(id);
      if (nameKey(name) !== nameKey(draft.name)) throw new Refusal(phrase("library.changed"));
      this.delete(id);
      const isSameFile = Buffer.compare(bytes, draft.bytes) === 0;
      this.#insert(isSameFile ? { ...draft, savedBy, savedAt, pair: draft.pair ?? pair } : draft);
    });
  }

  /** Gives the entry as it was. */
  relabel(id: number, label: Partial<Label>): Listing {
    return this.#connection.write(() => {
      const entry = this.requireById(id);
      const { name, tags, notes } = { ...entry, ...label };
      const rival = this.findNamed(name);
      if (rival && rival.id !== id) throw new Refusal(phrase("library.nameTaken", { name: rival.name }));
      this.#connection.update("entries", id, { name, name_key: storedKey(name), tags: JSON.stringify(tags), notes });
      return entry;
    });
  }

  delete(id: number): Listing {
    return this.#connection.write(() => {
      const entry = this.requireById(id);
      this.#connection.run("DELETE FROM entries WHERE id = ?", entry.id);
      return entry;
    });
  }

  #obstacleTo({ name }: Draft, count: number): Refusal | undefined {
    if (this.findNamed(name)) return new Refusal(phrase("library.nameTaken", { name }));
    const limit = LIBRARY_LIMITS.entries;
    return count >= limit ? new Refusal(phrase("library.full", { limit })) : undefined;
  }

  #insert({ name, tags, notes, kind, village, size, bytes, savedBy, savedAt, pair }: Draft): void {
    this.#connection.insert("entries", {
      id: newId(),
      name,
      notes,
      kind,
      village,
      size,
      bytes,
      server_id: this.#server,
      name_key: storedKey(name),
      tags: JSON.stringify(tags),
      saved_by: savedBy,
      saved_at: savedAt,
      pair,
    });
  }

  #select<Row extends Listing = Listing>(columns: string, condition: string, ...values: SqlValue[]): Row[] {
    // A database that cannot be migrated yet is still read, and has no pairs.
    const pair = this.#connection.isMigrated() ? "pair" : "NULL AS pair";
    const sql = `SELECT ${columns}, ${pair} FROM entries WHERE server_id = ? AND (${condition}) ORDER BY name_key`;
    const rows = this.#connection.all<Row & { tags: string }>(sql, this.#server, ...values);
    return rows.map((row) => ({ ...row, tags: JSON.parse(row.tags) }));
  }
}
