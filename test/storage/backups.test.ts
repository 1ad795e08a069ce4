import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { copyEveryDay } from "../../src/cli/hosting/daily-copy.ts";
import { Backups } from "../../src/storage/backups.ts";
import { databaseIn, withDatabaseAt } from "../../src/storage/database-file.ts";
import { FORMAT } from "../../src/storage/schema.ts";
import { TestClock } from "../support/clock.ts";
import { fixturePath, temporaryFolder } from "../support/fixtures.ts";
import { draft, folderWithFormat, openStorage, rowsIn } from "../support/storage.ts";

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
  it.each([1, 2, 3])("from format %i is told, and keeps a copy of the old database", (format) => {
    const [folder, journal] = [folderWithFormat(format), newJournal()];
    openStorage(folder, journal).open();
    const [name, ...others] = readdirSync(join(folder, "backups"));
    const copy = join(folder, "backups", name);
    expect(others).toEqual([]);
    expect(rowsIn(copy)).toEqual(rowsIn(fixturePath(`databases/version-${format}.sqlite`)));
    expect(journal.info.mock.calls).toEqual([
      [`Database: ${databaseIn(folder)} (migrated from format ${format} to ${FORMAT}; the old one is kept as ${copy})`],
    ]);
  });

  it("goes on if the copy fails, and says so", () => {
    const [folder, journal] = [folderWithFormat(1), newJournal()];
    writeFileSync(join(folder, "backups"), "a file in the folder's way");
    openStorage(folder, journal)
      .library("100")
      .add(draft({ name: "New" }));
    expect(journal.error).toHaveBeenCalledWith(expect.stringContaining("before its migration"));
  });

  it("is not what a new database gets, or one that is up to date", () => {
    const [folder, journal] = [temporaryFolder(), newJournal()];
    for (const _ of [1, 2]) openStorage(folder, journal).open();
    expect(journal.info.mock.calls).toEqual([
      [`Database: ${databaseIn(folder)} (new)`],
      [`Database: ${databaseIn(folder)}`],
    ]);
    expect(readdirSync(folder)).toEqual(["library.sqlite"]);
  });
});

describe("the daily copy", () => {
  it("keeps seven, a migration's for 30 days, and the host's own files", async () => {
    const { backups, copies } = withLibrary();
    backups.copyBeforeMigration(3, MAY_1);
    writeFileSync(join(backups.folder, "daily-mine.sqlite"), "");
    for (let day = 0; day <= 30; day++) await backups.copyDaily(MAY_1 + day * DAY_MS);
    const week = [25, 26, 27, 28, 29, 30, 31].map((day) => `daily-2030-05-${day}.sqlite`);
    expect(copies()).toEqual([...week, "daily-mine.sqlite", "format-3-2030-05-01-120000.sqlite"]);
    await backups.copyDaily(MAY_1 + 31 * DAY_MS);
    expect(copies()).toEqual([...week.slice(1), "daily-2030-06-01.sqlite", "daily-mine.sqlite"]);
  });

  it("removes no old one if it fails", async () => {
    const { folder, backups, copies } = withLibrary();
    for (let day = 0; day < 7; day++) await backups.copyDaily(MAY_1 + day * DAY_MS);
    const before = copies();
    writeFileSync(databaseIn(folder), "no database".repeat(100));
    await expect(backups.copyDaily(MAY_1 + 7 * DAY_MS)).rejects.toThrow("not a database");
    expect(copies()).toEqual(before);
  });

  it("lets saves through meanwhile, and is whole all the same", async () => {
    const { library, backups } = withLibrary();
    const large = (name) => ({ ...draft({ name }), bytes: Buffer.alloc(60_000, 1) });
    library.addAll(Array.from({ length: 200 }, (_, at) => large(`Old ${at}`)));
    const copying = backups.copyDaily(MAY_1);
    for (let turn = 0; turn < 30; turn++) await nextTurn(library.add(large(`New ${turn}`)));
    const check = (database) => database.prepare("PRAGMA integrity_check").get().integrity_check;
    expect(withDatabaseAt(await copying, check)).toBe("ok");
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
