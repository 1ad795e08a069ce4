import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { changePlan } from "../../src/plan/change.ts";
import { launchOf } from "../../src/plan/states.ts";
import { shownIn } from "../../src/plan/telling.ts";
import { UnusableDatabase } from "../../src/storage/faults.ts";
import { migrate } from "../../src/storage/schema.ts";
import { openDatabase } from "../../src/storage/sqlite.ts";
import { CASTLE, FULL_ARMY, fixturePath, GARRISON, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { emptyPlan } from "../support/plan-model.ts";
import { draft, openStorage, readOnlyDatabase, runSql } from "../support/storage.ts";

describe("a library", () => {
  it.each([
    ["Straße", "STRASSE"],
    ["ẞ", "ss"],
    ["Атака Ёж", "аТАКА ёЖ"],
    ["İstanbul Kılıç", "istanbul KILIÇ"],
    ["ΟΔΟΣ", "οδοσ"],
    ["Żółw", "z\u0307o\u0301Łw"],
    ["a  b", " A B "],
  ])("takes %j and %j for one name", (name, other) => {
    const library = openStorage().library("1");
    library.add(draft({ name }));
    expect(library.requireNamed(other).name).toBe(name);
    expect(() => library.add(draft({ name: other }))).toThrow("is taken");
  });

  it("searches names, tags and notes for every word, as plain text", async () => {
    const library = openStorage().library("1");
    library.add(draft({ name: "Wolf", tags: "NORD, fast", notes: "Для замка" }));
    library.add(draft({ name: "100%_'; DROP TABLE entries; --", tags: "fast" }));
    const found = async (text) => (await library.search(text)).map(({ name }) => name.slice(0, 4));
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
    const library = openStorage().library("1");
    library.addAll([draft({ name }), draft({ name: "Other" })]);
    expect([
      (await library.search(typed)).map((entry) => entry.name),
      await library.suggest(typed),
      library.findNamed(typed),
    ]).toEqual([[name], [name], undefined]);
  });

  it("keeps the old entry when its replacement cannot be added", () => {
    const library = openStorage().library("1");
    library.add(draft({ name: "Old" }));
    expect(() =>
      library.replace(library.requireNamed("Old").id, draft({ name: "Renamed since" }), { id: "1" }),
    ).toThrow("in the meantime");
    expect([...library.entries()]).toMatchObject([{ name: "Old" }]);
  });

  it.each([{ name: "x".repeat(101) }, { name: "x", tags: "y".repeat(201) }, { name: "x", notes: "z".repeat(1001) }])(
    "refuses a label past its limit (%#)",
    (label) => {
      expect(() => draft(label)).toThrow(/(100|200|1,000) characters/);
    },
  );
});

describe("the database", () => {
  it("of version 1 opens whole, and takes new entries", async () => {
    const folder = temporaryFolder();
    copyFileSync(fixturePath("databases/version-1.sqlite"), join(folder, "library.sqlite"));
    const storage = openStorage(folder);
    const library = storage.library("100");
    expect([...library.entries()]).toMatchObject([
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
      library.requireNamed("GROSSER angriff").size,
      (await library.search("волк")).length,
      storage.library("200").requireNamed("ring").bytes,
    ]).toEqual([500, 1, WOLF_LAIR.bytes]);
    expect(storage.settings("100").read()).toMatchObject({
      autoReply: false,
      language: "pl",
      channels: new Map([["101", true]]),
    });
    library.add(draft({ name: "New" }));
    expect(library.count()).toBe(4);
    expect(storage.plans("100", "101").create(emptyPlan(), 0).target).toBe("Keep");
  });

  it("of version 2 opens whole", () => {
    const folder = temporaryFolder();
    copyFileSync(fixturePath("databases/version-2.sqlite"), join(folder, "library.sqlite"));
    const storage = openStorage(folder);
    expect(storage.plans("100", "101").requireNamed("BURG wolfsstein")).toMatchObject({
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
    expect([storage.library("100").count(), storage.settings("100").read().clockOffset, storage.pings.all()]).toEqual([
      3,
      120,
      [
        {
          waveId: 2,
          kind: "launch",
          serverId: "100",
          channelId: "101",
          messageId: "901",
          launchAt: 1797800942000,
          round: 0,
          text: "",
        },
      ],
    ]);
  });

  it("of version 2 keeps every launch and landing, whatever the gaps and the empty places", () => {
    const wave = fc.record({
      march: fc.integer({ min: 1, max: 200_000 }),
      speed: fc.integer({ min: 1, max: 6 }),
      empty: fc.constantFrom(0, 0, 1, 3),
      captain: fc.nat(1),
    });
    const plan = fc.record({
      landAt: fc.constantFrom(null, 1797804000000),
      gap: fc.nat(600),
      waves: fc.array(wave, { maxLength: 50, size: "max" }),
    });
    fc.assert(
      fc.property(plan, ({ landAt, gap, waves }) => {
        const folder = temporaryFolder();
        const path = join(folder, "library.sqlite");
        copyFileSync(fixturePath("databases/version-2.sqlite"), path);
        const rows = waves.map(
          ({ march, speed, empty, captain }, place) =>
            `INSERT INTO waves VALUES (${100 - place}, 1, ${place}, ${empty}, NULL, '', '', ${march}, ${speed}, '', ${captain}, 0, NULL, NULL);`,
        );
        runSql(
          path,
          `BEGIN; DELETE FROM waves; UPDATE plans SET land_at = ${landAt}, gap = ${gap}; ${rows.join("")} COMMIT`,
        );

        // Format 2's formula.
        let places = -1;
        const expected = waves.map(({ march, speed, empty }, place) => {
          places += 1 + empty;
          const landing = (landAt ?? 0) + places * gap * 1000;
          return [100 - place, landing, landing - Math.floor(march / speed) * 1000];
        });
        const migrated = openStorage(folder).allPlans.find(1);
        const untouched = changePlan(migrated, { type: "gap", gap, by: "1" }, { now: 0, offset: 0 });
        for (const { waves } of [migrated, untouched.plan])
          expect(waves.map((each) => [each.id, each.landAt, launchOf(each)]).sort()).toEqual(expected.toSorted());
        expect(shownIn(untouched)).toEqual([]);
      }),
      { numRuns: 20 },
    );
  });

  it("of version 2 still has a landing keep its time on the game's clock", () => {
    const folder = temporaryFolder();
    copyFileSync(fixturePath("databases/version-2.sqlite"), join(folder, "library.sqlite"));
    runSql(join(folder, "library.sqlite"), "UPDATE plans SET is_on_clock = 1, changed_at = land_at - 3e8");
    const plan = openStorage(folder).allPlans.find(1);
    expect(
      changePlan(plan, { type: "clock", offset: 60, by: "1" }, { now: plan.landAt - 3e8, offset: 120 }).plan.landAt,
    ).toBe(plan.landAt + 3_600_000);
  });

  it("of version 3 opens whole", () => {
    const folder = temporaryFolder();
    copyFileSync(fixturePath("databases/version-3.sqlite"), join(folder, "library.sqlite"));
    const storage = openStorage(folder);
    expect(storage.plans("100", "101").requireNamed("Burg Wolfsstein")).toMatchObject({
      landAt: 1797807600000,
      typedLanding: { words: "morgen 1:00", locale: "de" },
      waves: [
        { sender: "Ёж", memberId: "3", isPasted: true, isTooLate: false, landAt: 1797804000000 },
        { id: 2, hasOwnSeconds: true, landAt: 1797807660000, formation: { bytes: FULL_ARMY.bytes } },
      ],
    });
    expect([storage.library("100").count(), storage.outbox.notices(), storage.outbox.takedowns()]).toMatchObject([
      4,
      [{ channelId: "101", text: "<@2> Hallo", memberIds: ["2"] }],
      [{ channelId: "101", messageId: "899", text: null }],
    ]);
  });

  it("of version 1 can still be read on a disk where it cannot be migrated", () => {
    const storage = openStorage(readOnlyDatabase());
    expect([storage.library("100").requireNamed("Ring").bytes, storage.settings("100").read().language]).toEqual([
      CASTLE.bytes,
      "pl",
    ]);
    expect(() => storage.plans("100", "101").suggest("")).toThrow("read-only");
    expect(() => storage.library("100").add(draft({ name: "New" }))).toThrow("read-only");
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
    expect(() => openStorage(folder).open()).toThrow(UnusableDatabase);
    expect(() => openStorage(folder).open()).toThrow(reason);
    expect([readFileSync(path).equals(before), readdirSync(folder)]).toEqual([true, ["library.sqlite"]]);
  });

  it("says so when another program holds its lock, and works again afterwards", () => {
    const folder = temporaryFolder();
    const library = openStorage(folder).library("1");
    library.add(draft({ name: "First" }));
    const other = openDatabase(join(folder, "library.sqlite"));
    other.exec("BEGIN EXCLUSIVE");
    expect(() => library.add(draft({ name: "Second" }))).toThrow("has locked");
    other.close();
    library.add(draft({ name: "Second" }));
    expect(library.count()).toBe(2);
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
