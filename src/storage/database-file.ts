// Works on the database's file beside any bot that has it open. Nothing here migrates it.
import { closeSync, existsSync, fsyncSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { damaged, hostErrorFor, UnusableDatabase } from "./faults.ts";
import { formatOf } from "./schema.ts";
import { type Database, isSound, openDatabase } from "./sqlite.ts";

/** SQLite waits for a lock on the main thread. In the bot, a command has three seconds in all. */
export const LOCK_WAIT_MS = { bot: 500, commandLine: 10_000 };
const OWNER_ALONE = 0o600;

export const databaseIn = (directory: string) => join(directory, "library.sqlite");

/** @throws UnusableDatabase if there is none, or it is not one that this release can read. */
export function withDatabaseAt<T>(
  path: string,
  work: (database: Database) => T,
  timeout = LOCK_WAIT_MS.commandLine,
): T {
  const none = new UnusableDatabase(`There is no database at ${path}. Run this in the bot's folder, or set DATA_DIR.`);
  if (!existsSync(path)) throw none;
  const database = openDatabase(path, { timeout });
  try {
    if (formatOf(database) === 0) throw none;
    return work(database);
  } catch (error) {
    throw hostErrorFor(error, path) ?? error;
  } finally {
    database.close();
  }
}

/**
 * Checks the database and copies it, without what was deleted from it. Changes have to wait meanwhile, so the slow
 * flush comes after the lock is given up.
 */
export function copyDatabase(path: string, copy: string, lockWaitMs?: number): void {
  // A copy that was killed halfway can leave its journal behind.
  rmSync(`${copy}-journal`, { force: true });
  writeFileSync(copy, "", { mode: OWNER_ALONE });
  const copyIfSound = (database: Database) => {
    if (!isSound(database)) throw damaged(path);
    database.exec("PRAGMA synchronous = OFF");
    database.prepare("VACUUM INTO ?").run(copy);
  };
  if (statSync(path).size === 0) throw damaged(path);
  withDatabaseAt(path, copyIfSound, lockWaitMs);
  const file = openSync(copy, "r+");
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
