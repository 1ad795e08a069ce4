import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { encodeFormation } from "../../src/cas/attack.ts";
import { summarise } from "../../src/game/battle.ts";
import { footprintOf } from "../../src/game/deploy.ts";
import { contains, tilesOf } from "../../src/game/field.ts";
import { parseCas, parseFormation, renderPng } from "../../src/index.ts";
import { FILE_HEIGHTS, gameLayout, topLayout } from "../../src/picture/layout.ts";
import { volleysOf } from "../../src/picture/map/aiming.ts";
import { placeCallouts } from "../../src/picture/map/callouts.ts";
import { flagsOf } from "../../src/picture/map/flags.ts";
import { LabelPlacer } from "../../src/picture/map/label-placer.ts";
import { obstaclesOf } from "../../src/picture/map/obstacles.ts";
import { sceneOf } from "../../src/picture/map/scene.ts";
import { STRUCTURE_STYLES } from "../../src/picture/map/structure-styles.ts";
import { isDrawnPlain } from "../../src/picture/map/troops.ts";
import { legendRows } from "../../src/picture/panels/legend-rows.ts";
import { drawPicture } from "../../src/picture/picture.ts";
import { COLOURS, TROOP_COLOURS } from "../../src/picture/theme.ts";
import { createLayer, FONTS } from "../../src/raster/canvas.ts";
import { crosses, middleOf } from "../../src/raster/geometry.ts";
import { Palette } from "../../src/raster/palette.ts";
import { measure } from "../../src/raster/pen.ts";
import { LANGUAGES, TABLES } from "../../src/text/languages.ts";
import { formsOf } from "../../src/text/message.ts";
import { english } from "../../src/text/translator.ts";
import { packedArmy, seededRandom } from "../support/armies.ts";
import { casBytes } from "../support/cas-bytes.ts";
import {
  attackCase,
  attackOf,
  CASTLE,
  caseFile,
  catapult,
  EXPECTED,
  FULL_ARMY,
  fixturePath,
  GARRISON,
  soldier,
  WOLF_LAIR,
} from "../support/fixtures.ts";
import { drawn, numbersIn, textsOnMap } from "../support/map-reader.ts";
import { decodePng } from "../support/pixels.ts";

function sceneFor(files, view = "game") {
  const battle = summarise([files].flat());
  const { viewport } = view === "game" ? gameLayout(battle, FILE_HEIGHTS) : topLayout(battle);
  return sceneOf({ battle, t: english, viewport }, view);
}
const cameraFor = (cas, view = "game") => sceneFor(cas, view).camera;
const legendOf = (...files) =>
  legendRows(sceneFor(files.map(({ bytes }) => parseCas(bytes)))).map(({ label }) => label);
const pictureOf = async (cas, view = "game") => decodePng(await renderPng(cas, { view }));

const textsDrawn = async (files, language = "en", view = "game") => (await drawn(files, view, language)).texts;
const SIEGE = [FULL_ARMY, CASTLE, GARRISON].map(({ bytes }) => parseCas(bytes));

describe.each(["game", "top"])("the %s view", (view) => {
  it("draws every readable case, in at most 150 kB", async () => {
    for (const name of Object.keys(EXPECTED).filter((file) => !EXPECTED[file].error)) {
      const png = await renderPng(parseCas(caseFile(name).bytes), { view });
      expect(await decodePng(png), name).toMatchObject({ width: 1600, height: 900 });
      expect(png.length, name).toBeLessThanOrEqual(150_000);
    }
  });

  it("shows each troop on its tile, in its own colour", async () => {
    const units = ["peasant", "archer", "pikeman", "swordsman"].map((type, index) => soldier(50 + 3 * index, 95, type));
    // Alone they are figures. Two more, far off and side by side, make the tiles small and the troops plain shapes.
    for (const attack of [attackOf(...units), attackOf(...units, soldier(58, 2), soldier(58, 3))]) {
      const [camera, picture] = [cameraFor(attack, view), await pictureOf(attack, view)];
      const coloursAt = ({ position }) => {
        const { x, y } = camera.at(position);
        const near = tilesOf({ x: x - 4, y: y - 4, width: 9, height: 9 }).map(picture.colourAt);
        return Object.keys(TROOP_COLOURS).filter((type) => near.includes(TROOP_COLOURS[type]));
      };
      expect(units.map(coloursAt)).toEqual(units.map(({ type }) => [type]));
      expect(isDrawnPlain(sceneFor(attack, view), "archer")).toBe(attack.units.length > 4);
    }
  });

  it("frames a small army closer than a large one", () => {
    expect(cameraFor(parseCas(WOLF_LAIR.bytes), view).scale).toBeGreaterThan(
      2 * cameraFor(parseCas(attackCase("Pincer").bytes), view).scale,
    );
  });
});

