import { readFileSync } from "node:fs";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { exportPacks, firstPack } from "../../src/pack/export.ts";
import { importPack } from "../../src/pack/import.ts";
import { orRefusal, Refusal } from "../../src/text/refusal.ts";
import { CASTLE, caseFile, FULL_ARMY, fixturePath, GARRISON, WOLF_LAIR } from "../support/fixtures.ts";
import { draft, openStorage } from "../support/storage.ts";

const MODERATOR = { id: "9", isModerator: true, locale: "en-US" };
const CENTRAL_RECORD = Buffer.from("PK\x01\x02");
const contentsOf = (library) => [...library.entries()].map(({ id, ...entry }) => entry);

async function imported(zip, traits = {}, library = openStorage().library("1")) {
  const { added, skipped, remarks } = await importPack(zip, library, { ...MODERATOR, ...traits });
  return {
    added,
    skipped: skipped.map(({ path, reason }) => [path, reason.key]),
    remarks: remarks.map(({ key }) => key),
  };
}

/** As Windows Explorer writes it: the name in a DOS code page, and no flag to say so. */
function explorerZip(name, codePage) {
  const encoded = iconv.encode(`Stronghold Kingdoms/AttackSetup_${name}.cas`, codePage);
  const standIn = "x".repeat(encoded.length);
  const zip = Buffer.from(zipSync({ [standIn]: WOLF_LAIR.bytes }));
  for (const at of [zip.indexOf(standIn), zip.lastIndexOf(standIn)]) encoded.copy(zip, at);
  return zip;
}

describe("export", () => {
  it("gives names that Windows accepts, no two alike, and import loses nothing", async () => {
    const storage = openStorage();
    const name = fc.oneof(
      fc.string({ unit: fc.constantFrom(..."aA?*/ ._(2)"), minLength: 1, maxLength: 3 }),
      fc.string({ unit: "grapheme", minLength: 1, maxLength: 12 }),
    );
    const file = fc.constantFrom(WOLF_LAIR, { ...CASTLE, name: "CasInfra_7.cas" }, GARRISON, {
      name: "CasInfra_8.cas",
      bytes: Buffer.alloc(4),
    });
    const label = fc.record({
      name: name.map((text) => `n${text}`),
      tags: fc.string(),
      notes: fc.string({ unit: "binary" }),
    });
    let server = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(label, file), { minLength: 1, maxLength: 30, size: "max" }),
        async (entries) => {
          const [from, to] = [storage.library(`${server++}`), storage.library(`${server++}`)];
          from.addAll(entries.map(([typed, saved]) => draft(typed, saved)));
          const { zip } = await firstPack([...from.entries()], 1e7);
          const names = Object.keys(unzipSync(zip)).filter((path) =>
            /^(AttackSetup_(?!(.*_)?\d+\.cas$)[^<>:"/\\|?*]+|(\d+\/)?CasInfra_[78]|CasTroop_[^<>:"/\\|?*]+)\.cas$/.test(
              path,
            ),
          );
          expect(new Set(names.map((path) => path.toUpperCase())).size).toBe(from.count());
          await imported(zip, {}, to);
          expect(contentsOf(to)).toEqual(contentsOf(from));
        },
      ),
      { numRuns: 40 },
    );
  });

  it("splits a library that is too large for one upload into zips that each stand alone", async () => {
    const storage = openStorage();
    storage
      .library("1")
      .addAll(Array.from({ length: 20 }, (_, at) => draft({ name: `Army ${at}`, notes: `note ${at}` }, FULL_ARMY)));
    const packs = [];
    for await (const pack of exportPacks(storage.library("1").entries(), 10_000)) packs.push(pack);
    for (const { zip } of packs) await imported(zip, {}, storage.library("2"));
    expect([packs.length > 1, packs.every(({ zip }) => zip.length <= 10_000)]).toEqual([true, true]);
    expect(contentsOf(storage.library("2"))).toEqual(contentsOf(storage.library("1")));
  });
});

