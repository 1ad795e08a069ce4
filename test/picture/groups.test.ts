// The groups in the picture against the file, for armies as the editor makes them. The groups are worked out here anew.

import { readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { parseCas } from "../../src/cas/parse.ts";
import { summarise } from "../../src/game/battle.ts";
import { tilesOf } from "../../src/game/field.ts";
import { castleOf } from "../../src/game/structure.ts";
import { CARD_HEIGHTS, gameLayout } from "../../src/picture/layout.ts";
import { sceneOf } from "../../src/picture/map/scene.ts";
import { BACKDROP_STYLES } from "../../src/picture/map/structure-styles.ts";
import { COLOURS, READABLE, TACTIC_COLOURS, TROOP_COLOURS } from "../../src/picture/theme.ts";
import { measure } from "../../src/raster/pen.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { editorArmy } from "../support/editor-army.ts";
import { attackOf, CASTLE, captain, catapult, fixturePath, soldier } from "../support/fixtures.ts";
import { drawn, numbersIn, textsOnMap } from "../support/map-reader.ts";

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const block = (type, area) => tilesOf(area).map(({ x, y }) => soldier(x, y, type));

/** truth.test.ts holds the camera to the game's view. A patch can hide the keep by which that finds its bearings. */
async function read(...files) {
  const battle = summarise(files);
  const { camera } = sceneOf({ battle, viewport: gameLayout(battle, CARD_HEIGHTS).viewport }, "game");
  const lines = vi.spyOn(Sheet.prototype, "line").mockClear();
  const picture = await drawn(files);
  const onMap = textsOnMap(picture, files);
  const underMap = picture.texts.filter((text) => !onMap.includes(text));
  return { ...picture, camera, onMap, underMap, lines: lines.mock.calls };
}

function patchesIn(units) {
  let patches = [];
  for (const { target } of units.filter(({ type }) => type === "catapult")) {
    const isNear = (patch) => patch.some(({ x, y }) => Math.abs(x - target.x) <= 3 && Math.abs(y - target.y) <= 3);
    patches = [...patches.filter((patch) => !isNear(patch)), [target, ...patches.filter(isNear).flat()]];
  }
  return patches;
}

const isUnder = (text, { x, y }) =>
  Math.abs(x - text.x) < measure(text.text, text) / 2 + 7 && Math.abs(y - text.y) < 28;

describe.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])("editor army %i", (seed) => {
  const units = editorArmy(seed);
  const captains = units.filter(({ type }) => type === "captain").sort((a, b) => a.waitTime - b.waitTime);
  let reading: ReturnType<typeof read>;
  const picture = () => (reading ??= read(attackOf(...units)));

  it("has a count for each patch and a mark on each target, and no tag on a target or a volley", async () => {
    const { onMap, camera, coloursNear, bytes } = await picture();
    const tags = onMap.filter(({ text }) => text.startsWith("×"));
    const patches = patchesIn(units);
    expect(tags.map(({ text }) => text).sort()).toEqual(patches.map(({ length }) => `×${length}`).sort());
    for (const patch of patches) {
      const own = tags.filter(({ text }) => text === `×${patch.length}`);
      const nearest = Math.min(...own.flatMap((tag) => patch.map((tile) => distance(tag, camera.at(tile)))));
      expect(nearest, `pixels from ×${patch.length} to its patch`).toBeLessThan(260);
    }
    for (const target of patches.flat())
      expect(coloursNear(camera.at(target), 16), JSON.stringify(target)).toContain(TROOP_COLOURS.catapult);

    const arrowsFall = captains
      .filter(({ ability }) => ability === "arrowVolley")
      .flatMap(({ target }) =>
        tilesOf({ x: target.x - 4, y: target.y - 4, width: 9, height: 9 }).filter((tile) => distance(tile, target) < 4),
      );
    const covered = [...patches.flat(), ...arrowsFall].filter((tile) =>
      tags.some((tag) => isUnder(tag, camera.at(tile))),
    );
    expect(covered).toEqual([]);
    expect(bytes).toBeLessThanOrEqual(150_000);
  });

  it("ends each line of fire on a target", async () => {
    const { lines, camera } = await picture();
    const targets = patchesIn(units)
      .flat()
      .map((tile) => camera.at(tile));
    const ends = lines
      .filter(([, , { stroke, width }]) => stroke === TROOP_COLOURS.catapult && width === 3)
      .map(([, to]) => to);
    expect(ends.length).toBeGreaterThanOrEqual(patchesIn(units).length);
    expect(ends.filter((end) => targets.every((target) => distance(end, target) > camera.scale / 2))).toEqual([]);
  });

  it("has an outline between any two tiles that wait for different times, and nowhere else", async () => {
    const { lines, camera } = await picture();
    const delays = captains
      .filter(({ ability }) => ability === "delay")
      .sort((a, b) => b.position.y - a.position.y || b.position.x - a.position.x);
    const waitAt = (tile) => delays.find(({ position }) => distance(position, tile) < 5)?.waitTime;
    const outline = lines
      .filter(([, , { stroke, width }]) => stroke === TACTIC_COLOURS.delay && width === 7)
      .map(([from]) => camera.positionAt(from));
    const field = tilesOf({ x: 0, y: 0, width: 118, height: 118 });
    const borders = field.flatMap(({ x, y }) =>
      [
        { x: x + 1, y },
        { x, y: y + 1 },
      ]
        .filter((next) => waitAt(next) !== waitAt({ x, y }))
        .map((next) => ({ x: (x + next.x) / 2, y: (y + next.y) / 2 })),
    );
    expect(
      borders.filter((border) => outline.every((point) => distance(point, border) > 0.8)),
      "borders without a line",
    ).toEqual([]);
    expect(
      outline.filter((point) => borders.every((border) => distance(point, border) > 1.5)).length,
      "stray points",
    ).toBeLessThanOrEqual(outline.length / 20);
  });

  it("gives captains with the same orders one label, with its timer on the map", async () => {
    const { onMap, underMap } = await picture();
    const isBadge = ({ text, align, bold, size }) =>
      numbersIn(text).length > 0 && align === "center" && bold && size >= 30;
    const teamOf = (number) => `${captains[number - 1].ability} ${captains[number - 1].waitTime}`;
    const everyone = captains.map((_, index) => index + 1);
    for (const badges of [onMap.filter(isBadge), underMap.filter(isBadge)]) {
      const labels = badges.map(({ text }) => numbersIn(text));
      expect(labels.flat().sort((a, b) => a - b)).toEqual(everyone);
      expect(
        labels.filter((numbers) => new Set(numbers.map(teamOf)).size > 1),
        "labels of unlike captains",
      ).toEqual([]);
    }
    expect(underMap.filter(isBadge)).toHaveLength(new Set(everyone.map(teamOf)).size);
    for (const badge of onMap.filter(isBadge)) {
      const [timer] = onMap
        .filter(({ text, x, y }) => text.endsWith(" s") && y === badge.y && x > badge.x)
        .sort((a, b) => a.x - b.x);
      expect(timer?.text, `beside ${badge.text}`).toBe(`${captains[numbersIn(badge.text)[0] - 1].waitTime} s`);
    }
  });
});

