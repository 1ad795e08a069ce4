import { CASTLE_AREA, CENTRE, FIELD_REACH } from "../../game/field.ts";
import type { Pattern } from "../../raster/bitmap.ts";
import type { Sheet } from "../../raster/sheet.ts";
import { Camera } from "../camera.ts";
import { COLOURS } from "../theme.ts";
import type { Scene } from "./scene.ts";

export function drawGround({ sheet, camera, viewport }: Scene): void {
  sheet.fillRect(viewport, COLOURS.beyondField);
  sheet.tile(camera.field(), chequer(camera, [COLOURS.field, COLOURS.fieldGrid]));
  drawSideBorders(sheet, camera, 2);
  sheet.tile(camera.corners(CASTLE_AREA), chequer(camera, [COLOURS.castleArea, COLOURS.castleGrid]));
}

export function drawCastleBorder({ sheet, camera }: Scene): void {
  sheet.outline(camera.corners(CASTLE_AREA), { stroke: COLOURS.castleBorder, width: 2.5 });
}

export function drawSideBorders(sheet: Sheet, camera: Camera, width: number): void {
  const reach = (FIELD_REACH + 1) / 2;
  for (const slope of [1, -1]) {
    const end = (along: number) => camera.at({ x: CENTRE + along, y: CENTRE + along * slope });
    sheet.line(end(-reach), end(reach), { stroke: COLOURS.divider, width });
  }
}

/** The grid as a faint chessboard, in whole pixels: smoothed grid lines would cost more bytes than the whole army. */
function chequer(camera: Camera, colours: readonly string[]): Pattern {
  const { view, scale } = camera;
  const plain = new Camera(view, scale);
  return {
    width: 2 * scale,
    height: view === "game" ? scale : 2 * scale,
    origin: camera.at({ x: 0, y: 0 }),
    colours,
    at(x, y) {
      const tile = plain.positionAt({ x: x + 0.5, y: y + 0.5 });
      return (Math.round(tile.x) + Math.round(tile.y)) & 1;
    },
  };
}
