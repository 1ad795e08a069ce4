import { onTestFinished } from "vitest";
import { openFile } from "../../src/cas/named-file.ts";
import { checkLabel } from "../../src/library/entry.ts";
import { Library } from "../../src/library/library.ts";
import { openDatabase } from "../../src/library/sqlite.ts";
import { draftOf } from "../../src/pack/entry-file.ts";
import { temporaryFolder, WOLF_LAIR } from "./fixtures.ts";

export function openLibrary(folder = temporaryFolder()) {
  const library = new Library(folder);
  onTestFinished(() => library.close());
  return library;
}

export const draft = (label, { name, bytes } = WOLF_LAIR) => draftOf(openFile(name, bytes), checkLabel(label), "1");

export function runSql(path, sql) {
  const database = openDatabase(path);
  database.exec(sql);
  database.close();
}
