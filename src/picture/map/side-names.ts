import { SIDES, type Side, sideOf } from "../../game/field.ts";
import {
  type Box,
  boundsOf,
  distanceTo,
  middleOf,
  overlaps,
  type Point,
  type Size,
  shrunk,
} from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { View } from "../camera.ts";
import { COLOURS, READABLE } from "../theme.ts";
import type { LabelPlacer } from "./label-placer.ts";
import { type Scene, structuresOf } from "./scene.ts";
import { stylesFor } from "./structure-styles.ts";

/** The top view is for a click, so its names can be small enough to fit beside the troops. */
const LETTER_SIZES = { game: READABLE + 2, top: 24 };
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

/** Names the sides at the map's rim, those that are attacked from in bright letters. A name never covers anything. */
export function drawSideNames(scene: Scene, placer: LabelPlacer, drawn: readonly Box[]): void {
  const { sheet, t, camera, viewport, battle } = scene;
  const styles = stylesFor(battle);
  const taken = [
    ...drawn,
    ...structuresOf(battle).map(({ type, area }) =>
      boundsOf([...camera.corners(area), ...camera.corners(area, styles[type].height)]),
    ),
  ];
  for (const side of SIDES) {
    const isAttacked = battle.army?.sides.includes(side) ?? false;
    const name = t(`picture.${side}`);
    const lettering = { size: LETTER_SIZES[camera.view], bold: isAttacked, align: "center", maxWidth: 260 } as const;
    const width = Math.min(measure(name, lettering), lettering.maxWidth) + Math.round(0.7 * lettering.size);
    const size = { width, height: Math.round(1.47 * lettering.size) };
    const wanted = cornerOf(side, camera.view, viewport, size);
    // Close up, a corner of the map can lie on another side than the one that it points to.
    if (!isAttacked && sideOf(camera.positionAt(wanted)) !== side) continue;
    const ninth = ninthOf(shrunk(viewport, RIM), DIRECTIONS[camera.view][side]);
    const nearby = taken.filter((other) => overlaps(other, shrunk(ninth, -width)));
    const isClear = (box: Box) =>
      distanceTo(ninth, middleOf(box)) === 0 && !nearby.some((other) => overlaps(other, box));
    const box = placer.place({
      anchor: wanted,
      size,
      shyness: 0,
      penalty: (box) => (isClear(box) ? 0 : Infinity),
      mostCost: isAttacked ? undefined : 200,
    });
    if (!box) continue;
    sheet.roundRect(box, 10, { fill: isAttacked ? COLOURS.ink : COLOURS.sideName });
    sheet.text(name, middleOf(box), { ...lettering, colour: isAttacked ? COLOURS.text : COLOURS.mutedText });
  }
}
