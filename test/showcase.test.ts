import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parseCas } from "../src/cas/parse.ts";
import { summarise, warningsOf } from "../src/game/battle.ts";
import { fixturePath } from "./support/fixtures.ts";

it("the showcase files are a full army, a castle and a garrison with nothing to warn of", () => {
  const folder = fixturePath("showcase");
  const battle = summarise(readdirSync(folder).map((name) => parseCas(readFileSync(join(folder, name)))));
  expect([battle.army.placed.length, warningsOf(battle)]).toEqual([500, []]);
  const footingOf = ({ position }) => battle.fortress.structureAt(position)?.type ?? "ground";
  expect(new Set(battle.guard.units.map((unit) => `${unit.type} on ${footingOf(unit)}`))).toEqual(
    new Set([
      "archer on greatTower",
      "archer on largeTower",
      "oilPot on stoneWall",
      "pikeman on ground",
      "swordsman on ground",
      "captain on ground",
    ]),
  );
});
