import { LAST_TILE, SIDES, type Side, sideOf } from "../game/field.ts";
import { type Box, clampInto, middleOf, type Point, shrunk } from "./geometry.ts";
import type { LabelPlacer } from "./label-placer.ts";
import { measure } from "./pen.ts";
import type { Scene } from "./scene.ts";
import { COLOURS, faded } from "./theme.ts";

const RULER = { top: 32, left: 46 };
const NAME_HEIGHT = 44;

/** Which way each side lies from the middle of the map. */
const DIRECTIONS: Readonly<Record<"game" | "top", Readonly<Record<Side, Point>>>> = {
  game: { north: { x: -1, y: -1 }, east: { x: 1, y: -1 }, south: { x: 1, y: 1 }, west: { x: -1, y: 1 } },
  top: { north: { x: 0, y: -1 }, east: { x: 1, y: 0 }, south: { x: 0, y: 1 }, west: { x: -1, y: 0 } },
};

/** The part of the map that the top view's rulers leave free. */
export const insideRulers = ({ x, y, width, height }: Box): Box => ({
  x: x + RULER.left,
  y: y + RULER.top,
  width: width - RULER.left,
  height: height - RULER.top,
});

/** Names the sides at the map's rim, those that are attacked from in bright letters. */
export function drawSideNames({ sheet, t, camera, viewport, battle }: Scene, placer: LabelPlacer): void {
  const rim = shrunk(viewport, 10);
  for (const side of SIDES) {
    const isAttacked = battle.army?.sides.includes(side) ?? false;
    const name = t(`picture.${side}`);
    const lettering = { size: 30, bold: isAttacked, align: "center", maxWidth: 200 } as const;
    const size = { width: Math.min(measure(name, lettering), lettering.maxWidth) + 28, height: NAME_HEIGHT };
    const direction = DIRECTIONS[camera.view][side];
    const wanted = {
      x: middleOf(rim).x + (direction.x * (rim.width - size.width)) / 2,
      y: middleOf(rim).y + (direction.y * (rim.height - size.height)) / 2,
    };
    // Close up, a corner of the map can lie on another side than the one that it points to.
    if (!isAttacked && sideOf(camera.positionAt(wanted)) !== side) continue;
    const box = placer.place({ anchor: wanted, size, shyness: 30, furthest: isAttacked ? undefined : 20 });
    if (!box) continue;
    sheet.roundRect(box, 10, { fill: isAttacked ? COLOURS.ink : COLOURS.sideName });
    sheet.text(name, middleOf(box), { ...lettering, colour: isAttacked ? COLOURS.text : COLOURS.mutedText });
  }
}

/** The top view's coordinates, along its top and left edges. */
export function drawRulers({ sheet, camera, viewport }: Scene): void {
  const lettering = { size: 20, colour: COLOURS.text, align: "center" } as const;
  const { x: left, y: top } = viewport;
  const readable = shrunk(viewport, 14);
  sheet.fillRect(
    { x: left - RULER.left, y: top - RULER.top, width: viewport.width + RULER.left, height: RULER.top },
    COLOURS.panelRaised,
  );
  sheet.fillRect({ x: left - RULER.left, y: top, width: RULER.left, height: viewport.height }, COLOURS.panelRaised);
  sheet.text("x", { x: left - 8, y: top - 22 }, { ...lettering, colour: COLOURS.mutedText });
  sheet.text("y", { x: left - 32, y: top - 10 }, { ...lettering, colour: COLOURS.mutedText });

  for (let tile = 0; tile <= LAST_TILE; tile += camera.scale < 10 ? 10 : 5) {
    const point = camera.at({ x: tile, y: tile });
    const shown = clampInto(readable, point);
    if (shown.x === point.x) {
      sheet.text(String(tile), { x: point.x, y: top - 19 }, lettering);
      sheet.fillRect({ x: point.x - 1, y: top - 7, width: 2, height: 7 }, COLOURS.mutedText);
      sheet.fillRect({ x: point.x, y: top, width: 1, height: viewport.height }, faded(COLOURS.white, 0.1));
    }
    if (shown.y === point.y) {
      sheet.text(String(tile), { x: left - 26, y: point.y }, lettering);
      sheet.fillRect({ x: left - 7, y: point.y - 1, width: 7, height: 2 }, COLOURS.mutedText);
      sheet.fillRect({ x: left, y: point.y, width: viewport.width, height: 1 }, faded(COLOURS.white, 0.1));
    }
  }
}
