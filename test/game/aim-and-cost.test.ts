import { describe, expect, it } from "vitest";
import { sectionsOf } from "../../src/card/sections.ts";
import { parseCas } from "../../src/cas/parse.ts";
import { reaimedIn } from "../../src/game/army.ts";
import { summarise } from "../../src/game/battle.ts";
import { reaimOf } from "../../src/game/targets.ts";
import { COLOURS } from "../../src/picture/theme.ts";
import { english } from "../../src/text/translator.ts";
import { attackOf, captain, FULL_ARMY, soldier } from "../support/fixtures.ts";
import { bearingsIn, drawn } from "../support/map-reader.ts";

describe("a shooter without a usable target", () => {
  it.each([
    [{ x: 58, y: 10 }, undefined, { x: 58, y: 45 }],
    [
      { x: 60, y: 100 },
      { x: 10, y: 10 },
      { x: 60, y: 65 },
    ],
    [
      { x: 20, y: 58 },
      { x: 32, y: 50 },
      { x: 55, y: 58 },
    ],
    [{ x: 100, y: 50 }, undefined, { x: 65, y: 50 }],
    [{ x: 31, y: 29 }, undefined, { x: 33, y: 64 }],
    [{ x: 88, y: 86 }, undefined, { x: 53, y: 84 }],
    [{ x: 58, y: 10 }, { x: 33, y: 84 }, undefined],
  ])("at %j, aiming at %j, is aimed by the game at %j", (position, target, expected) => {
    expect(reaimOf({ type: "catapult", position, target })).toEqual(expected);
  });

  it("is listed, told and drawn, unless it is left out anyway", async () => {
    const aimless = { type: "catapult", position: { x: 60, y: 100 } };
    const attack = attackOf(soldier(50, 100), aimless, { ...aimless }, captain(20, 58, "arrowVolley", 5));
    const battle = summarise([attack]);
    expect(reaimedIn(attack.units, battle.army)).toEqual([
      { index: 1, target: { x: 60, y: 65 } },
      { index: 3, target: { x: 55, y: 58 } },
    ]);
    expect(
      sectionsOf(battle, english)
        .flatMap(({ lines }) => lines)
        .join("\n"),
    ).toMatch(
      /no target · the game aims him at \(55, 58\)[\s\S]*\*\*1\*\* at \(60, 65\) · Catapults that the game aims itself: 1/,
    );
    const picture = await drawn([attack], "top");
    expect(picture.texts.map(({ text }) => text)).toContain("Aimed by the game");
    expect(picture.coloursNear(bearingsIn(picture, "top").at({ x: 55, y: 58 }), 3)).toContain(COLOURS.reaimed);
  });
});

describe("an army", () => {
  it("costs its weapons and gold, each captain more than the last", () => {
    const { cost } = summarise([parseCas(FULL_ARMY.bytes)]).army;
    expect(cost.gold).toBe(25 * 3 + 190 * 20 + 170 * 50 + 40 * 80 + 70 * 200 + 15_000);
    expect(Object.fromEntries(cost.arms.map(({ type, count }) => [type, count]))).toEqual({
      bow: 190,
      pike: 170,
      sword: 40,
      armour: 210,
      catapult: 70,
    });
  });

  it.each([
    [10, []],
    [11, [{ code: "tooManyCaptains", count: 11 }]],
  ])("of %i captains warns %j", (count, warnings) => {
    const captains = Array.from({ length: count }, (_, at) => captain(50 + at, 100, "battleCry", 5));
    expect(summarise([attackOf(...captains)]).army.warnings).toEqual(warnings);
  });
});
