import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { eraseMember } from "../../src/bot/plan/erasing.ts";
import { copyEveryDay } from "../../src/cli/hosting/daily-copy.ts";
import { Backups } from "../../src/storage/backups.ts";
import { databaseIn, withDatabaseAt } from "../../src/storage/database-file.ts";
import { FORMAT } from "../../src/storage/schema.ts";
import { pragmaOf } from "../../src/storage/sqlite.ts";
import { createTexts } from "../../src/text/texts.ts";
import { seededRandom } from "../support/armies.ts";
import { EXECUTABLE, spawnBot } from "../support/bot-process.ts";
import { TestClock } from "../support/clock.ts";
import { fixturePath, temporaryFolder } from "../support/fixtures.ts";
import { draft, folderWithFormat, lock, openStorage, rowsIn, runSql, zeroPage } from "../support/storage.ts";

const DAY_MS = 24 * 3_600_000;
const MAY_1 = Date.parse("2030-05-01T12:00:00Z");
const newJournal = () => ({ info: vi.fn(), error: vi.fn() });

function withLibrary() {
  const folder = temporaryFolder();
  const library = openStorage(folder).library("1");
  library.add(draft({ name: "First" }));
  const backups = new Backups(folder);
  return { folder, library, backups, copies: () => readdirSync(backups.folder).sort() };
}

describe("a migration", () => {
  it.each(Array.from({ length: FORMAT - 1 }, (_, index) => index + 1))(
    "from format %i is told, and keeps a copy of the old database",
    (format) => {
      const [folder, journal] = [folderWithFormat(format), newJournal()];
      openStorage(folder, journal).open();
      const [name, ...others] = readdirSync(join(folder, "backups"));
      const copy = join(folder, "backups", name);
      expect(others).toEqual([]);
      expect(rowsIn(copy)).toEqual(rowsIn(fixturePath(`databases/version-${format}.sqlite`)));
      expect(journal.info.mock.calls).toEqual([
        [`Migrated ${databaseIn(folder)} from format ${format} to ${FORMAT}. The old one is kept as ${copy}`],
      ]);
    },
  );

  it("waits for its copy, says why once, and lets the library be read meanwhile", () => {
    const [folder, journal] = [folderWithFormat(FORMAT - 1), newJournal()];
    const before = readFileSync(databaseIn(folder));
    writeFileSync(join(folder, "backups"), "a file in the folder's way");
    const library = openStorage(folder, journal).library("100");
    for (const _ of [1, 2]) expect(() => library.add(draft({ name: "New" }))).toThrow("nothing was changed");
    expect(library.listings()).toHaveLength(4);
    expect(readFileSync(databaseIn(folder))).toEqual(before);
    expect(journal.error).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("is not migrated, since no copy"));
    rmSync(join(folder, "backups"));
    library.add(draft({ name: "New" }));
    expect(readdirSync(join(folder, "backups"))).toHaveLength(1);
  });

  it("that waits for its copy is tried again without a change, so that pings come back", async () => {
    const folder = folderWithFormat(5);
    writeFileSync(join(folder, "backups"), "a file in the folder's way");
    const { allPlans } = openStorage(folder);
    expect(() => allPlans.withOutdatedCards()).toThrow("nothing was changed");
    rmSync(join(folder, "backups"));
    await vi.waitFor(() => allPlans.withOutdatedCards(), 10_000);
    expect(withDatabaseAt(databaseIn(folder), (database) => pragmaOf(database, "user_version"))).toBe(FORMAT);
  });

  it("is made once by five commands at once, and none of them fails", async () => {
    const folder = folderWithFormat(5);
    const erase = (id) => [process.execPath, EXECUTABLE, "erase", "--member", `10000000000000000${id}`, "--force"];
    const runs = [1, 2, 3, 4, 5].map((id) => spawnBot(folder, { DATA_DIR: folder }, erase(id)));
    const statuses = await Promise.all(runs.map(({ exited }) => exited));
    expect(runs.map(({ output }) => output.error).join("")).toBe("");
    expect(statuses).toEqual([0, 0, 0, 0, 0]);
    expect(runs.filter(({ output }) => output.out.includes("Migrated"))).toHaveLength(1);
    expect(readdirSync(join(folder, "backups"))).toHaveLength(1);
  });

  it("leaves a damaged file untouched, as it says", () => {
    const folder = folderWithFormat(4);
    zeroPage(databaseIn(folder), 3);
    const before = readFileSync(databaseIn(folder));
    expect(() => openStorage(folder).open()).toThrow("It was left untouched");
    expect(readFileSync(databaseIn(folder))).toEqual(before);
  });

  it("is not what a new database gets, or one that is up to date", () => {
    const [folder, journal] = [temporaryFolder(), newJournal()];
    for (const _ of [1, 2]) openStorage(folder, journal).open();
    expect(journal.info.mock.calls).toEqual([[`Made a new database at ${databaseIn(folder)}`]]);
    expect(readdirSync(folder)).toEqual(["library.sqlite"]);
  });
});

