import { describe, expect, it } from "vitest";
import { parseCas } from "../../src/cas/parse.ts";
import { summarise, warningsOf } from "../../src/game/battle.ts";
import { footprintOf } from "../../src/game/deploy.ts";
import { CASTLE_AREA, contains, GRID, isOnField, tilesOf } from "../../src/game/field.ts";
import { aimsAt } from "../../src/game/targets.ts";
import { packedArmy } from "../support/armies.ts";
import { casBytes } from "../support/cas-bytes.ts";
import { attackCase, attackOf, captain, catapult, GARRISON, soldier } from "../support/fixtures.ts";

const armyOf = (...units) => summarise([attackOf(...units)]).army;
const warningsFor = (cas) => Object.fromEntries(warningsOf(summarise([cas])).map(({ code, count }) => [code, count]));
const castleOf = (...pieces) => parseCas(casBytes([pieces.length], ...pieces.map((piece) => [...piece, 0])));

describe("deploying", () => {
  it("has 4,376 tiles for attackers", () => {
    expect(tilesOf(GRID).filter((tile) => isOnField(tile) && !contains(CASTLE_AREA, tile))).toHaveLength(4376);
  });

  it.each([
    ["north", 58, 20, { x: 57, y: 19, width: 2, height: 3 }],
    ["south", 58, 100, { x: 57, y: 99, width: 2, height: 3 }],
    ["east", 100, 58, { x: 99, y: 58, width: 3, height: 2 }],
    ["west", 20, 58, { x: 19, y: 58, width: 3, height: 2 }],
    ["north", 30, 30, { x: 29, y: 29, width: 2, height: 3 }],
  ])("lays a catapult along the %s side", (side, x, y, footprint) => {
    expect(footprintOf(catapult(x, y))).toEqual(footprint);
    expect(armyOf(soldier(x, y)).sides).toEqual([side]);
  });

  it("says why each unit is left out", () => {
    const { dropped } = summarise([parseCas(attackCase("Will Not Deploy").bytes)]).army;
    expect(dropped.map(({ reason }) => reason)).toEqual([
      "tileTaken",
      "inCastleArea",
      "offField",
      "offField",
      "tileTaken",
      "inCastleArea",
    ]);
  });

  it("lets a unit that is left out block nobody", () => {
    expect(armyOf(catapult(58, 85), soldier(58, 85)).dropped.map(({ index }) => index)).toEqual([0]);
  });
});

describe("research", () => {
  it.each([
    [10, 1],
    [11, 2],
    [70, 5],
    [71, 6],
    [300, 9],
    [301, 10],
    [500, 10],
    [501, "capital"],
  ])("%i units need Command %s", (size, level) => {
    expect(armyOf(...packedArmy(1, { size })).research.command).toBe(level);
  });

  it.each([
    ["delay", 0],
    ["rallyingCry", 1],
    ["arrowVolley", 2],
    ["battleCry", 3],
    ["catapultVolley", 4],
  ])("%s needs Tactics %i", (ability, level) => {
    expect(armyOf(captain(58, 100, "delay", 5), captain(59, 100, ability, 5)).research.tactics).toBe(level);
  });
});

describe("Delay", () => {
  it("holds everyone strictly within five tiles, the captain too, but no catapult and no unit that is left out", () => {
    const inside = [soldier(62, 102), soldier(58, 96)];
    const outside = [soldier(61, 104), soldier(63, 100), catapult(56, 100), soldier(58, 96)];
    expect(armyOf(captain(58, 100, "delay", 30), ...inside, ...outside).orders[0].holds).toBe(3);
  });

  it("goes in an overlap to the highest y, then the highest x, whatever the timers", () => {
    const holds = (...captains) => armyOf(...captains, soldier(58, 100)).orders.map((order) => order.holds);
    expect(holds(captain(58, 103, "delay", 10), captain(58, 97, "delay", 90))).toEqual([2, 1]);
    expect(holds(captain(55, 100, "delay", 10), captain(61, 100, "delay", 90))).toEqual([1, 2]);
  });
});

