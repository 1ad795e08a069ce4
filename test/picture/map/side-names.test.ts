import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseCas } from "../../../src/cas/parse.ts";
import { editAttack } from "../../../src/edit/edit.ts";
import { summarise } from "../../../src/game/battle.ts";
import * as glyphs from "../../../src/picture/glyphs.ts";
import { FILE_HEIGHTS, gameLayout } from "../../../src/picture/layout.ts";
import { drawPicture } from "../../../src/picture/picture.ts";
import { boxAround, distanceTo, overlaps } from "../../../src/raster/geometry.ts";
import { Sheet } from "../../../src/raster/sheet.ts";
import { english } from "../../../src/text/translator.ts";
import { packedArmy, seededRandom } from "../../support/armies.ts";
import { attackOf, FULL_ARMY, soldier } from "../../support/fixtures.ts";

const CORNERS = { North: "top left", East: "top right", South: "bottom right", West: "bottom left" };
const fullArmy = { name: "", bytes: FULL_ARMY.bytes, cas: parseCas(FULL_ARMY.bytes) };
const turned = (moves, fit?) => parseCas(editAttack(fullArmy, { moves, fit }).bytes);

describe("a side's name", () => {
  it.each([
    ...[[], ["90"], ["180"], ["270"], ["left-right"], ["top-bottom"]].map((moves) => [
      `Full Army ${moves}`,
      turned(moves),
    ]),
    ...[1, 2, 3, 4].map((seed) => [`packed army ${seed}`, attackOf(...packedArmy(seed, { size: 500, captains: 10 }))]),
  ])("keeps to its own corner beside %s", async (_, attack) => {
    const text = vi.spyOn(Sheet.prototype, "text");
    onTestFinished(() => text.mockRestore());
    const battle = summarise([attack]);
    await drawPicture(battle, "game", english);

    const { viewport } = gameLayout(battle, FILE_HEIGHTS);
    const third = (offset, length, names) => names[Math.floor((3 * offset) / length)];
    const cornerOf = ({ x, y }) =>
      `${third(y - viewport.y, viewport.height, ["top", "middle", "bottom"])} ${third(x - viewport.x, viewport.width, ["left", "middle", "right"])}`;
    const names = text.mock.calls.filter(([name]) => name in CORNERS);
    expect(names.length).toBeGreaterThan(0);
    expect(names.map(([, at]) => cornerOf(at))).toEqual(names.map(([name]) => CORNERS[name]));
  });
});

it.each([1, 2, 3, 4])("a side's name covers no decoy, wherever that stands (%i)", async (seed) => {
  const random = seededRandom(seed);
  const [stamp, text, plate] = ["stamp", "text", "roundRect"].map((method) => vi.spyOn(Sheet.prototype, method));
  const shapes = vi.spyOn(glyphs, "shapeSprite");
  const army = packedArmy(seed, { size: 300, around: { x: 58, y: 95 }, captains: 0, catapults: 0 });
  for (let round = 0; round < 5; round++) {
    const [along, out] = [52 + random(14), 2 + random(12)];
    const decoys = [
      [along, out],
      [out, along],
      [117 - out, along],
    ].map(([x, y]) => soldier(x, y, "peasant"));
    vi.clearAllMocks();
    await drawPicture(summarise([attackOf(...army, ...decoys)]), "game", english);
    const troops = new Set(shapes.mock.results.map(({ value }) => value));
    const drawn = stamp.mock.calls
      .filter(([sprite]) => troops.has(sprite))
      .map(([sprite, at]) => boxAround(at, sprite));
    const middles = text.mock.calls.filter(([name]) => name in CORNERS).map(([, at]) => at);
    const names = plate.mock.calls.map(([box]) => box).filter((box) => middles.some((at) => distanceTo(box, at) === 0));
    expect(drawn.length).toBeGreaterThanOrEqual(303);
    expect(names).not.toEqual([]);
    expect(
      names.filter((name) => drawn.some((box) => overlaps(box, name))),
      `decoys at ${along}, ${out}`,
    ).toEqual([]);
  }
});