describe("the daily copy", () => {
  it("keeps seven, a migration's for 30 days, and the host's own files", async () => {
    const { backups, copies } = withLibrary();
    backups.copyBeforeMigration(3, MAY_1);
    writeFileSync(join(backups.folder, "daily-mine.sqlite"), "");
    for (let day = 0; day <= 30; day++) backups.copyDaily(MAY_1 + day * DAY_MS);
    const week = [25, 26, 27, 28, 29, 30, 31].map((day) => `daily-2030-05-${day}.sqlite`);
    expect(copies()).toEqual([...week, "daily-mine.sqlite", "format-3-2030-05-01-120000.sqlite"]);
    backups.copyDaily(MAY_1 + 31 * DAY_MS);
    expect(copies()).toEqual([...week.slice(1), "daily-2030-06-01.sqlite", "daily-mine.sqlite"]);
  });

  it.each([
    ["is no database", (path) => writeFileSync(path, "no database".repeat(100))],
    ["has a zeroed page", (path) => zeroPage(path, 2)],
    ["has a zeroed index", (path) => zeroPage(path, 3)],
    ["is emptied", (path) => writeFileSync(path, "")],
  ])("does not count, and removes no old one, if the database %s", async (_, damage) => {
    const { folder, backups, copies } = withLibrary();
    for (let day = 0; day < 7; day++) backups.copyDaily(MAY_1 + day * DAY_MS);
    const before = copies();
    damage(databaseIn(folder));
    const log = newJournal();
    copyEveryDay(backups, new TestClock(MAY_1 + 7 * DAY_MS), log)();
    expect(log.error).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(`${databaseIn(folder)} is damaged`));
    expect(log.info).not.toHaveBeenCalled();
    expect(copies()).toEqual(before);
  });

  it("keeps the copies of a lost database, and says so every day, until one is restored", async () => {
    const folder = folderWithFormat(4);
    const backups = new Backups(folder);
    const runOn = async (day) => {
      const [storage, log] = [openStorage(folder), newJournal()];
      storage.library("1").add(draft({ name: `Day ${day}` }));
      copyEveryDay(backups, new TestClock(MAY_1 + day * DAY_MS), log)();
      storage.close();
      return log.error.mock.calls.join();
    };
    expect(await runOn(0)).toBe("");
    const good = join(backups.folder, "daily-2030-05-01.sqlite");
    writeFileSync(databaseIn(folder), "");
    for (let day = 1; day < 10; day++)
      expect(await runOn(day), `day ${day}`).toMatch(/database is new.*daily-2030-05-01/);

    copyFileSync(good, databaseIn(folder));
    expect(await runOn(10)).toBe("");
    expect(existsSync(good), "it is an old copy like any other again").toBe(false);
  });

  it.skipIf(process.platform === "win32")("is its owner's alone, like every other copy", async () => {
    const { backups } = withLibrary();
    for (const path of [backups.copyDaily(MAY_1), backups.copyBeforeMigration(4, MAY_1)])
      expect(statSync(path).mode & 0o077, path).toBe(0);
  });

  it("is sound after one that was killed halfway", () => {
    const { folder, backups, copies } = withLibrary();
    mkdirSync(backups.folder);
    const unfinished = join(backups.folder, "unfinished.tmp");
    copyFileSync(fixturePath("databases/version-1.sqlite"), unfinished);
    const kill = `const { DatabaseSync } = require("@photostructure/sqlite");
      new DatabaseSync(process.argv[1]).exec("PRAGMA cache_size = 1; BEGIN; UPDATE entries SET bytes = zeroblob(99999)");
      process.kill(process.pid, "SIGKILL");`;
    spawnSync(process.execPath, ["-e", kill, unfinished]);
    expect(copies()).toContain("unfinished.tmp-journal");
    const anHourAgo = new Date(Date.now() - 3_600_000);
    for (const name of copies()) utimesSync(join(backups.folder, name), anHourAgo, anHourAgo);
    writeFileSync(join(backups.folder, "unfinished-0a.tmp"), "what another process is writing now");
    expect(rowsIn(backups.copyDaily(MAY_1))).toEqual(rowsIn(databaseIn(folder)));
    expect(copies()).toEqual(["daily-2030-05-01.sqlite", "unfinished-0a.tmp"]);
  });

  it("raises no alarm over the empty copies of an earlier database", () => {
    const folder = temporaryFolder();
    const backups = new Backups(folder);
    openStorage(folder).open();
    backups.copyDaily(MAY_1);
    runSql(databaseIn(folder), "UPDATE origin SET made_at = made_at + 1");
    expect(backups.orphans()).toEqual([]);
  });

  it("is made once a day, and a failure is logged and tried again", async () => {
    const { backups, copies } = withLibrary();
    const [clock, log] = [new TestClock(MAY_1), newJournal()];
    writeFileSync(backups.folder, "a file in the folder's way");
    const stop = copyEveryDay(backups, clock, log);
    await vi.waitFor(() => expect(log.error).toHaveBeenCalledOnce(), 30_000);
    rmSync(backups.folder);
    mkdirSync(backups.folder);
    clock.advance(3_600_000);
    await vi.waitFor(() => expect(log.info).toHaveBeenCalledOnce(), { timeout: 30_000 });
    clock.advance(3_600_000);
    clock.advance(DAY_MS);
    await stop();
    expect(copies()).toEqual(["daily-2030-05-01.sqlite", "daily-2030-05-02.sqlite"]);
    expect(log.info).toHaveBeenCalledTimes(2);
    expect(clock.pending).toBe(0);
  });
});

