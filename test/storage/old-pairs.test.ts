import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { gameFileName } from "../../src/cas/file-name.ts";
import { importPack } from "../../src/pack/import.ts";
import { MANIFEST_NAME } from "../../src/pack/manifest.ts";
import { databaseIn } from "../../src/storage/database-file.ts";
import { CASTLE, GARRISON } from "../support/fixtures.ts";
import { folderWithFormat, openStorage, runSql } from "../support/storage.ts";

/** Each row is a name, a kind, a saver and a moment, as format 5 left them. */
const ROWS = [
  ["Home", "castle", "1", 1000],
  ["Home (Garrison)", "garrison", "1", 1001],
  ["Siege (Burg)", "castle", "1", 9000],
  ["Siege (Garnison 2)", "garrison", "1", 9040],
  ["Renamed", "castle", "1", 20_000],
  ["Renamed too", "garrison", "1", 20_002],
  ["Keep", "castle", "1", 30_000],
  ["Keep (Garrison)", "garrison", "2", 30_001],
  ["Later", "castle", "1", 40_000],
  ["Later (Garrison)", "garrison", "1", 400_000],
  ["CasInfra_1", "castle", "1", 50_000],
  ["CasTroop_2", "garrison", "1", 50_001],
];
const PAIRS = { Home: "Home (Garrison)", "Siege (Burg)": "Siege (Garnison 2)", Renamed: "Renamed too" };
const FILES = { castle: CASTLE, garrison: GARRISON };

const pairsIn = (library) =>
  Object.fromEntries(library.ofKind("castle").map((castle) => [castle.name, library.garrisonOf(castle)?.name]));

it("a database of format 5 keeps the pairs that were saved from one card, and gains no other", () => {
  const folder = folderWithFormat(5);
  const values = ROWS.map(
    ([name, kind, by, at]) => `('7', '${name}', lower('${name}'), '[]', '', '${kind}', 1, '${by}', ${at}, x'00')`,
  );
  runSql(
    databaseIn(folder),
    `INSERT INTO entries (server_id, name, name_key, tags, notes, kind, size, saved_by, saved_at, bytes) VALUES ${values}`,
  );
  expect(pairsIn(openStorage(folder).library("7"))).toEqual(PAIRS);
});

it("so does an export of format 1", async () => {
  const entries = ROWS.map(([name, kind, savedBy, savedAt]) => ({
    file: gameFileName(kind, `x${name}`),
    name,
    tags: [],
    notes: "",
    village: null,
    savedBy,
    savedAt,
  }));
  const files = Object.fromEntries(entries.map(({ file }, index) => [file, FILES[ROWS[index][1]].bytes]));
  const zip = zipSync({ ...files, [MANIFEST_NAME]: Buffer.from(JSON.stringify({ format: 1, entries })) });
  const library = openStorage().library("7");
  await importPack(zip, library, { id: "9", isModerator: false, locale: "en" });
  expect(pairsIn(library)).toEqual(PAIRS);
});
