import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { migrate, UnusableDatabase } from "./schema.ts";

export const DATABASE_FILE = "library.sqlite";
/** SQLite waits for a lock on the main thread, where a command has three seconds in all. */
const LOCK_WAIT_MS = 500;

/** The disk let us down. Members are told so, and the cause is for the log. */
export class StorageFailure extends Refusal {
  override readonly name = "StorageFailure";
}

/** The database connection. It opens on first use, and tries again each time until the disk lets it. */
export class Store {
  readonly #directory: string;
  #database: Database | undefined;

  constructor(directory: string) {
    this.#directory = directory;
  }

  read<T>(work: (database: Database) => T): T {
    try {
      this.#database ??= this.#open();
      return work(this.#database);
    } catch (error) {
      throw explained(error);
    }
  }

  /** All or nothing, and on the disk by the time that it returns. */
  write<T>(work: (database: Database) => T): T {
    return this.read((database) => database.transaction(work).immediate(database));
  }

  close(): void {
    this.#database?.close();
  }

  #open(): Database {
    mkdirSync(this.#directory, { recursive: true, mode: 0o700 });
    const database = new Sqlite(join(this.#directory, DATABASE_FILE), { timeout: LOCK_WAIT_MS });
    try {
      // The default rollback journal, not WAL: the library stays one file to back up, and is readable on a read-only disk.
      database.pragma("synchronous = EXTRA");
      database.pragma("secure_delete = ON");
      migrate(database);
      return database;
    } catch (error) {
      database.close();
      if (!/^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error))) throw error;
      throw new UnusableDatabase(
        `${database.name} is damaged, or no database. It was left untouched: restore a backup.`,
      );
    }
  }
}

const codeOf = (error: unknown) => String((error as NodeJS.ErrnoException).code);

function explained(cause: unknown): unknown {
  const code = codeOf(cause);
  if (/^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT)/.test(code))
    return new StorageFailure(phrase("storage.full"), { cause });
  if (/^(SQLITE_READONLY|EROFS|EACCES|EPERM)/.test(code))
    return new StorageFailure(phrase("storage.readOnly"), { cause });
  if (/^(SQLITE_(CANTOPEN|BUSY|CORRUPT|NOTADB)|E[A-Z]+$)/.test(code))
    return new StorageFailure(phrase("storage.unavailable"), { cause });
  return cause;
}
