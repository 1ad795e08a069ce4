import { SIDES, type Side, sideOf } from "../../game/field.ts";
import { type Box, middleOf, type Point, type Size, shrunk } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { View } from "../camera.ts";
import { COLOURS, READABLE } from "../theme.ts";
import type { LabelPlacer } from "./label-placer.ts";
import type { Scene } from "./scene.ts";

const NAME_HEIGHT = 56;
const RIM = 10;

/** Which way each side lies from the middle of the map. */
const DIRECTIONS: Readonly<Record<View, Readonly<Record<Side, Point>>>> = {
  game: { north: { x: -1, y: -1 }, east: { x: 1, y: -1 }, south: { x: 1, y: 1 }, west: { x: -1, y: 1 } },
  top: { north: { x: 0, y: -1 }, east: { x: 1, y: 0 }, south: { x: 0, y: 1 }, west: { x: -1, y: 0 } },
};

/** The corner or the edge of the map that a side's name must keep to, however crowded it is there. */
function ninthOf({ x, y, width, height }: Box, direction: Point): Box {
  const size = { width: width / 3, height: height / 3 };
  return { x: x + (direction.x + 1) * size.width, y: y + (direction.y + 1) * size.height, ...size };
}

/** The middle of a box of that size, pushed into the corner or to the edge that points to a side. */
export function cornerOf(side: Side, view: View, viewport: Box, size: Size): Point {
  const rim = shrunk(viewport, RIM);
  const direction = DIRECTIONS[view][side];
  return {
    x: middleOf(rim).x + (direction.x * (rim.width - size.width)) / 2,
    y: middleOf(rim).y + (direction.y * (rim.height - size.height)) / 2,
  };
}

/** Names the sides at the map's rim, those that are attacked from in bright letters. */
export function drawSideNames({ sheet, t, camera, viewport, battle }: Scene, placer: LabelPlacer): void {
  for (const side of SIDES) {
    const isAttacked = battle.army?.sides.includes(side) ?? false;
    const name = t(`picture.${side}`);
    const lettering = { size: READABLE + 2, bold: isAttacked, align: "center", maxWidth: 260 } as const;
    const size = { width: Math.min(measure(name, lettering), lettering.maxWidth) + 28, height: NAME_HEIGHT };
    const wanted = cornerOf(side, camera.view, viewport, size);
    // Close up, a corner of the map can lie on another side than the one that it points to.
    if (!isAttacked && sideOf(camera.positionAt(wanted)) !== side) continue;
    const box = placer.place({
      anchor: wanted,
      size,
      within: ninthOf(shrunk(viewport, RIM), DIRECTIONS[camera.view][side]),
      shyness: 4,
      mostCost: isAttacked ? undefined : 200,
    });
    if (!box) continue;
    sheet.roundRect(box, 10, { fill: isAttacked ? COLOURS.ink : COLOURS.sideName });
    sheet.text(name, middleOf(box), { ...lettering, colour: isAttacked ? COLOURS.text : COLOURS.mutedText });
  }
}
