import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { type Draft, type Entry, fold, LIBRARY_LIMITS, type Listing } from "./entry.ts";
import type { Store } from "./store.ts";

export interface Member {
  readonly id: string;
  /** Has Manage Messages. */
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
    const sql = "SELECT count(*) FROM entries WHERE server_id = ?";
    return this.#store.read((database) => database.prepare(sql).pluck().get(this.#server) as number);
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

  all(): Entry[] {
    return this.#select<Entry>(`${LISTING}, bytes`, "true");
  }

  /** The entries that have every word somewhere in their name, tags or notes. */
  search(text: string): Listing[] {
    const words = fold(text).split(/[ ,]+/);
    return this.#select(LISTING, words.map(() => "instr(name_key || ' ' || search_key, ?)").join(" AND "), ...words);
  }

  /** The names that contain `typed`, those that begin with it first. */
  suggest(typed: string, limit: number): string[] {
    const sql = `SELECT name FROM entries WHERE server_id = :server AND instr(name_key, :key)
                 ORDER BY instr(name_key, :key) > 1, name_key LIMIT :limit`;
    const values = { server: this.#server, key: fold(typed), limit };
    return this.#store.read((database) => database.prepare(sql).pluck().all(values) as string[]);
  }

  add(draft: Draft): void {
    this.#store.write((database) => {
      if (this.find(draft.name)) throw new Refusal(phrase("library.nameTaken", { name: draft.name }));
      this.checkRoom();
      database
        .prepare(
          `INSERT INTO entries (server_id, name, name_key, tags, notes, search_key, kind, village, size, saved_by, saved_at, bytes)
           VALUES (:server, :name, :nameKey, :tags, :notes, :searchKey, :kind, :village, :size, :savedBy, :savedAt, :bytes)`,
        )
        .run({
          ...draft,
          server: this.#server,
          nameKey: fold(draft.name),
          tags: JSON.stringify(draft.tags),
          searchKey: fold([...draft.tags, draft.notes].join(" ")),
        });
    });
  }

  /** Adds what it can in one transaction, and gives for each draft why it was left out, if it was. */
  addAll(drafts: readonly Draft[]): ("taken" | "full" | undefined)[] {
    return this.#store.write(() =>
      drafts.map((draft) => {
        if (this.find(draft.name)) return "taken";
        if (this.count() >= LIBRARY_LIMITS.entries) return "full";
        this.add(draft);
        return undefined;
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
    return this.#store.write((database) => {
      const entry = this.get(name);
      checkMayChange(entry, member);
      const rival = this.find(to);
      if (rival && rival.id !== entry.id) throw new Refusal(phrase("library.nameTaken", { name: rival.name }));
      database.prepare("UPDATE entries SET name = ?, name_key = ? WHERE id = ?").run(to, fold(to), entry.id);
      return entry;
    });
  }

  delete(id: number, member: Member): Listing {
    return this.#store.write((database) => {
      const [entry] = this.#select(LISTING, "id = ?", id);
      if (!entry) throw new Refusal(phrase("library.changed"));
      checkMayChange(entry, member);
      database.prepare("DELETE FROM entries WHERE id = ?").run(entry.id);
      return entry;
    });
  }

  #select<Row extends Listing = Listing>(columns: string, condition: string, ...values: (string | number)[]): Row[] {
    const sql = `SELECT ${columns} FROM entries WHERE server_id = ? AND (${condition}) ORDER BY name_key`;
    const rows = this.#store.read((database) =>
      database.prepare<unknown[], Row & { tags: string }>(sql).all(this.#server, ...values),
    );
    return rows.map((row) => ({ ...row, tags: JSON.parse(row.tags) }));
  }
}
