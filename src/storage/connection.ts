import { mkdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Backups } from "./backups.ts";
import { databaseIn, LOCK_WAIT_MS } from "./database-file.ts";
import { damaged, faultOf, NoCopy, StorageFailure, storageFailureFor, UnusableDatabase } from "./faults.ts";
import { FORMAT, formatOf, migrate } from "./schema.ts";
import { codeOf, type Database, inTransaction, openDatabase, pragmaOf, type SqlValue } from "./sqlite.ts";

/** A rewrite holds the bot up, so it waits this long for other erasures to share it, and commands are answered meanwhile. */
const SCRUB_DELAY_MS = 300;

/** A migration that failed holds the bot up again each time, so reading waits this many times as long before another. */
const PAUSE_PER_FAILED_MIGRATION = 20;

/** Where the host is told that the database was made or migrated, and of its faults. */
export interface Journal {
  info(message: string): void;
  error(message: string): void;
}

/** The database connection. It opens on first use, and tries again each time until the disk lets it. */
export class Connection {
  readonly #directory: string;
  readonly #journal: Journal | undefined;
  readonly #lockWaitMs: number;
  #database: Database | undefined;
  /** Preparing a query takes longer than running it, and the plans' upkeep asks the same few again and again. */
  readonly #queries = new Map<string, ReturnType<Database["prepare"]>>();
  #copyBeforeMigration: string | undefined;
  #nextScrub: Promise<void> | undefined;
  /** Why the file is still in an older format. It can be read meanwhile, but not changed. */
  #unmigrated: { readonly cause: unknown; readonly nextTryAt: number } | undefined;

  constructor(directory: string, journal?: Journal, lockWaitMs = LOCK_WAIT_MS.bot) {
    this.#lockWaitMs = lockWaitMs;
    this.#journal = journal;
    this.#directory = directory;
  }

  /** Makes or migrates the database now, rather than on first use. */
  open(): void {
    try {
      this.#change(() => undefined);
    } catch (error) {
      throw error instanceof StorageFailure && error.cause instanceof UnusableDatabase ? error.cause : error;
    }
  }

  /**
   * Writes the file anew, outside any transaction. SQLite overwrites a deleted row, but not the copies of it that it left
   * behind when it moved rows between pages. A failure is only logged, since the rows themselves are gone.
   */
  scrub(): Promise<void> {
    this.#nextScrub ??= sleep(SCRUB_DELAY_MS).then(() => this.#rewrite());
    return this.#nextScrub;
  }

  #rewrite(): void {
    this.#nextScrub = undefined;
    try {
      this.#database?.exec("VACUUM");
    } catch (error) {
      const path = databaseIn(this.#directory);
      this.#journal?.error(
        `Traces of erased data may be left in ${path} until the next erasure: ${(error as Error).message}`,
      );
    }
  }

  isMigrated(): boolean {
    return this.read(() => !this.#unmigrated);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.read((database) => {
      const query = this.#queries.get(sql) ?? database.prepare(sql);
      this.#queries.set(sql, query);
      return query.all(...values) as Row[];
    });
  }

  /** Makes one change, which is on the disk on return unless it is part of a `write`. */
  run(sql: string, ...values: SqlValue[]): void {
    this.#change((database) => database.prepare(sql).run(...values));
  }

  insert(table: string, row: Readonly<Record<string, SqlValue>>): void {
    const columns = Object.keys(row);
    this.run(`INSERT INTO ${table} (${columns}) VALUES (${columns.map(() => "?")})`, ...Object.values(row));
  }

  update(table: string, id: number, row: Readonly<Record<string, SqlValue>>): void {
    const assignments = Object.keys(row).map((column) => `${column} = ?`);
    this.run(`UPDATE ${table} SET ${assignments} WHERE id = ?`, ...Object.values(row), id);
  }

  /** Keeps all of `work`'s changes or none. They are on the disk on return. */
  write<T>(work: () => T): T {
    return this.#change((database) => inTransaction(database, work));
  }

  close(): void {
    if (this.#database?.isOpen) this.#database.close();
  }

  read<T>(work: (database: Database) => T): T {
    return this.#use(work, performance.now());
  }

  #change<T>(work: (database: Database) => T): T {
    return this.#use((database) => {
      if (this.#unmigrated) throw this.#unmigrated.cause;
      return work(database);
    }, Infinity);
  }

  /** A migration that is due by `now` is tried on a new connection, since one that began read-only stays so. */
  #use<T>(work: (database: Database) => T, now: number): T {
    try {
      if (this.#database?.isOpen && this.#unmigrated && this.#unmigrated.nextTryAt <= now) {
        this.#database.close();
        this.#database = undefined;
      }
      this.#database ??= this.#open();
      return work(this.#database);
    } catch (error) {
      const cause = codeOf(error) === "SQLITE_ERROR" ? (this.#whyTablesAreMissing() ?? error) : error;
      throw storageFailureFor(cause) ?? cause;
    }
  }

  /** The file may be in an older format still, or have been emptied under the running bot. */
  #whyTablesAreMissing(): unknown {
    const isEmptied = () => this.#database && pragmaOf(this.#database, "user_version") === 0;
    return this.#unmigrated?.cause ?? (isEmptied() ? damaged(databaseIn(this.#directory)) : undefined);
  }

  #open(): Database {
    this.#queries.clear();
    mkdirSync(this.#directory, { recursive: true, mode: 0o700 });
    const path = databaseIn(this.#directory);
    const database = openDatabase(path, { timeout: this.#lockWaitMs });
    const began = performance.now();
    try {
      // The default rollback journal, not WAL: the library stays one file to back up, and is readable on a read-only disk.
      database.exec("PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON; PRAGMA foreign_keys = ON");
      if (formatOf(database) !== FORMAT) this.#bringUpToDate(database);
      this.#unmigrated = undefined;
      return database;
    } catch (error) {
      if (error instanceof NoCopy || /^SQLITE_(READONLY|FULL|IOERR)/.test(codeOf(error))) {
        const tookMs = performance.now() - began;
        this.#unmigrated = { cause: error, nextTryAt: began + PAUSE_PER_FAILED_MIGRATION * tookMs };
        return database;
      }
      database.close();
      throw faultOf(error) === "damaged" ? damaged(path) : error;
    }
  }

  /** One lock covers the look at the format, the copy and the migration, since another process may be at the same. */
  #bringUpToDate(database: Database): void {
    const format = inTransaction(database, () => {
      const found = formatOf(database);
      if (found > 0 && found < FORMAT) this.#copyBeforeMigration ??= this.#copy(found);
      migrate(database);
      return found;
    });
    if (format === FORMAT) return;
    const path = databaseIn(this.#directory);
    this.#journal?.info(
      format === 0
        ? `Made a new database at ${path}`
        : `Migrated ${path} from format ${format} to ${FORMAT}. The old one is kept as ${this.#copyBeforeMigration}`,
    );
  }

  /** No migration runs without its checked copy. */
  #copy(format: number): string {
    const backups = new Backups(this.#directory);
    try {
      return backups.copyBeforeMigration(format, Date.now());
    } catch (cause) {
      if (cause instanceof UnusableDatabase) throw cause;
      const failure = new NoCopy(
        `The database is not migrated, since no copy of it can be made in ${backups.folder}: ${(cause as Error).message}`,
        { cause },
      );
      if (!this.#unmigrated) this.#journal?.error(failure.message);
      throw failure;
    }
  }
}
