// The store is written against the API of `node:sqlite`, which Node 20 lacks. Only this file knows the difference.
import { DatabaseSync, type DatabaseSyncInstance } from "@photostructure/sqlite";

export type Database = DatabaseSyncInstance;
export type SqlValue = string | number | Uint8Array | null;

export const openDatabase = (path: string, options: { timeout?: number; readOnly?: boolean } = {}): Database =>
  new DatabaseSync(path, options);

export const pragmaOf = (database: Database, name: string) => Number(database.prepare(`PRAGMA ${name}`).get()?.[name]);

/** Keeps all of the work's changes or none. Within another transaction it is a part of that one. */
export function inTransaction<T>(database: Database, work: () => T): T {
  if (database.isTransaction) return work();
  database.exec("BEGIN IMMEDIATE");
  try {
    const result = work();
    database.exec("COMMIT");
    return result;
  } catch (error) {
    // After some faults, a full disk among them, SQLite has rolled back by itself.
    if (database.isTransaction) database.exec("ROLLBACK");
    throw error;
  }
}

const RESULT_CODES: Readonly<Record<number, string>> = {
  1: "SQLITE_ERROR",
  3: "SQLITE_PERM",
  5: "SQLITE_BUSY",
  8: "SQLITE_READONLY",
  10: "SQLITE_IOERR",
  11: "SQLITE_CORRUPT",
  13: "SQLITE_FULL",
  14: "SQLITE_CANTOPEN",
  26: "SQLITE_NOTADB",
  1032: "SQLITE_READONLY_DBMOVED",
};

/** The library's `all()` throws errors without a code, so those are known by SQLite's words. */
const CODES_BY_MESSAGE: Readonly<Record<string, string>> = {
  "no such table": "SQLITE_ERROR",
  "no such column": "SQLITE_ERROR",
  "database disk image is malformed": "SQLITE_CORRUPT",
  "file is not a database": "SQLITE_NOTADB",
  "database is locked": "SQLITE_BUSY",
  "disk I/O error": "SQLITE_IOERR",
  "database or disk is full": "SQLITE_FULL",
};

/** The name of SQLite's result code, or else the system's error code. */
export function codeOf(error: unknown): string {
  const { errcode = 0, code, message = "" } = error as { errcode?: number; code?: unknown; message?: string };
  return (
    RESULT_CODES[errcode] ??
    RESULT_CODES[errcode & 0xff] ??
    CODES_BY_MESSAGE[message.replace(/:.*/s, "")] ??
    String(code)
  );
}

/** Reads every page of the database. */
export const isSound = (database: Database) =>
  database.prepare("PRAGMA integrity_check(1)").get()?.integrity_check === "ok";
