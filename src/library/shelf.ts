import { phrase } from "../text/message.ts";
import { hasEveryWord, loosen } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { type Draft, type Entry, fold, LIBRARY_LIMITS, type Listing } from "./entry.ts";
import { type Placing, placeNamesakes } from "./namesakes.ts";
import type { Store } from "./store.ts";

export interface Member {
  readonly id: string;
  /** Has Manage Messages through a role. */
  readonly isModerator: boolean;
}

const LISTING = "id, name, tags, notes, kind, village, size, saved_by AS savedBy, saved_at AS savedAt";

export function checkMayChange(entry: Listing, member: Member): void {
  if (entry.savedBy !== member.id && !member.isModerator)
    throw new Refusal(phrase("library.notYours", { name: entry.name }));
}

/** One server's entries. Every query names the server, so nothing that a caller passes can reach another's. */
export class Shelf {
  readonly #store: Store;
  readonly #server: string;

  constructor(store: Store, serverId: string) {
    this.#store = store;
    this.#server = serverId;
  }

  count(): number {
    const sql = "SELECT count(*) AS count FROM entries WHERE server_id = ?";
    return this.#store.all<{ count: number }>(sql, this.#server)[0]?.count ?? 0;
  }

  checkRoom(): void {
    const limit = LIBRARY_LIMITS.entries;
    if (this.count() >= limit) throw new Refusal(phrase("library.full", { limit }));
  }

  find(name: string): Entry | undefined {
    return this.#select<Entry>(`${LISTING}, bytes`, "name_key = ?", fold(name))[0];
  }

  get(name: string): Entry {
    const entry = this.find(name);
    if (!entry) throw new Refusal(phrase("library.notFound", { name }));
    return entry;
  }

  findById(id: number): Entry | undefined {
    return this.#select<Entry>(`${LISTING}, bytes`, "id = ?", id)[0];
  }

  byId(id: number): Entry {
    const entry = this.findById(id);
    if (!entry) throw new Refusal(phrase("library.changed"));
    return entry;
  }

  all(): Entry[] {
    return this.#select<Entry>(`${LISTING}, bytes`, "true");
  }

  /**
   * The entries that have every word somewhere in their name, tags or notes, whatever the accents.
   * That is worked out here and not stored, so it can grow more forgiving without a migration.
   */
  search(text: string): Listing[] {
    return this.#select(LISTING, "true").filter(({ name, tags, notes }) =>
      hasEveryWord([name, ...tags, notes].join(" "), text),
    );
  }

  /** What `search` finds: names that begin with `typed` first, then those that hold it, then the rest. */
  suggest(typed: string, kind?: Entry["kind"]): string[] {
    const wanted = loosen(typed);
    const rankOf = (name: string) => (name.startsWith(wanted) ? 0 : name.includes(wanted) ? 1 : 2);
    return this.search(typed)
      .filter((entry) => !kind || entry.kind === kind)
      .map(({ name }) => ({ name, rank: rankOf(loosen(name)) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ name }) => name);
  }

  add(draft: Draft): void {
    this.#store.write(() => {
      if (this.find(draft.name)) throw new Refusal(phrase("library.nameTaken", { name: draft.name }));
      this.checkRoom();
      const { name, tags, notes, kind, village, size, bytes } = draft;
      this.#store.insert("entries", {
        name,
        notes,
        kind,
        village,
        size,
        bytes,
        server_id: this.#server,
        name_key: fold(name),
        tags: JSON.stringify(tags),
        search_key: fold([...tags, notes].join(" ")),
        saved_by: draft.savedBy,
        saved_at: draft.savedAt,
      });
    });
  }

  /** Adds what it can in one transaction, replaces nothing, and says what became of each draft. */
  addAll(drafts: readonly Draft[]): (Placing | { readonly outcome: "full" })[] {
    return this.#store.write(() =>
      placeNamesakes(this.all(), drafts).map((placing, index) => {
        if (placing.outcome === "identical") return placing;
        if (this.count() >= LIBRARY_LIMITS.entries) return { outcome: "full" };
        this.add({ ...(drafts[index] as Draft), name: placing.name });
        return placing;
      }),
    );
  }

  replace(id: number, draft: Draft, member: Member): void {
    this.#store.write(() => {
      if (fold(this.delete(id, member).name) !== fold(draft.name)) throw new Refusal(phrase("library.changed"));
      this.add(draft);
    });
  }

  rename(name: string, to: string, member: Member): Listing {
    return this.#store.write(() => {
      const entry = this.get(name);
      checkMayChange(entry, member);
      const rival = this.find(to);
      if (rival && rival.id !== entry.id) throw new Refusal(phrase("library.nameTaken", { name: rival.name }));
      this.#store.run("UPDATE entries SET name = ?, name_key = ? WHERE id = ?", to, fold(to), entry.id);
      return entry;
    });
  }

  delete(id: number, member: Member): Listing {
    return this.#store.write(() => {
      const entry = this.byId(id);
      checkMayChange(entry, member);
      this.#store.run("DELETE FROM entries WHERE id = ?", entry.id);
      return entry;
    });
  }

  #select<Row extends Listing = Listing>(columns: string, condition: string, ...values: (string | number)[]): Row[] {
    const sql = `SELECT ${columns} FROM entries WHERE server_id = ? AND (${condition}) ORDER BY name_key`;
    const rows = this.#store.all<Row & { tags: string }>(sql, this.#server, ...values);
    return rows.map((row) => ({ ...row, tags: JSON.parse(row.tags) }));
  }
}