describe("the picture", () => {
  it("has north at the top left and east at the top right", () => {
    const camera = cameraFor(attackOf());
    const centre = camera.at({ x: 58.5, y: 58.5 });
    const direction = (position) => [
      Math.sign(camera.at(position).x - centre.x),
      Math.sign(camera.at(position).y - centre.y),
    ];
    expect(
      [
        { x: 58, y: 10 },
        { x: 107, y: 58 },
        { x: 58, y: 107 },
        { x: 10, y: 58 },
      ].map(direction),
    ).toEqual([
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ]);
  });

  it("keeps a full army under 150 kB when it is scattered and every catapult has a target of its own", async () => {
    const random = seededRandom(5);
    const scattered = packedArmy(5, { captains: 10, allows: () => random(6) === 0 });
    const army = scattered.map((unit) =>
      unit.target ? { ...unit, target: { x: 33 + random(52), y: 33 + random(52) } } : unit,
    );
    for (const defence of [[], [GARRISON], [CASTLE, GARRISON]]) {
      const { bytes } = await drawn([attackOf(...army), ...defence.map((file) => parseCas(file.bytes))]);
      expect(bytes).toBeLessThanOrEqual(150_000);
    }
  });

  it("gives a card's map the whole width, and the height that it needs, up to 1200", async () => {
    const heights = [];
    for (const files of [[parseCas(WOLF_LAIR.bytes)], [SIEGE[0]], [SIEGE[1]], [SIEGE[2]], SIEGE]) {
      const { width, height, colourAt } = await drawn(files);
      expect(width).toBe(1600);
      expect([0, 1599].map((x) => colourAt({ x, y: 300 }))).not.toContain(COLOURS.panel);
      heights.push(height);
    }
    expect(heights[0]).toBeLessThan(heights[1]);
    expect(Math.max(...heights)).toBeLessThanOrEqual(1200);
  });

  it("has only the subject's counts under the map, and the full legend from above", async () => {
    const words = async (view) => (await textsDrawn(SIEGE, "en", view)).map(({ text }) => text);
    const [key, legend] = [await words("game"), await words("top")];
    expect(key).toContain("Pikemen");
    for (const row of ["Catapults' target", "Archers (def.)", "Great towers", "Battle Cry"]) {
      expect(key).not.toContain(row);
      expect(legend).toContain(row);
    }
  });

  it("shows where a small army stands, in an inset that covers none of it", async () => {
    const hasInset = async (cas) => (await drawn([cas])).boundsOf([COLOURS.white]).width > 50;
    expect(await hasInset(parseCas(WOLF_LAIR.bytes))).toBe(true);
    expect(await hasInset(attackOf(...packedArmy(1, { captains: 0 })))).toBe(false);
  });

  it("fills a catapult's footprint", async () => {
    const attack = attackOf(catapult(20, 58));
    const [camera, picture] = [cameraFor(attack, "top"), await pictureOf(attack, "top")];
    const ground = Object.values(COLOURS).filter((colour) => colour !== COLOURS.ink);
    const isCatapult = (tile) =>
      [-0.2, 0.2].every((dy) => !ground.includes(picture.colourAt(camera.at({ x: tile.x + 0.2, y: tile.y + dy }))));
    expect(tilesOf({ x: 17, y: 56, width: 7, height: 5 }).filter(isCatapult)).toEqual(
      tilesOf(footprintOf(attack.units[0])),
    );
  });

  it("draws a tower raised in the game's view", async () => {
    const castle = parseCas(casBytes([1], [40, 70, 14, 0]));
    const { top, height } = STRUCTURE_STYLES.greatTower;
    const [camera, picture] = [cameraFor(castle), await pictureOf(castle)];
    expect(picture.colourAt(camera.at({ x: 40, y: 70 }, height))).toBe(top);
    expect(picture.colourAt(camera.at({ x: 40, y: 70 }))).not.toBe(top);
  });

  it.each([
    [58, 58],
    [2, 2],
    [200, 40],
    [255, 255],
    [0, 255],
  ])("marks a unit that is left out at %i, %i", async (x, y) => {
    // Only the map is looked at, since the key has a red cross too. A label's red frame and line are too thin to count.
    const attack = attackOf(soldier(58, 100), soldier(x, y));
    const { viewport } = sceneFor(attack);
    const { colourAt } = await pictureOf(attack);
    const isRed = (point) => colourAt(point) === COLOURS.danger;
    const points = tilesOf({ x: 0, y: 0, width: 1600 - 4, height: viewport.height - 4 });
    const inRedDisc = points.filter((point) => isRed(point) && tilesOf({ ...point, width: 4, height: 4 }).every(isRed));
    expect(inRedDisc.length).toBeGreaterThan(0);
  });

  it("numbers all 80 captains on the map", async () => {
    const attack = parseCas(attackCase("Many Captains").bytes);
    const picture = await drawn([attack]);
    const numbers = textsOnMap(picture, [attack]).flatMap(({ text }) => numbersIn(text));
    expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: 80 }, (_, index) => index + 1));
  });

  it("gives each target one mark, with its number of catapults", async () => {
    const onMap = (await textsDrawn([parseCas(attackCase("Capital Army").bytes)])).filter(({ text }) =>
      text.startsWith("×"),
    );
    expect(onMap.map(({ text }) => text).sort()).toEqual(["×31", "×34", "×35"]);
  });

  it("gives a mark one colour, whatever else is drawn", async () => {
    const attack = parseCas(attackCase("Many Captains").bytes);
    const farPieces = parseCas(
      casBytes(
        [47],
        ...Array.from({ length: 47 }, (_, at) => [35 + (at % 10) * 5, 35 + Math.floor(at / 10) * 4, 11 + at, 0]),
      ),
    );
    for (const files of [[attack], [attack, farPieces, parseCas(GARRISON.bytes)]]) {
      const [{ camera, battle }, { coloursNear }] = [sceneFor(files), await pictureOf(files)];
      const volleys = battle.targets.filter(({ weapon }) => weapon === "arrowVolley");
      for (const { position } of volleys) expect(coloursNear(camera.at(position), 40)).toContain(COLOURS.volleyGround);
      for (const { position } of volleys) expect(coloursNear(camera.at(position), 3)).toContain(TROOP_COLOURS.archer);
    }
  });

  it("has room in the palette for every colour of the fullest picture", async () => {
    const exact = vi.spyOn(Palette.prototype, "exact");
    onTestFinished(() => exact.mockRestore());
    const everyPiece = casBytes(
      [58],
      ...Array.from({ length: 58 }, (_, at) => [35 + (at % 8) * 6, 35 + (at >> 3) * 6, 11 + at, 0]),
    );
    await drawPicture(
      summarise([FULL_ARMY.bytes, everyPiece, GARRISON.bytes].map((bytes) => parseCas(bytes))),
      "game",
      english,
    );
    expect(new Set(exact.mock.results.map(({ value }) => value)).size).toBe(new Set(exact.mock.calls.flat()).size);
  });

  it("has a legend of what is on the map, and only that", () => {
    expect(legendOf(WOLF_LAIR)).toEqual(["Peasants", "Archers", "in all"]);
    expect(legendOf(FULL_ARMY, CASTLE, GARRISON)).toEqual(
      expect.arrayContaining([
        "Catapults' target",
        "Arrow Volley",
        "Catapult Volley",
        "Delay · holds 5 troops",
        "Archers (def.)",
        "aggressive",
        "Great towers",
        "Keep",
      ]),
    );
  });

  it("names the keep for a small army only if it is in the frame", async () => {
    const namesKeep = async (cas) => (await textsDrawn([cas], "en", "top")).some(({ text }) => text === "Keep");
    const pincer = parseCas(encodeFormation([soldier(58, 30), soldier(58, 87)]));
    expect(await namesKeep(pincer)).toBe(true);
    expect(await namesKeep(parseCas(WOLF_LAIR.bytes))).toBe(false);
  });

  it.each([["cases/AttackSetup_Full Army.cas"], ["showcase/AttackSetup_South Gate.cas"]])(
    "keeps the labels of %s off the troops, with no lines crossed",
    async (path) => {
      const scene = sceneFor(parseCas(readFileSync(fixturePath(path))));
      const placed = await placeCallouts(scene, new LabelPlacer(scene.viewport, obstaclesOf(scene, flagsOf(scene))));
      const lines = placed.map(({ callout, box }) => [callout.anchor, middleOf(box)]);
      expect(placed).toHaveLength(3 + volleysOf(scene.battle).length + scene.battle.army.orders.length);
      expect(lines.filter((line) => lines.some((other) => crosses(line, other)))).toEqual([]);
      expect(
        scene.battle.army.placed.filter(({ position }) =>
          placed.some(({ box }) => contains(box, scene.camera.at(position))),
        ),
      ).toEqual([]);
    },
  );

  it("gives the field the whole height from above", () => {
    const { viewport, camera } = sceneFor(
      [FULL_ARMY, CASTLE].map(({ bytes }) => parseCas(bytes)),
      "top",
    );
    expect(viewport.y + viewport.height).toBe(900);
    expect(camera.scale, "pixels for a tile").toBeGreaterThanOrEqual(9);
  });

  it("has coordinates along the edges only from above", async () => {
    const hasRuler = async (view) =>
      (await textsDrawn([parseCas(CASTLE.bytes)], "en", view)).filter(({ text }) => text === "60").length;
    expect([await hasRuler("top"), await hasRuler("game")]).toEqual([2, 0]);
  });

  it("is the same from units as from the file, whatever was drawn in between", async () => {
    const first = await renderPng(parseCas(FULL_ARMY.bytes));
    await Promise.all([1, 2, 3].map((seed) => renderPng(packedArmy(seed))));
    expect((await renderPng(parseFormation(FULL_ARMY.bytes))).equals(first)).toBe(true);
  });
});