describe("import", () => {
  it("takes a zip of the game's folder, replaces nothing, and says why it skips", async () => {
    const library = openStorage().library("1");
    library.add(draft({ name: "TAKEN" }));
    const zip = zipSync({
      Game: {
        "AttackSetup_Wolf.CAS": WOLF_LAIR.bytes,
        "AttackSetup_Taken.cas": WOLF_LAIR.bytes,
        [`AttackSetup_${"long".repeat(40)}.cas`]: WOLF_LAIR.bytes,
        "StoredSetupNames.cas": caseFile("StoredSetupNames.cas").bytes,
        "Total War.cas": new Uint8Array(70_000),
        "config.dat": Uint8Array.of(1),
        "._AttackSetup_Wolf.cas": Uint8Array.of(1),
        old: {
          "CasInfra_7.cas": CASTLE.bytes,
          "CasTroop_7.cas": GARRISON.bytes,
          "AttackSetup_Ünï.cas": WOLF_LAIR.bytes,
        },
      },
      "Game\\AttackSetup_Backslash.cas": WOLF_LAIR.bytes,
    });
    expect(await imported(zip, {}, library)).toEqual({
      added: ["Wolf", `${"long".repeat(25).slice(0, 99)}…`, "CasInfra_7", "CasTroop_7", "Ünï", "Backslash"],
      skipped: [
        ["Game/Total War.cas", "file.tooLarge"],
        ["Game/AttackSetup_Taken.cas", "import.alreadyThere"],
      ],
      remarks: ["import.otherFiles"],
    });
    expect(library.requireNamed("taken").bytes).toEqual(WOLF_LAIR.bytes);
  });

  it.each([
    ["Größe Überfall", "cp850", "de"],
    ["Größe", "cp437", "en-US"],
    ["Château été", "cp850", "en-GB"],
    ["Ação", "cp850", "pt-BR"],
    ["Атака на волка 2", "cp866", "ru"],
    ["Рейд", "cp866", "en-US"],
    ["Żółć zamek", "cp852", "pl"],
    ["Wieża łucznicy", "cp852", "en-US"],
    ["Kılıç İğne", "cp857", "tr"],
    ["волкv2", "cp866", "ru"],
    ["Ю", "cp866", "ru"],
    ["Ataque nº1", "cp850", "es-ES"],
    ["Рейд на волка", "cp866", "de"],
  ])(
    "reads the name %j from Explorer's %s for a user of %s, and says that it guessed",
    async (name, codePage, locale) => {
      expect(await imported(explorerZip(name, codePage), { locale })).toEqual({
        added: [name],
        skipped: [],
        remarks: ["import.guessedNames"],
      });
    },
  );

  it("keeps different files of one name apart, and adds nothing the second time", async () => {
    const library = openStorage().library("1");
    const zip = zipSync({ "a/x.cas": WOLF_LAIR.bytes, "b/X.cas": FULL_ARMY.bytes, "c/x.cas": FULL_ARMY.bytes });
    expect(await imported(zip, {}, library)).toMatchObject({
      added: ["x", "X (2)"],
      skipped: [["c/x.cas", "import.alreadyThere"]],
    });
    expect((await imported(zip, { locale: "de" }, library)).added).toEqual([]);
  });

  const fromFixture = (name) => readFileSync(fixturePath(`zips/${name}.zip`));

  it("numbers a different file whose name the zip or the library has taken, once", async () => {
    const library = openStorage().library("1");
    expect((await imported(fromFixture("namesakes"))).added).toEqual(["Wolf", "Wolf (2)", "Wolf (3)"]);
    library.add(draft({ name: "wolf" }, FULL_ARMY));
    expect((await importPack(fromFixture("namesakes"), library, MODERATOR)).renumbered).toEqual([
      { from: "Wolf", to: "Wolf (3)" },
      { from: "Wolf", to: "Wolf (4)" },
    ]);
    library.delete(library.requireNamed("Wolf (3)").id, MODERATOR);
    expect((await imported(fromFixture("namesakes"), {}, library)).added).toEqual(["Wolf (3)"]);
    expect((await imported(fromFixture("namesakes"), {}, library)).added).toEqual([]);
  });

  it.each([
    ["russian-names", ["ров", "сад", "замок"]],
    ["stale-unicode-name", ["New"]],
  ])("reads the names of %s.zip", async (name, added) => {
    expect((await imported(fromFixture(name))).added).toEqual(added);
  });

  it.each([
    ["ров", "cp866"],
    ["шаг", "cp866"],
    ["Größe", "utf8"],
    ["Волк", "utf8"],
  ])("tells the lone unmarked name %j in %s", async (name, encoding) => {
    expect((await imported(explorerZip(name, encoding))).added).toEqual([name]);
  });

  it("believes the UTF-8 flag, though the bytes would make a Russian word", async () => {
    expect(await imported(zipSync({ "蠣.cas": WOLF_LAIR.bytes }))).toMatchObject({ added: ["蠣"], remarks: [] });
  });

  it("puts entries under the importer's name, unless a moderator restores them", async () => {
    const { zip } = await firstPack([draft({ name: "Theirs" })], 1e7);
    const library = openStorage().library("1");
    await imported(zip, { isModerator: false }, library);
    expect(library.requireNamed("Theirs").savedBy).toBe("9");
  });

  it.each([
    "{",
    "null",
    '{"entries":[{"file":"a.cas","name":"x","tags":[],"notes":"","village":null,"savedBy":"@everyone","savedAt":1}]}',
  ])("takes the files despite the manifest %s", async (manifest) => {
    const zip = zipSync({ "a.cas": WOLF_LAIR.bytes, "shk-formation-library.json": Buffer.from(manifest) });
    expect(await imported(zip)).toEqual({ added: ["a"], skipped: [], remarks: ["import.badManifest"] });
  });

  it("skips a file whose bytes have changed, or that unpacks to more than it declares", async () => {
    const changed = Buffer.from(zipSync({ "a.cas": WOLF_LAIR.bytes }, { level: 0 }));
    changed[changed.indexOf(WOLF_LAIR.bytes) + 4]++;
    const lying = Buffer.from(zipSync({ "a.cas": new Uint8Array(1_000_000) }));
    lying.writeUInt32LE(2000, lying.indexOf(CENTRAL_RECORD) + 24);
    for (const zip of [changed, lying])
      expect((await imported(zip)).skipped).toEqual([["a.cas", "import.damagedEntry"]]);
  });

  it("refuses a zip past a limit, or no zip at all", async () => {
    const huge = Buffer.from(zipSync({ "a.cas": WOLF_LAIR.bytes }));
    huge.writeUInt32LE(64 * 1024 * 1024 + 1, huge.indexOf(CENTRAL_RECORD) + 24);
    const many = zipSync(Object.fromEntries(Array.from({ length: 5001 }, (_, at) => [at, Uint8Array.of()])), {
      level: 0,
    });
    await expect(imported(huge)).rejects.toThrow("unpacks to over 64 MiB");
    await expect(imported(many)).rejects.toThrow("over 5,000 files");
    await expect(imported(FULL_ARMY.bytes)).rejects.toThrow("not a zip");
  });

  it("gives a report or a refusal however a zip is damaged, and never a changed file", async () => {
    const { zip } = await firstPack([draft({ name: "One" })], 1e7);
    const library = openStorage().library("1");
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(zip.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 }),
        async (changes) => {
          const damaged = zip.slice();
          for (const [at, byte] of changes) damaged[at] = byte;
          const result = await orRefusal(() => imported(damaged, {}, library));
          expect(result instanceof Refusal || Array.isArray(result.added)).toBe(true);
        },
      ),
      { numRuns: 300 },
    );
    expect(new Set([...library.entries()].map(({ bytes }) => Buffer.from(bytes).toString("hex")))).toEqual(
      new Set([WOLF_LAIR.bytes.toString("hex")]),
    );
  });
});
