import { type Box, boundsOf, clampInto } from "../../raster/geometry.ts";
import { Camera } from "../camera.ts";
import type { Scene } from "../map/scene.ts";
import { drawDots, drawMiniatureGround } from "../miniature.ts";
import { COLOURS } from "../theme.ts";

const FRAME = 3;

/** The whole field in small, with the army on it and a frame round what the map shows. */
export function drawInset({ sheet, camera, viewport, battle }: Scene, box: Box): void {
  const small = Camera.wholeField(camera.view, box);
  drawMiniatureGround(sheet, small);

  drawDots(sheet, small, battle.army?.placed ?? []);

  const corners = [viewport, { x: viewport.x + viewport.width, y: viewport.y + viewport.height }];
  const field = boundsOf(small.field());
  const shown = boundsOf(corners.map((corner) => clampInto(field, small.at(camera.positionAt(corner)))));
  sheet.frame(shown, FRAME, COLOURS.white);
}
