// Works on the database's file beside any bot that has it open. Nothing here migrates it.
import { closeSync, existsSync, fstatSync, fsyncSync, openSync, read, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { damaged, hostErrorFor, UnusableDatabase } from "./faults.ts";
import { formatOf } from "./schema.ts";
import { type Database, isSound, openDatabase, pragmaOf } from "./sqlite.ts";

const LOCK_WAIT_MS = 10_000;
const OWNER_ALONE = 0o600;
const CHUNK_BYTES = 1024 * 1024;
const QUIET_COPY = { tries: 10, pauseMs: 500 };

export const databaseIn = (directory: string) => join(directory, "library.sqlite");

/** @throws UnusableDatabase if there is none, or it is not one that this release can read. */
export function withDatabaseAt<T>(path: string, work: (database: Database) => T): T {
  const none = new UnusableDatabase(`There is no database at ${path}. Run this in the bot's folder, or set DATA_DIR.`);
  if (!existsSync(path)) throw none;
  const database = openDatabase(path, { timeout: LOCK_WAIT_MS });
  try {
    if (formatOf(database) === 0) throw none;
    return work(database);
  } catch (error) {
    throw hostErrorFor(error, path) ?? error;
  } finally {
    database.close();
  }
}

/** Copies the database in one go. Changes have to wait meanwhile, so the slow flush comes after the lock is given up. */
export function copyDatabase(path: string, copy: string): void {
  writeFileSync(copy, "", { mode: OWNER_ALONE });
  withDatabaseAt(path, (database) => {
    if (!isSound(database)) throw damaged(path);
    database.exec("PRAGMA synchronous = OFF");
    database.prepare("VACUUM INTO ?").run(copy);
  });
  const file = openSync(copy, "r+");
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/**
 * Copies the database in the background and takes no lock, so that no reply waits. SQLite's own backup would keep
 * changes out until a slow disk has flushed the copy. If the database changes meanwhile, the copy is made again.
 */
export async function copyWhileQuiet(path: string, copy: string): Promise<void> {
  const watcher = openDatabase(path, { readOnly: true });
  // Closing a file drops this process's locks on it, so that is done on this thread, between transactions.
  const file = openSync(path, "r");
  const state = () => `${pragmaOf(watcher, "data_version")} ${fstatSync(file).mtimeMs}`;
  try {
    for (let attempt = 1; attempt <= QUIET_COPY.tries; attempt++) {
      const before = state();
      await writeFile(copy, chunksOf(file), { mode: OWNER_ALONE });
      if (state() === before) {
        checkAndScrub(copy, path);
        return await writeFile(copy, "", { flag: "r+", flush: true });
      }
      await sleep(QUIET_COPY.pauseMs, undefined, { ref: false });
    }
    throw new Error("The database kept changing while it was copied");
  } catch (error) {
    throw hostErrorFor(error, path) ?? error;
  } finally {
    closeSync(file);
    watcher.close();
  }
}

/** A copy of the bytes has the damage of its original too, and whatever was deleted there and not yet overwritten. */
function checkAndScrub(copy: string, original: string): void {
  const database = openDatabase(copy);
  try {
    if (formatOf(database) === 0 || !isSound(database)) throw damaged(original);
    database.exec("PRAGMA synchronous = OFF; PRAGMA journal_mode = OFF; VACUUM");
  } finally {
    database.close();
  }
}

async function* chunksOf(file: number): AsyncGenerator<Buffer> {
  const buffer = Buffer.alloc(CHUNK_BYTES);
  for (let position = 0; ; position += CHUNK_BYTES) {
    const { bytesRead } = await promisify(read)(file, buffer, 0, CHUNK_BYTES, position);
    yield buffer.subarray(0, bytesRead);
    if (bytesRead < CHUNK_BYTES) return;
  }
}
