import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openFile } from "../../src/cas/named-file.ts";
import { draftOf } from "../../src/pack/entry-file.ts";
import { databaseIn } from "../../src/storage/database-file.ts";
import { checkLabel } from "../../src/storage/entry.ts";
import { openDatabase } from "../../src/storage/sqlite.ts";
import { Storage } from "../../src/storage/storage.ts";
import { fixturePath, temporaryFolder, WOLF_LAIR } from "./fixtures.ts";

export function openStorage(folder = temporaryFolder(), journal = undefined) {
  const storage = new Storage(folder, journal);
  onTestFinished(() => storage.close());
  return storage;
}

let emptyDatabase: Buffer | undefined;

/** Making a database runs every migration, so the tests' bots get copies of one. */
export function folderWithEmptyDatabase() {
  const folder = temporaryFolder();
  if (emptyDatabase) {
    writeFileSync(databaseIn(folder), emptyDatabase);
  } else {
    const storage = new Storage(folder);
    storage.open();
    storage.close();
    emptyDatabase = readFileSync(databaseIn(folder));
  }
  return folder;
}

export const draft = (label, { name, bytes } = WOLF_LAIR) => draftOf(openFile(name, bytes), checkLabel(label), "1");

/** Every row of every table that holds users' data. */
export function rowsIn(path) {
  const database = openDatabase(path);
  const tables = database
    .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name != 'origin'")
    .all();
  const rows = tables.map(({ name }) => [name, database.prepare(`SELECT * FROM ${name}`).all()]);
  database.close();
  return Object.fromEntries(rows);
}

/** A data folder with the database that a release of that format left. */
export function folderWithFormat(format) {
  const folder = temporaryFolder();
  copyFileSync(fixturePath(`databases/version-${format}.sqlite`), join(folder, "library.sqlite"));
  return folder;
}

export function runSql(path, sql) {
  const database = openDatabase(path);
  database.exec(sql);
  database.close();
}

/** SQLite takes a file whose write version it does not know as read-only. Unlike file modes, that binds root too. */
export function readOnlyDatabase() {
  const [folder, bytes] = [temporaryFolder(), readFileSync(fixturePath("databases/version-1.sqlite"))];
  writeFileSync(join(folder, "library.sqlite"), bytes.fill(3, 18, 19));
  return folder;
}

/** Pages count from 1. The second holds the library's entries, and the third the index of their names. */
export const zeroPage = (path, page) => writeFileSync(path, readFileSync(path).fill(0, (page - 1) * 4096, page * 4096));

/** Locks the database as another program would, and gives the function that frees it. */
export function lock(path) {
  const database = openDatabase(path);
  database.exec("BEGIN EXCLUSIVE");
  return () => database.close();
}
