import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { migrate, UnusableDatabase } from "../../src/storage/schema.ts";
import { openDatabase } from "../../src/storage/sqlite.ts";
import { CASTLE, FULL_ARMY, fixturePath, GARRISON, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { draft, openLibrary, readOnlyDatabase, runSql } from "../support/storage.ts";

describe("a shelf", () => {
  it.each([
    ["Straße", "STRASSE"],
    ["ẞ", "ss"],
    ["Атака Ёж", "аТАКА ёЖ"],
    ["İstanbul Kılıç", "istanbul KILIÇ"],
    ["ΟΔΟΣ", "οδοσ"],
    ["Żółw", "z\u0307o\u0301Łw"],
    ["a  b", " A B "],
  ])("takes %j and %j for one name", (name, other) => {
    const shelf = openLibrary().shelf("1");
    shelf.add(draft({ name }));
    expect(shelf.get(other).name).toBe(name);
    expect(() => shelf.add(draft({ name: other }))).toThrow("is taken");
  });

  it("searches names, tags and notes for every word, as plain text", async () => {
    const shelf = openLibrary().shelf("1");
    shelf.add(draft({ name: "Wolf", tags: "NORD, fast", notes: "Для замка" }));
    shelf.add(draft({ name: "100%_'; DROP TABLE entries; --", tags: "fast" }));
    const found = async (text) => (await shelf.search(text)).map(({ name }) => name.slice(0, 4));
    expect(await Promise.all(["FAST", "ЗАМКА nord wol", "wolf drop", "%", "_", "';", ""].map(found))).toEqual([
      ["100%", "Wolf"],
      ["Wolf"],
      [],
      ["100%"],
      ["100%"],
      ["100%"],
      ["100%", "Wolf"],
    ]);
  });

  it.each([
    ["chateau", "Château"],
    ["черный", "Чёрный"],
    ["zolw LODZ", "Łódź żółw"],
    ["kilic", "Kılıç"],
    ["north wolf", "Wolf, from the north"],
  ])("finds and suggests %j as %j, yet keeps them two names", async (typed, name) => {
    const shelf = openLibrary().shelf("1");
    shelf.addAll([draft({ name }), draft({ name: "Other" })]);
    expect([
      (await shelf.search(typed)).map((entry) => entry.name),
      await shelf.suggest(typed),
      shelf.find(typed),
    ]).toEqual([[name], [name], undefined]);
  });

  it("keeps the old entry when its replacement cannot be added", () => {
    const shelf = openLibrary().shelf("1");
    shelf.add(draft({ name: "Old" }));
    expect(() => shelf.replace(shelf.get("Old").id, draft({ name: "Renamed since" }), { id: "1" })).toThrow(
      "in the meantime",
    );
    expect([...shelf.entries()]).toMatchObject([{ name: "Old" }]);
  });

  it.each([{ name: "x".repeat(101) }, { name: "x", tags: "y".repeat(201) }, { name: "x", notes: "z".repeat(1001) }])(
    "refuses a label past its limit (%#)",
    (label) => {
      expect(() => draft(label)).toThrow(/(100|200|1000) characters/);
    },
  );
});

describe("the database", () => {
  it("of version 1 opens whole, and takes new entries", async () => {
    const folder = temporaryFolder();
    copyFileSync(fixturePath("databases/version-1.sqlite"), join(folder, "library.sqlite"));
    const library = openLibrary(folder);
    const shelf = library.shelf("100");
    expect([...shelf.entries()]).toMatchObject([
      {
        name: "Großer Angriff",
        tags: ["south", "Волк"],
        notes: "Two lines\nof notes",
        kind: "attack",
        size: 500,
        savedBy: "1",
        savedAt: 1797724800000,
        bytes: FULL_ARMY.bytes,
      },
      { name: "Ring", kind: "castle", village: "4711", savedBy: "2", bytes: CASTLE.bytes },
      { name: "Гарнизон", kind: "garrison", village: null, bytes: GARRISON.bytes },
    ]);
    expect([
      shelf.get("GROSSER angriff").size,
      (await shelf.search("волк")).length,
      library.shelf("200").get("ring").bytes,
    ]).toEqual([500, 1, WOLF_LAIR.bytes]);
    expect(library.settings("100").read()).toEqual({
      autoReply: false,
      language: "pl",
      clockOffset: 0,
      channels: new Map([["101", true]]),
    });
    shelf.add(draft({ name: "New" }));
    expect(shelf.count()).toBe(4);
    expect(
      library.plans("100", "101").create({ target: "Keep", organiser: "1", language: "en", landAt: null, gap: 5 }, 0)
        .id,
    ).toBe(1);
  });

  it("of version 2 opens whole", () => {
    const folder = temporaryFolder();
    copyFileSync(fixturePath("databases/version-2.sqlite"), join(folder, "library.sqlite"));
    const library = openLibrary(folder);
    expect(library.plans("100", "101").named("BURG wolfsstein")).toMatchObject({
      organiser: "1",
      language: "de",
      landAt: 1797804000000,
      gap: 6,
      cardId: "900",
      waves: [
        {
          memberId: null,
          sender: "Ёж",
          march: 93_608,
          speed: 1,
          troops: "400 archers",
          formation: null,
          wantsPing: false,
        },
        {
          memberId: "2",
          name: "Oak",
          march: 6128,
          speed: 2,
          formation: { name: "Großer Angriff", bytes: FULL_ARMY.bytes },
          hasCaptain: true,
          wantsPing: true,
        },
      ],
    });
    expect([library.shelf("100").count(), library.settings("100").read().clockOffset, library.agenda.pings()]).toEqual([
      3,
      120,
      [{ waveId: 2, channelId: "101", messageId: "901", launchAt: 1797800942000, clockOffset: 120 }],
    ]);
  });

  it("of version 1 can still be read on a disk where it cannot be migrated", () => {
    const library = openLibrary(readOnlyDatabase());
    expect([library.shelf("100").get("Ring").bytes, library.settings("100").read().language]).toEqual([
      CASTLE.bytes,
      "pl",
    ]);
    expect(() => library.plans("100", "101").suggest("")).toThrow("read-only");
    expect(() => library.shelf("100").add(draft({ name: "New" }))).toThrow("read-only");
  });

  it.each([
    ["a newer release", (path) => runSql(path, "CREATE TABLE future (a); PRAGMA user_version = 99")],
    ["another program", (path) => runSql(path, "CREATE TABLE theirs (a)")],
    ["damaged", (path) => writeFileSync(path, "not a database, but long enough to be read as one".repeat(9))],
  ])("is refused untouched: %s", (reason, make) => {
    const folder = temporaryFolder();
    const path = join(folder, "library.sqlite");
    make(path);
    const before = readFileSync(path);
    expect(() => openLibrary(folder).open()).toThrow(UnusableDatabase);
    expect(() => openLibrary(folder).open()).toThrow(reason);
    expect([readFileSync(path).equals(before), readdirSync(folder)]).toEqual([true, ["library.sqlite"]]);
  });

  it("says so when another program holds its lock, and works again afterwards", () => {
    const folder = temporaryFolder();
    const shelf = openLibrary(folder).shelf("1");
    shelf.add(draft({ name: "First" }));
    const other = openDatabase(join(folder, "library.sqlite"));
    other.exec("BEGIN EXCLUSIVE");
    expect(() => shelf.add(draft({ name: "Second" }))).toThrow("cannot open its database");
    other.close();
    shelf.add(draft({ name: "Second" }));
    expect(shelf.count()).toBe(2);
  });

  it("migrates forward from its own version, all the way or not at all", () => {
    const database = openDatabase(":memory:");
    const steps = ["CREATE TABLE t (a); INSERT INTO t VALUES (1)", "ALTER TABLE t ADD b DEFAULT 2"];
    const state = () => [
      database.prepare("PRAGMA user_version").get().user_version,
      database.prepare("SELECT * FROM t").all(),
    ];
    migrate(database, steps.slice(0, 1));
    expect(() => migrate(database, [...steps, "nonsense"])).toThrow("syntax error");
    expect(state()).toEqual([1, [{ a: 1 }]]);
    migrate(database, steps);
    expect(state()).toEqual([2, [{ a: 1, b: 2 }]]);
  });
});