describe.each(LANGUAGES)("the labels in %s", (language) => {
  it("stay within the picture, and 8 pixels high in a preview of 400", async () => {
    const everyPiece = parseCas(
      casBytes([58], ...Array.from({ length: 58 }, (_, at) => [35 + (at % 8) * 6, 35 + (at >> 3) * 6, 11 + at, 0])),
    );
    const scenes = [
      [FULL_ARMY],
      [attackCase("Unknown Codes"), GARRISON],
      [attackCase("Will Not Deploy")],
      [attackCase("Many Captains")],
      [GARRISON],
    ].map((files) => files.map(({ bytes }) => parseCas(bytes)));
    const texts = [];
    for (const files of [...scenes, [everyPiece]]) texts.push(...(await textsDrawn(files, language)));
    for (const { text, x, align = "left", maxWidth = Infinity, ...font } of texts) {
      const width = Math.min(measure(text, font), maxWidth);
      const left = x - width * { left: 0, center: 0.5, right: 1 }[align];
      expect(left, text).toBeGreaterThanOrEqual(0);
      expect(left + width, text).toBeLessThanOrEqual(1600);
      const isOnFlagOrTarget = font.size === 23 && numbersIn(text).length > 0;
      if (!isOnFlagOrTarget) expect((font.size * width) / measure(text, font), text).toBeGreaterThanOrEqual(32);
    }
  });

  it("have all their letters in the bundled font", () => {
    const lettered = Object.entries(TABLES[language].messages).filter(([key]) =>
      /^(troop|tactic|piece|picture|kind)\./.test(key),
    );
    const drawnIn = (family, letter) => {
      const layer = createLayer(40, 40);
      layer.font = `24px ${family}`;
      layer.fillText(letter, 5, 30);
      return layer.canvas.toBuffer("raw");
    };
    // A letter that the font lacks comes from a fallback, or is a box: then both weights draw it alike.
    const isMissing = (letter) => drawnIn(`"${FONTS.regular}"`, letter).equals(drawnIn(`"${FONTS.bold}"`, letter));
    expect(isMissing("漢")).toBe(true);
    expect(
      [
        ...new Set(
          lettered
            .flatMap(([, message]) => formsOf(message))
            .join("")
            .match(/\P{ASCII}/gu),
        ),
      ].filter(isMissing),
    ).toEqual([]);
  });
});
