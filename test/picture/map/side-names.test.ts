import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseCas } from "../../../src/cas/parse.ts";
import { editAttack } from "../../../src/edit/edit.ts";
import { summarise } from "../../../src/game/battle.ts";
import { FILE_HEIGHTS, gameLayout } from "../../../src/picture/layout.ts";
import { drawPicture } from "../../../src/picture/picture.ts";
import { Sheet } from "../../../src/raster/sheet.ts";
import { english } from "../../../src/text/translator.ts";
import { packedArmy } from "../../support/armies.ts";
import { attackOf, FULL_ARMY } from "../../support/fixtures.ts";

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
