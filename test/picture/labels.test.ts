// What each number, count and name on the map stands beside, for armies as the editor makes them.

import { readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { parseCas } from "../../src/cas/parse.ts";
import { summarise } from "../../src/game/battle.ts";
import { contains, isOnField, tilesOf } from "../../src/game/field.ts";
import { CARD_HEIGHTS, gameLayout, topLayout } from "../../src/picture/layout.ts";
import { patchColour } from "../../src/picture/map/aiming.ts";
import { sceneOf, spotFor, structuresOf } from "../../src/picture/map/scene.ts";
import { drawPicture } from "../../src/picture/picture.ts";
import { COLOURS, TROOP_COLOURS } from "../../src/picture/theme.ts";
import { boxAround, overlaps, shrunk } from "../../src/raster/geometry.ts";
import { measure } from "../../src/raster/pen.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { LANGUAGES } from "../../src/text/languages.ts";
import { createTexts } from "../../src/text/texts.ts";
import { editorArmy } from "../support/editor-army.ts";
import { attackOf, catapult, FULL_ARMY, fixturePath, GARRISON, soldier } from "../support/fixtures.ts";
import { numbersIn } from "../support/map-reader.ts";

const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1);
const RINGS = parseCas(readFileSync(fixturePath("showcase/CasInfra_Two Rings.cas")));
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const boxOf = (text) => boxAround(text, { width: measure(text.text, text), height: 0.7 * text.size });

async function read(files, view = "game", language = "en") {
  const battle = summarise(files);
  const { viewport } = view === "game" ? gameLayout(battle, CARD_HEIGHTS) : topLayout(battle);
  const scene = sceneOf({ battle, viewport }, view);
  const [text, line] = [vi.spyOn(Sheet.prototype, "text").mockClear(), vi.spyOn(Sheet.prototype, "line").mockClear()];
  await drawPicture(battle, view, createTexts()(language), CARD_HEIGHTS);
  const texts = text.mock.calls.map(([text, at, lettering]) => ({ text, ...at, ...lettering }));
  return { ...scene, texts, onMap: texts.filter((at) => contains(viewport, at)), lines: line.mock.calls };
}

describe.each(["game", "top"])("in the %s view", (view) => {
  it.each(SEEDS)("army %i has each number, count and name where it belongs", async (seed) => {
    const scene = await read([attackOf(...editorArmy(seed)), ...(seed % 2 ? [RINGS] : [])], view);
    const { battle, camera, onMap, lines } = scene;
    const small = onMap.filter(({ size, text }) => size === 23 && numbersIn(text).length > 0);
    const uncovered = (text) => onMap.every((other) => other === text || !overlaps(boxOf(other), boxOf(text)));

    for (const { number, captain } of battle.army.orders) {
      const own = small.filter(({ text }) => numbersIn(text).includes(number)).filter(uncovered);
      const foot = camera.at(captain.position);
      const [, top] = lines.findLast(([from, to]) => distance(from, foot) === 0 && to.x === foot.x);
      expect(
        own.some((text) => distance(text, top) < 25),
        `${number} on his flag`,
      ).toBe(true);
      if (!captain.target) continue;
      const leadsToTarget = (text) =>
        lines.some(([from, to]) => distance(to, text) < 1 && distance(from, spotFor(scene, captain.target)) < 8);
      expect(own.some(leadsToTarget), `${number} at his target`).toBe(true);
    }

    for (const tag of onMap.filter(({ text }) => text.startsWith("×"))) {
      const away = ({ targets }) => Math.min(...targets.map(({ position }) => distance(tag, spotFor(scene, position))));
      const [nearest] = battle.patches.toSorted((a, b) => away(a) - away(b));
      expect(tag.text, "the count beside a patch").toBe(`×${nearest.catapults}`);
    }

    const names = onMap.filter(({ text }) => /^(North|East|South|West)$/.test(text));
    const tiles = [
      ...battle.army.placed.map(({ position }) => position),
      ...structuresOf(battle).flatMap(({ area }) => tilesOf(area)),
    ];
    expect(names.filter(({ bold }) => bold)).toHaveLength(battle.army.sides.length);
    for (const name of names)
      expect(
        tiles.filter((tile) => contains(shrunk(boxOf(name), -8), camera.at(tile))),
        `under ${name.text}`,
      ).toEqual([]);
  });
});

it("a side's name gives way to troops who stand in its corner", async () => {
  const west = tilesOf({ x: 0, y: 40, width: 14, height: 38 }).filter(isOnField);
  const { camera, onMap } = await read(
    [attackOf(soldier(116, 58), ...west.map(({ x, y }) => soldier(x, y, "swordsman")))],
    "top",
  );
  const name = onMap.find(({ text }) => text === "West");
  expect(west.filter((tile) => contains(shrunk(boxOf(name), -8), camera.at(tile)))).toEqual([]);
});

it("the heaviest groups of shots get the lines, wherever they come in the file", async () => {
  const targets = [40, 58, 76].map((x) => ({ x, y: 70 }));
  const units = targets.flatMap((target, patch) => [
    ...Array.from({ length: 12 }, (_, index) => catapult(47 + 2 * index, 90 + 3 * patch, target)),
    ...[
      [50 + 4 * patch, 25],
      [25, 50 + 4 * patch],
      [92, 50 + 4 * patch],
    ].map(([x, y]) => catapult(x, y, target)),
  ]);
  const { camera, lines } = await read([attackOf(...units)]);
  const fromSouth = lines.filter(
    ([from, , { stroke, width }]) => stroke === TROOP_COLOURS.catapult && width === 3 && camera.positionAt(from).y > 85,
  );
  expect(fromSouth.map(([, to]) => to)).toEqual(targets.map((target) => camera.at(target)));
});

it("a patch looks aimed by the game only if the game chose every tile of it", () => {
  const aimedAt = (target) => ({ ...catapult(58, 100), target });
  const colourOf = (...units) => summarise([attackOf(...units)]).patches.map(patchColour);
  expect(colourOf(aimedAt(undefined))).toEqual([COLOURS.reaimed]);
  expect(colourOf(aimedAt(undefined), catapult(60, 100, { x: 59, y: 65 }))).toEqual([TROOP_COLOURS.catapult]);
});

it.each(LANGUAGES)("the legend's rows have one size in %s", async (language) => {
  const setIn = async (...files) => {
    const { texts, viewport, battle } = await read(files, "top", language);
    const labels = texts.filter(
      ({ x, y, bold }) => x > viewport.x + viewport.width && y < topLayout(battle).timeline.y && !bold,
    );
    expect(
      labels.filter((label) => measure(label.text, label) > label.maxWidth),
      "labels that are set smaller",
    ).toEqual([]);
    return [...new Set(labels.map(({ size }) => size))];
  };
  const army = parseCas(FULL_ARMY.bytes);
  expect(await setIn(army)).toEqual([22]);
  expect(await setIn(army, RINGS, parseCas(GARRISON.bytes))).toHaveLength(1);
});
