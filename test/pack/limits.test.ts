import { zipSync } from "fflate";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseCas } from "../../src/index.ts";
import { firstPack } from "../../src/pack/export.ts";
import { importPack } from "../../src/pack/import.ts";
import { readPack } from "../../src/pack/read-pack.ts";
import { Unpacker } from "../../src/pack/unpack.ts";
import { checkLabel } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { WOLF_LAIR } from "../support/fixtures.ts";
import {
  longestLabel,
  MANIFEST,
  manifestEntry,
  manifestOf,
  many,
  paddedFile,
  pngOfChunks,
  zipOf,
} from "../support/heavy.ts";
import { draft, openStorage } from "../support/storage.ts";

function spyOn(object, method) {
  const spy = vi.spyOn(object, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

async function readWith(manifest) {
  const { files, remarks } = await readPack(
    zipOf([
      ["a.cas", WOLF_LAIR.bytes],
      [MANIFEST, manifest],
    ]),
    "en",
  );
  return [(await files[0].draft()).name, remarks.map(({ key }) => key)];
}

describe("a manifest", () => {
  it("of the largest export that there can be is read whole", async () => {
    const drafts = many(1000, (at) => ({ ...draft({ name: "x" }), ...longestLabel(at, "漢") }));
    const { zip, count } = await firstPack(drafts, 10 * 1024 * 1024);
    const { files, remarks } = await readPack(zip, "en");
    expect([count, remarks, await files[999].draft()]).toMatchObject([1000, [], longestLabel(999, "漢")]);
  });

  it.each([
    ["a long tag", { tags: ["a,".repeat(500_000)] }],
    ["many tags", { tags: many(5000, String) }],
    ["long tags", { tags: many(200, () => "a,".repeat(100)) }],
    ["long notes", { notes: "\n".repeat(500_000) }],
    ["a long name", { name: " ".repeat(500_000) + 1 }],
    ["a long path", { file: "a".repeat(500_000) }],
  ])("with %s is left out before any of it is worked on", async (_, fields) => {
    const normalize = spyOn(String.prototype, "normalize");
    expect(await readWith(manifestOf([manifestEntry(fields)]))).toEqual(["a", ["import.badManifest"]]);
    expect(normalize.mock.calls.length).toBeLessThan(20);
  });

  it.each([
    [1000, "Listed"],
    [1001, "a"],
  ])("of %i entries names its file %j", async (count, name) => {
    expect((await readWith(manifestOf(many(count, () => manifestEntry()))))[0]).toBe(name);
  });

  it("of too many values is not even parsed", async () => {
    const manifest = manifestOf([manifestEntry({ other: many(200_000, () => ({})) })]);
    const parse = spyOn(JSON, "parse");
    expect([await readWith(manifest), parse.mock.calls.length]).toEqual([["a", ["import.badManifest"]], 0]);
  });

  it("shares its limit with the others in the zip", async () => {
    const padded = Buffer.concat([manifestOf([manifestEntry()]), Buffer.alloc(4_000_000, " ")]);
    const folder = { "a.cas": WOLF_LAIR.bytes, [MANIFEST]: padded };
    const { files } = await readPack(zipSync({ first: folder, second: folder }), "en");
    expect(await Promise.all(files.map(async (file) => (await file.draft()).name))).toEqual(["Listed", "a"]);
  });
});

describe("a zip", () => {
  it("is refused for an endless path, or a heap of extra fields", async () => {
    const extra = Object.fromEntries(many(100, (at) => [1000 + at, Uint8Array.of()]));
    await expect(readPack(zipOf([[`${"a".repeat(2000)}.cas`, WOLF_LAIR.bytes]]), "en")).rejects.toThrow(
      "a path of over",
    );
    await expect(readPack(zipSync({ "a.cas": [WOLF_LAIR.bytes, { extra }] }), "en")).rejects.toThrow("damaged");
  });

  it("shares its room with the other zips of its message, and says what did not fit", async () => {
    const file = paddedFile().fill(0, 7);
    const zip = zipOf(many(100, (at) => [`${at}.cas`, file]));
    const unpacker = new Unpacker("en");
    const results = await Promise.all(many(3, () => unpacker.unpack(async () => zip)));
    expect(results.map(({ unpacked }) => [unpacked.drafts.length, unpacked.surplus])).toEqual([
      [100, 0],
      [56, 44],
      [1, 99],
    ]);
  });

  it("is imported in short transactions, and a disk that fills midway is reported file by file", async () => {
    const library = openStorage().library("1");
    const addAll = library.addAll.bind(library);
    spyOn(library, "addAll")
      .mockImplementationOnce(addAll)
      .mockImplementation(() => {
        throw new Refusal(phrase("storage.full"));
      });
    const zip = zipOf(many(10, (at) => [`${at}.cas`, paddedFile()]));
    const { added, skipped } = await importPack(zip, library, { id: "1", isModerator: false, locale: "en" });
    expect([added.length, library.count(), skipped.map(({ reason }) => reason.key)]).toEqual([
      4,
      4,
      many(6, () => "storage.full"),
    ]);
  });
});

it("a label far past its limits is refused unread", () => {
  expect(() => checkLabel({ name: "a", tags: "a,".repeat(1000) })).toThrow("200 characters");
  expect(() => checkLabel({ name: "a", notes: "\n".repeat(5000) })).toThrow("1,000 characters");
});

it("a PNG of more chunks than any encoder writes is refused", () => {
  expect(parseCas(pngOfChunks(1000)).kind).toBe("castle");
  expect(() => parseCas(pngOfChunks(6000))).toThrow("damaged");
});
