import { CASTLE_AREA, CENTRE, FIELD_REACH } from "../game/field.ts";
import type { Camera } from "./camera.ts";
import type { Context } from "./canvas.ts";
import type { Pen } from "./pen.ts";
import type { Scene } from "./scene.ts";
import { sprite } from "./sprites.ts";
import { COLOURS } from "./theme.ts";

export function drawGround({ pen, camera, viewport }: Scene): void {
  const origin = camera.at({ x: 0, y: 0 });
  pen.rect(viewport, COLOURS.beyondField);
  pen.tile(camera.field(), chequer(camera, COLOURS.field, COLOURS.fieldGrid), origin);
  drawSideBorders(pen, camera, 2);
  pen.tile(camera.corners(CASTLE_AREA), chequer(camera, COLOURS.castleArea, COLOURS.castleGrid), origin);
  pen.polygon(camera.corners(CASTLE_AREA), { stroke: COLOURS.castleBorder, width: 2 });
}

export function drawSideBorders(pen: Pen, camera: Camera, width: number): void {
  const reach = (FIELD_REACH + 1) / 2;
  for (const slope of [1, -1]) {
    const ends = [-reach, reach].map((along) => camera.at({ x: CENTRE + along, y: CENTRE + along * slope }));
    pen.line(ends, { stroke: COLOURS.divider, width });
  }
}

/**
 * The grid as a faint chessboard, beginning in the middle of tile 0, 0.
 * It is set in whole pixels: smoothed grid lines would cost more time and bytes than the whole army.
 */
function chequer({ view, scale }: Camera, dark: string, light: string): Context {
  const size = { width: 2 * scale, height: view === "game" ? scale : 2 * scale };
  return sprite(`chequer ${view} ${scale} ${dark}`, size, (pen) => {
    pen.rect({ x: 0, y: 0, ...size }, dark);
    const half = Math.floor(scale / 2);
    for (let y = 0; y < size.height; y++) {
      const reach = Math.min(2 * y + 1, 2 * (scale - y) - 1);
      const isMiddleRow = y >= half && y < half + scale;
      const spans =
        view === "game"
          ? [[scale - reach, 2 * reach]]
          : isMiddleRow
            ? [
                [0, half],
                [half + scale, scale],
              ]
            : [[half, scale]];
      for (const [x = 0, width = 0] of spans) pen.rect({ x, y, width, height: 1 }, light);
    }
  });
}