it.skipIf(process.platform === "win32")("a database that was replaced under the bot is reported as that", () => {
  const { folder, library } = withLibrary();
  copyFileSync(databaseIn(folder), join(folder, "restored"));
  renameSync(join(folder, "restored"), databaseIn(folder));
  expect(() => library.add(draft({ name: "Second" }))).toThrow("was replaced while it was running");
});

it.each([
  [
    "is damaged",
    (path) => {
      // Another's change makes the bot drop the pages that it has in memory.
      runSql(path, "DELETE FROM servers; UPDATE entries SET notes = 'a'");
      zeroPage(path, 3);
    },
  ],
  ["is damaged", (path) => writeFileSync(path, "")],
  ["has locked", (path) => onTestFinished(lock(path))],
])("reading and writing both say when the database %s (%#)", (words, mishap) => {
  const { folder, library } = withLibrary();
  mishap(databaseIn(folder));
  expect(() => library.listings()).toThrow(words);
  expect(() => library.add(draft({ name: "Second" }))).toThrow(words);
});

describe("an erased member's id", () => {
  /** Pages that are split and merged keep stale copies of rows, which SQLite's `secure_delete` does not reach. */
  function withChurn() {
    const folder = temporaryFolder();
    const storage = openStorage(folder);
    const random = seededRandom(3);
    const members = Array.from({ length: 120 }, (_, at) => `7${String(at).padStart(16, "0")}7`);
    storage.transaction(() => {
      for (let save = 0; save < 1500; save++) {
        const library = storage.library(String(save % 3));
        const name = `Entry ${save}`;
        library.add({ ...draft({ name }), savedBy: members[random(120)], bytes: Buffer.alloc(50 + random(1800), 1) });
        const earlier = library.findNamed(`Entry ${save - 3 * random(Math.ceil((save + 1) / 3))}`);
        if (earlier && save % 5 === 0) library.delete(earlier.id);
        if (earlier && save % 5 === 1) library.relabel(earlier.id, { notes: "n".repeat(random(600)) });
      }
    });
    const readableIn = (path) => {
      const bytes = readFileSync(path);
      return members.filter((id) => bytes.includes(id));
    };
    const eraseRows = (ids) =>
      storage.transaction(() =>
        ids.flatMap((id) => ["0", "1", "2"].map((server) => storage.erasure.eraseMember(server, id, "keep"))),
      );
    return { folder, storage, members, readableIn, eraseRows };
  }

  it("is gone from the file, and from a copy even if the file could not be rewritten", async () => {
    const { folder, storage, members, readableIn, eraseRows } = withChurn();
    eraseRows(members);
    expect(readableIn(databaseIn(folder)), "the traces that this test is about").not.toEqual([]);
    expect(readableIn(new Backups(folder).copyDaily(MAY_1))).toEqual([]);
    storage.library("0").add({ ...draft({ name: "Last" }), savedBy: "5" });
    await eraseMember({ storage, texts: createTexts(), clock: new TestClock() }, "5", "keep");
    expect(readableIn(databaseIn(folder))).toEqual([]);
  });

  it("costs one rewrite for several members at once, and none for a member without data", async () => {
    const folder = folderWithFormat(5);
    const storage = openStorage(folder);
    storage.open();
    const erase = (id) => eraseMember({ storage, texts: createTexts(), clock: new TestClock() }, id, "keep");
    // SQLite counts each rewrite as a change of the schema.
    const rewrites = () => withDatabaseAt(databaseIn(folder), (database) => pragmaOf(database, "schema_version"));
    const [bytes, before] = [readFileSync(databaseIn(folder)), rewrites()];
    expect(await erase("999")).toBe(false);
    expect(readFileSync(databaseIn(folder))).toEqual(bytes);
    expect(await Promise.all(["2", "3", "4"].map(erase))).toEqual([true, true, true]);
    expect(rewrites() - before).toBe(1);
  });
});
