import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { copyDatabase, databaseIn, LOCK_WAIT_MS, withDatabaseAt } from "./database-file.ts";
import { UnusableDatabase } from "./faults.ts";
import { inventoryOf } from "./inventory.ts";
import type { Database } from "./sqlite.ts";

const DAILY_COPIES = 7;
const MIGRATION_COPY_LIFETIME_MS = 30 * 24 * 3_600_000;
/** An unfinished copy of this age is not being written by another process any more. */
const ABANDONED_AFTER_MS = 10 * 60_000;

const UNFINISHED = /^unfinished[\da-f-]*\.tmp(-journal)?$/;
const DAILY = /^daily-\d{4}-\d\d-\d\d\.sqlite$/;
const BEFORE_MIGRATION = /^format-\d+-(\d{4}-\d\d-\d\d)-\d{6}\.sqlite$/;

/** The date is in UTC. */
const dateOf = (at: number) => new Date(at).toISOString().slice(0, 10);
const timeOf = (at: number) => new Date(at).toISOString().slice(11, 19).replaceAll(":", "");

/** When the database was first made. A copy has its original's moment, and a format that lacks one counts as oldest. */
function madeAt(database: Database): number {
  const hasOrigin = database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'origin'").get();
  return hasOrigin ? Number(database.prepare("SELECT made_at FROM origin").get()?.made_at) : 0;
}

/** The copies in `backups/`. Each gets its name only once it is whole and checked, and old ones go only after that. */
export class Backups {
  readonly folder: string;
  readonly #database: string;

  constructor(dataDirectory: string) {
    this.folder = join(dataDirectory, "backups");
    this.#database = databaseIn(dataDirectory);
  }

  copyBeforeMigration(format: number, now: number): string {
    return this.#copyAs(`format-${format}-${dateOf(now)}-${timeOf(now)}.sqlite`);
  }

  /** Gives the copy's path, or nothing if today has one already. */
  copyDaily(now: number): string | undefined {
    const name = `daily-${dateOf(now)}.sqlite`;
    if (existsSync(join(this.folder, name))) return undefined;
    const path = this.#copyAs(name);
    for (const old of this.#outdatedBy(name, now)) rmSync(join(this.folder, old));
    return path;
  }

  #copyAs(name: string): string {
    const [partial, path] = [join(this.folder, `unfinished-${randomUUID()}.tmp`), join(this.folder, name)];
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    this.#removeAbandoned();
    try {
      copyDatabase(this.#database, partial, LOCK_WAIT_MS.bot);
      renameSync(partial, path);
      return path;
    } finally {
      rmSync(partial, { force: true });
    }
  }

  #removeAbandoned(): void {
    for (const name of readdirSync(this.folder).filter((each) => UNFINISHED.test(each))) {
      const path = join(this.folder, name);
      const writtenAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      if (Date.now() - writtenAt > ABANDONED_AFTER_MS) rmSync(path, { force: true });
    }
  }

  /**
   * The copies that hold the data of a database from before the present one, which must have been lost or emptied.
   * They are kept until the host restores one or takes them away.
   */
  orphans(): string[] {
    const names = existsSync(this.folder)
      ? readdirSync(this.folder).filter((name) => DAILY.test(name) || BEFORE_MIGRATION.test(name))
      : [];
    const present = withDatabaseAt(this.#database, madeAt, LOCK_WAIT_MS.bot);
    const isOrphan = (copy: Database) => madeAt(copy) < present && inventoryOf(copy).servers > 0;
    return names.sort().filter((name) => {
      try {
        return withDatabaseAt(join(this.folder, name), isOrphan);
      } catch (error) {
        // A copy that is damaged holds nothing worth keeping.
        if (error instanceof UnusableDatabase) return false;
        throw error;
      }
    });
  }

  /** Files of any other name are the host's own. */
  #outdatedBy(newest: string, now: number): string[] {
    const kept = [newest, ...this.orphans()];
    const others = readdirSync(this.folder).filter((name) => !kept.includes(name));
    const daily = others.filter((name) => DAILY.test(name)).sort();
    const oldestKept = dateOf(now - MIGRATION_COPY_LIFETIME_MS);
    const isExpired = (name: string) => (BEFORE_MIGRATION.exec(name)?.[1] ?? oldestKept) < oldestKept;
    return [...daily.slice(0, -(DAILY_COPIES - 1)), ...others.filter(isExpired)];
  }
}
