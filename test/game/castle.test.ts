import { describe, expect, it } from "vitest";
import { sectionsOf } from "../../src/card/sections.ts";
import { parseCas } from "../../src/cas/parse.ts";
import { summarise } from "../../src/game/battle.ts";
import { tilesOf } from "../../src/game/field.ts";
import { renderPng } from "../../src/package/render-png.ts";
import { COLOURS } from "../../src/picture/theme.ts";
import { english } from "../../src/text/translator.ts";
import { casBytes } from "../support/cas-bytes.ts";
import { drawn } from "../support/map-reader.ts";
import { decodePng } from "../support/pixels.ts";

const castleFrom = (...records) => parseCas(casBytes([records.length], ...records.map((record) => [...record, 0])));
const warningsFor = (...records) =>
  Object.fromEntries(summarise([castleFrom(...records)]).fortress.warnings.map(({ code, count }) => [code, count]));
const ringOf = (code, gap = () => false) =>
  tilesOf({ x: 50, y: 50, width: 18, height: 18 })
    .filter((tile) => ([50, 67].includes(tile.x) || [50, 67].includes(tile.y)) && !gap(tile))
    .map(({ x, y }) => [x, y, code]);
const atGate = ({ x, y }) => y === 67 && Math.abs(x - 58) <= 1;

const atEastGate = ({ x, y }) => atGate({ x: y, y: x });

describe("a castle", () => {
  it.each([
    ["a closed wall", ringOf(34), { sealedKeep: 1 }],
    ["a closed moat", ringOf(35), { sealedKeep: 1 }],
    ["a wall that is open only at a corner", ringOf(34, ({ x, y }) => x === 50 && y === 50), { sealedKeep: 1 }],
    ["a gatehouse that lies along its wall", [...ringOf(34, atGate), [58, 67, 38]], { sealedKeep: 1 }],
    ["a gatehouse through its wall", [...ringOf(34, atGate), [58, 67, 37]], {}],
    ["an east-west gatehouse through its wall", [...ringOf(34, atEastGate), [67, 58, 38]], {}],
    ["a wooden one", [...ringOf(34, atEastGate), [67, 58, 40]], {}],
    ["a north-south gatehouse along that wall", [...ringOf(34, atEastGate), [67, 58, 37]], { sealedKeep: 1 }],
    ["a rock in the only gap", [...ringOf(34, atGate), [58, 67, 57]], { sealedKeep: 1 }],
    ["a tunnel in the only gap", [...ringOf(34, ({ x, y }) => x === 58 && y === 67), [58, 67, 43]], {}],
    ["a ring of pits", ringOf(36), {}],
    [
      "pieces past the edge and by the keep",
      [
        [34, 50, 14],
        [55, 58, 34],
        [85, 50, 34],
        [35, 35, 14],
      ],
      { outOfBounds: 3 },
    ],
    ["a tunnel outside", [[20, 58, 43]], {}],
    [
      "a wall under a tower",
      [
        [40, 40, 14],
        [42, 42, 34],
      ],
      { piecesOverlap: 1 },
    ],
    [
      "a tower and a gatehouse corner to corner",
      [
        [40, 40, 12],
        [43, 43, 39],
      ],
      { towersTouch: 1 },
    ],
    [
      "towers a tile apart, or of wood",
      [
        [40, 40, 12],
        [44, 40, 12],
        [40, 43, 21],
      ],
      {},
    ],
    ["500 tiles of moat", tilesOf({ x: 33, y: 33, width: 50, height: 10 }).map(({ x, y }) => [x, y, 35]), {}],
    [
      "510 tiles of moat",
      tilesOf({ x: 33, y: 33, width: 51, height: 10 }).map(({ x, y }) => [x, y, 35]),
      { tooMuchMoat: 10 },
    ],
    [
      "39 guard houses",
      tilesOf({ x: 0, y: 0, width: 13, height: 3 }).map(({ x, y }) => [34 + 3 * x, 34 + 3 * y, 31]),
      { tooManyGuardHouses: 1 },
    ],
  ])("with %s", (_, records, warnings) => {
    expect(warningsFor(...records)).toEqual(warnings);
  });

  it("is priced, with its time and research", () => {
    const battle = summarise([
      castleFrom([40, 40, 14], [50, 40, 35], [52, 40, 36], [70, 70, 42], [44, 44, 33], [46, 46, 51]),
    ]);
    expect(battle.fortress.cost).toEqual({ wood: 10_020, stone: 2500, iron: 100, gold: 20, seconds: 109_125 });
    expect(sectionsOf(battle, english).at(-1)).toMatchObject({
      heading: "To build (estimates)",
      lines: [
        "**10,020** wood",
        "**2,500** stone",
        "**100** iron",
        "**20** gold",
        "**1 d 6 h** without research",
        "**12 h 8 min** with Construction 10",
        "Fortification level **8**",
        "Defences level **7**",
        "Parish buildings for 1 Ballista tower",
      ],
    });
  });

  it.each([
    ["a sealed keep", ringOf(34), "Keep sealed in"],
    [
      "towers that touch",
      [
        [40, 40, 12],
        [43, 40, 12],
      ],
      "not allowed",
    ],
  ])("has %s marked in its picture", async (_, records, label) => {
    const redOnMap = async (castle) => {
      const { colourAt } = await decodePng(await renderPng(castle));
      return tilesOf({ x: 0, y: 0, width: 430, height: 300 }).filter(
        ({ x, y }) => colourAt({ x: 3 * x, y: 3 * y }) === COLOURS.danger,
      ).length;
    };
    expect([await redOnMap(castleFrom(records[0])), (await redOnMap(castleFrom(...records))) > 30]).toEqual([0, true]);
    expect((await drawn([castleFrom(...records)], "top")).texts.map(({ text }) => text)).toContain(label);
  });
});