it("ten Delays of one timer in a solid block share one label and one outline, which lies over the troops", async () => {
  const delays = Array.from({ length: 10 }, (_, index) => captain(50 + 2 * index, 91, "delay", 5));
  const { onMap, camera, coloursNear } = await read(
    attackOf(
      ...delays,
      ...block("archer", { x: 43, y: 85, width: 32, height: 13 }).filter(
        ({ position }) => !delays.some((delay) => distance(delay.position, position) === 0),
      ),
    ),
  );
  const labels = onMap.filter(({ text, size }) => /\d/.test(text) && size >= READABLE);
  expect(labels.map(({ text }) => text)).toEqual(["5 s", "1–10"]);
  expect(coloursNear(camera.at({ x: 58, y: 95.75 }), 1)).toEqual(new Set([TACTIC_COLOURS.delay]));
  expect(coloursNear(camera.at({ x: 59, y: 93 }), camera.scale)).toContain(COLOURS.held);
});

it("a decoy can be seen, and does not light its side", async () => {
  const decoy = soldier(58, 31, "peasant");
  const { onMap, camera, coloursNear } = await read(
    attackOf(decoy, ...block("archer", { x: 45, y: 100, width: 25, height: 4 })),
  );
  expect(coloursNear(camera.at(decoy.position), 10)).toEqual(new Set([TROOP_COLOURS.peasant]));
  expect(onMap.filter(({ bold }) => bold).map(({ text }) => text)).toEqual(["South"]);
});

it("a block of figures is as bright as a block of shapes", async () => {
  const brightnessOf = async (...others) => {
    const { camera, colourAt } = await read(
      attackOf(...block("archer", { x: 54, y: 86, width: 9, height: 9 }), ...others),
    );
    const middle = camera.at({ x: 58, y: 90 });
    const pixels = tilesOf({
      x: middle.x - 2 * camera.scale,
      y: middle.y - camera.scale,
      width: 4 * camera.scale,
      height: 2 * camera.scale,
    });
    return pixels.reduce((sum, pixel) => sum + Number.parseInt(colourAt(pixel).slice(3, 5), 16), 0) / pixels.length;
  };
  expect(await brightnessOf()).toBeGreaterThanOrEqual(await brightnessOf(soldier(58, 20)));
});

describe("under an attack", () => {
  it("a tower hides neither the tile behind it nor a mark there", async () => {
    const castle = castleOf([{ type: "greatTower", position: { x: 45, y: 70 } }]);
    const { camera, colourAt } = await read(attackOf(catapult(58, 95, { x: 70, y: 75 })), castle);
    const ground = [COLOURS.castleArea, COLOURS.castleGrid];
    for (const behind of [
      { x: 48, y: 70 },
      { x: 45, y: 67 },
      { x: 48, y: 67 },
    ])
      expect(ground, JSON.stringify(behind)).toContain(colourAt({ ...camera.at(behind), y: camera.at(behind).y - 3 }));
    expect(colourAt(camera.at({ x: 45, y: 70 }))).toBe(BACKDROP_STYLES.greatTower.top);
  });

  it("the key leaves the castle's faults out", async () => {
    const overlapping = castleOf([1, 2].map(() => ({ type: "stoneWall", position: { x: 45, y: 70 } })));
    const words = async (...files) => (await drawn(files)).texts.map(({ text }) => text);
    expect(await words(overlapping)).toContain("not allowed");
    expect(await words(attackOf(soldier(58, 95)), overlapping)).not.toContain("not allowed");
  });

  it("a siege of 500 stays under 150 kB", async () => {
    for (const castle of [CASTLE.bytes, readFileSync(fixturePath("showcase/CasInfra_Two Rings.cas"))])
      for (const seed of [2, 6])
        expect((await drawn([attackOf(...editorArmy(seed)), parseCas(castle)])).bytes).toBeLessThanOrEqual(150_000);
  });
});