describe("warnings", () => {
  it.each(["Full Army", "Diagonal", "Pincer", "Capital Army", "Every Unit", "Only Cries", "Wolf Lair", "Empty"])(
    "spare %s",
    (name) => {
      expect(warningsFor(parseCas(attackCase(name).bytes))).toEqual({});
    },
  );

  it.each([
    [{ noTarget: 2 }, [{ ...catapult(58, 100), target: undefined }, captain(70, 100, "arrowVolley", 5)]],
    [
      { targetOutside: 2 },
      [
        catapult(58, 100, { x: 32, y: 50 }),
        captain(70, 100, "catapultVolley", 5, { x: 50, y: 85 }),
        catapult(50, 100, { x: 33, y: 84 }),
      ],
    ],
    [{ catapultsOnly: 1 }, [catapult(58, 100)]],
    [{ catapultsOnly: 1, tileTaken: 1 }, [catapult(58, 100), soldier(58, 100)]],
    [{ oddTimer: 1 }, [captain(58, 100, "delay", 7)]],
    [{ delayOverlap: 1 }, [captain(55, 100, "delay", 10), captain(61, 100, "delay", 90), soldier(58, 100)]],
    [{}, [captain(55, 100, "delay", 10), captain(61, 100, "delay", 10), soldier(58, 100)]],
    [{}, [captain(55, 100, "delay", 10), captain(61, 100, "delay", 90)]],
  ])("find %j", (expected, units) => {
    expect(warningsFor(attackOf(...units))).toEqual(expected);
  });

  it("find unknown codes and bytes left over in every kind of file", () => {
    expect(warningsFor(parseCas(attackCase("Unknown Codes").bytes))).toEqual({ unknownCodes: 3 });
    expect(warningsFor(parseCas(attackCase("Trailing Bytes").bytes))).toEqual({ trailingBytes: 2 });
    expect(warningsFor(castleOf([40, 40, 60]))).toEqual({ unknownCodes: 1 });
    expect(warningsFor(parseCas(casBytes([-1, 1], [40, 40, 80, 0, 0, 9])))).toEqual({
      unknownCodes: 1,
      trailingBytes: 1,
    });
  });
});

describe("a castle and its garrison", () => {
  it.each([
    [11, 2, 0, -1],
    [12, 3, -1, -1],
    [13, 4, -1, -2],
    [14, 5, -2, -2],
    [21, 2, 0, -1],
    [31, 3, -1, -1],
    [32, 4, -1, -2],
    [34, 1, 0, 0],
    [38, 3, -1, -1],
    [41, 2, 0, -1],
    [44, 3, -1, -1],
    [55, 2, 0, -1],
    [57, 3, -1, -1],
    [60, 1, 0, 0],
  ])("code %i is %i tiles wide, at the offset %i, %i", (code, size, dx, dy) => {
    const [{ area }] = summarise([castleOf([40, 45, code])]).fortress.structures;
    expect(area).toEqual({ x: 40 + dx, y: 45 + dy, width: size, height: size });
  });

  it("tell what the catapults are aimed at, to the edge of each piece", () => {
    const aimed = [
      { x: 42, y: 38 },
      { x: 40, y: 40 },
      { x: 70, y: 70 },
      { x: 43, y: 40 },
      { x: 56, y: 61 },
    ];
    const attack = attackOf(...aimed.map((target, index) => catapult(50 + 2 * index, 100, target)));
    const { fortress, targets } = summarise([attack, castleOf([40, 40, 14], [70, 70, 14])]);
    expect(aimsAt(fortress, targets)).toEqual([
      { at: "greatTower", shooters: 3, structures: 2 },
      { at: "ground", shooters: 1, structures: 1 },
      { at: "keep", shooters: 1, structures: 1 },
    ]);
  });

  it("count the aggressive defenders and the reinforcements", () => {
    expect(summarise([parseCas(GARRISON.bytes)]).guard).toMatchObject({
      total: 30,
      aggressive: 15,
      reinforcements: 10,
    });
  });
});
