import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { migrate, UnusableDatabase } from "./schema.ts";
import { codeOf, type Database, inTransaction, openDatabase, type SqlValue } from "./sqlite.ts";

const DATABASE_FILE = "library.sqlite";
/** SQLite waits for a lock on the main thread, where a command has three seconds in all. */
const LOCK_WAIT_MS = 500;

/** The disk let us down. Members are told so, and the cause is for the log. */
export class StorageFailure extends Refusal {
  override readonly name = "StorageFailure";
}

/** The database connection. It opens on first use, and tries again each time until the disk lets it. */
export class Connection {
  readonly #directory: string;
  #database: Database | undefined;
  /** Why the file is still in an older format. It can be read meanwhile, but not changed. */
  #unmigrated: unknown;

  constructor(directory: string) {
    this.#directory = directory;
  }

  /** Makes or migrates the database now, rather than on first use. */
  open(): void {
    this.#change(() => undefined);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.#use((database) => database.prepare(sql).all(...values) as Row[]);
  }

  /** One change, on the disk by the time that it returns unless it is part of a `write`. */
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

  /** All or nothing, and on the disk by the time that it returns. */
  write<T>(work: () => T): T {
    return this.#change((database) => inTransaction(database, work));
  }

  close(): void {
    if (this.#database?.isOpen) this.#database.close();
  }

  #use<T>(work: (database: Database) => T): T {
    try {
      this.#database ??= this.#open();
      return work(this.#database);
    } catch (error) {
      // A table that the older format lacks.
      throw explained((codeOf(error) === "SQLITE_ERROR" && this.#unmigrated) || error);
    }
  }

  #change<T>(work: (database: Database) => T): T {
    return this.#use((database) => {
      if (this.#unmigrated) migrate(database);
      this.#unmigrated = undefined;
      return work(database);
    });
  }

  #open(): Database {
    mkdirSync(this.#directory, { recursive: true, mode: 0o700 });
    const path = join(this.#directory, DATABASE_FILE);
    const database = openDatabase(path, { timeout: LOCK_WAIT_MS });
    try {
      // The default rollback journal, not WAL: the library stays one file to back up, and is readable on a read-only disk.
      database.exec("PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON; PRAGMA foreign_keys = ON");
      migrate(database);
      return database;
    } catch (error) {
      if (/^SQLITE_(READONLY|FULL|IOERR)/.test(codeOf(error))) {
        this.#unmigrated = error;
        return database;
      }
      database.close();
      if (!/^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error))) throw error;
      throw new UnusableDatabase(`${path} is damaged, or no database. It was left untouched: restore a backup.`);
    }
  }
}

function explained(cause: unknown): unknown {
  const code = codeOf(cause);
  if (/^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT)/.test(code))
    return new StorageFailure(phrase("storage.full"), { cause });
  if (/^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES|EPERM)/.test(code))
    return new StorageFailure(phrase("storage.readOnly"), { cause });
  if (/^(SQLITE_(CANTOPEN|BUSY|CORRUPT|NOTADB)|E[A-Z]+$)/.test(code))
    return new StorageFailure(phrase("storage.unavailable"), { cause });
  return cause;
}
