import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formationName, gameFileName } from "../../src/cas/file-name.ts";
import { encodeFormation, ParseError, parseCas, parseFormation } from "../../src/index.ts";
import { casBytes } from "../support/cas-bytes.ts";
import { CASTLE, GARRISON, soldier } from "../support/fixtures.ts";

const byte = fc.nat(255);
const flag = fc.nat(1);
const between = (min, max) => fc.integer({ min, max });
const extraBytes = (code) => (code === 94 ? 2 : code === 102 || code === 103 ? 3 : code >= 100 && code <= 108 ? 1 : 0);
const attackRecord = (codes) =>
  fc
    .tuple(byte, byte, codes, fc.array(fc.oneof(byte, fc.constant(255)), { minLength: 3, maxLength: 3 }))
    .map(([x, y, code, extra]) => [x, y, code, ...extra.slice(0, extraBytes(code))]);
const some = (record) => fc.array(record, { minLength: 1, maxLength: 40 });

const RECORDS = {
  attack: fc
    .tuple(attackRecord(between(90, 109)), fc.array(attackRecord(fc.oneof(between(90, 109), byte))))
    .map(([first, rest]) => [first, ...rest]),
  castle: some(fc.tuple(byte, byte, between(11, 68), fc.constant(0))),
  garrison: some(fc.tuple(byte, byte, between(70, 89), flag, flag)),
  oldGarrison: some(fc.tuple(byte, byte, between(70, 89), flag)),
};
const fileOf = (layout, records) =>
  casBytes(layout === "garrison" ? [-1, records.length] : [records.length], ...records);

function codeOf(read) {
  try {
    read();
    return "read";
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error.code;
  }
}

describe.each([
  ["attack", "attack"],
  ["castle", "castle"],
  ["garrison", "garrison"],
  ["oldGarrison", "garrison"],
])("any %s file", (layout, kind) => {
  it("is told by its bytes, whatever its name, with every record in its place", () => {
    const names = fc.constantFrom("AttackSetup_a.cas", "CasInfra_1.cas", "CasTroop_1.cas", "");
    fc.assert(
      fc.property(RECORDS[layout], names, fc.uint8Array({ maxLength: 5 }), (records, name, trailing) => {
        const cas = parseCas(Buffer.concat([fileOf(layout, records), trailing]), name);
        expect(cas).toMatchObject({ kind, trailingBytes: trailing.length });
        expect((cas.units ?? cas.pieces).map(({ position }) => [position.x, position.y])).toEqual(
          records.map(([x, y]) => [x, y]),
        );
      }),
    );
  });

  it("is truncated wherever it is cut after its first four bytes", () => {
    fc.assert(
      fc.property(RECORDS[layout], fc.nat(), (records, cut) => {
        const bytes = fileOf(layout, records);
        expect(codeOf(() => parseCas(bytes.subarray(0, 4 + (cut % (bytes.length - 4)))))).toBe("truncated");
      }),
    );
  });
});

describe("parseCas", () => {
  it("gives a result or a ParseError for any bytes", () => {
    const headers = fc.array(fc.oneof(between(-2, 12), fc.integer()), { maxLength: 2 });
    fc.assert(
      fc.property(headers, fc.array(byte, { maxLength: 60 }), (header, rest) => {
        expect(["read", "not-cas", "truncated", "too-large"]).toContain(codeOf(() => parseCas(casBytes(header, rest))));
      }),
      { numRuns: 3000 },
    );
  });

  it.each([
    ["AttackSetup_x.cas", "attack"],
    ["C:\\game\\CasInfra_12.cas", "castle"],
    ["castroop_12.CAS", "garrison"],
    ["anything", "attack"],
  ])("takes the kind of an empty file from its name: %s", (name, kind) => {
    expect(parseCas(casBytes([0]), name).kind).toBe(kind);
  });

  it("takes an unknown first code for an attack only if the records fill the file exactly", () => {
    expect(parseCas(casBytes([1], [5, 6, 200])).units).toEqual([
      { type: "unknown", position: { x: 5, y: 6 }, code: 200 },
    ]);
    expect(codeOf(() => parseCas(casBytes([1], [5, 6, 200, 0])))).toBe("not-cas");
    expect(codeOf(() => parseCas(casBytes([2], [5, 6, 200])))).toBe("not-cas");
  });

  it("reads up to 10,000 records and 64 KiB, and no more", () => {
    const archers = (count) => casBytes([count], ...Array(count).fill([1, 1, 92]));
    const padded = (size) => Buffer.concat([archers(1)], size);
    expect(
      [archers(10_000), padded(65_536), archers(10_001), padded(65_537)].map((bytes) => codeOf(() => parseCas(bytes))),
    ).toEqual(["read", "read", "too-large", "too-large"]);
  });

  it("knows the game's list of names even when a name's letter is a unit's code", () => {
    const list = casBytes([2], [6, ...Buffer.from("Pincer")], [4, ...Buffer.from("Wolf")]);
    expect(() => parseCas(list, "StoredSetupNames.cas")).toThrow("old list of names");
    expect(parseCas(CASTLE.bytes, "StoredSetupNames.cas").kind).toBe("castle");
  });

  it("names the record in which a file ends", () => {
    expect(() => parseCas(casBytes([3], [1, 1, 92], [1, 2, 94, 7]))).toThrow("in record 2 of 3");
  });

  it("reads a view into a larger buffer", () => {
    expect(parseFormation(Buffer.concat([Buffer.of(9, 9, 9), casBytes([1], [7, 8, 92])]).subarray(3))).toEqual([
      soldier(7, 8),
    ]);
  });
});

describe("parseFormation and encodeFormation", () => {
  it("give back the same bytes, unknown codes included", () => {
    fc.assert(
      fc.property(RECORDS.attack, (records) => {
        const bytes = fileOf("attack", records);
        expect(Buffer.from(encodeFormation(parseFormation(bytes)))).toEqual(bytes);
      }),
      { numRuns: 500 },
    );
  });

  it("never take a castle or a garrison for an attack", () => {
    expect(() => parseFormation(CASTLE.bytes)).toThrow("is a castle");
    expect(() => parseFormation(GARRISON.bytes)).toThrow("is a garrison");
  });

  it.each([
    soldier(256, 0),
    soldier(-1, 0),
    soldier(1.5, 0),
    soldier(1, 1, "dragon"),
    { ...soldier(1, 1, "unknown"), code: 94 },
    { ...soldier(1, 1, "unknown"), code: 106 },
    { ...soldier(1, 1, "captain"), ability: "unknown", waitTime: 5, code: 120 },
  ])("refuse a unit that the format cannot hold: %j", (unit) => {
    expect(() => encodeFormation([unit])).toThrow(RangeError);
  });
});

describe("file names", () => {
  it("lose the game's prefix and the extension", () => {
    expect(
      ["AttackSetup_Wolf Lair.cas", "attacksetup_a_b.CAS", "CasInfra_7.cas", "mine.bin"].map(formationName),
    ).toEqual(["Wolf Lair", "a_b", "7", "mine.bin"]);
  });

  it("are always ones that the game lists and Windows accepts", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary", maxLength: 300, size: "max" }), (name) => {
        expect(gameFileName("attack", name)).toMatch(/^AttackSetup_[^<>:"/\\|?*\p{Cc}\p{Cs}]{1,120}\.cas$/u);
      }),
    );
    expect(gameFileName("attack", "../a:b")).toBe("AttackSetup_.._a_b.cas");
    expect(gameFileName("attack", `${"x".repeat(250)}-rot90`)).toMatch(/x-rot90\.cas$/);
  });
});
