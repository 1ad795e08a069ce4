import { SIDES } from "../../game/field.ts";
import { type Box, boundsOf, clampInto, shrunk } from "../../raster/geometry.ts";
import { Camera } from "../camera.ts";
import { drawDots, drawMiniatureGround } from "../miniature.ts";
import { COLOURS } from "../theme.ts";
import type { LabelPlacer } from "./label-placer.ts";
import { framesKeep, type Scene } from "./scene.ts";
import { cornerOf } from "./side-names.ts";

const SIZES = { game: { width: 340, height: 176 }, top: { width: 176, height: 176 } };
const FRAME = 4;

/** A small army is framed so closely that the castle gives no bearings. It gets the whole field in small, in an empty corner. */
export function drawInset(scene: Scene, placer: LabelPlacer): void {
  const { battle, camera, viewport } = scene;
  if (framesKeep(battle)) return;
  const size = SIZES[camera.view];
  // The corners of the sides that are attacked from are kept for their names.
  for (const side of SIDES.filter((each) => !battle.army?.sides.includes(each)).toReversed()) {
    const box = placer.place({ anchor: cornerOf(side, "game", viewport, size), size, shyness: 4, mostCost: 30 });
    if (!box) continue;
    drawField(scene, box);
    return;
  }
}

/** The army on the field, and a frame round what the map shows. */
function drawField({ sheet, camera, viewport, battle }: Scene, box: Box): void {
  sheet.fillRect(box, COLOURS.panel);
  const small = Camera.wholeField(camera.view, shrunk(box, 2 * FRAME));
  drawMiniatureGround(sheet, small);
  drawDots(sheet, small, battle.army?.placed ?? []);

  const corners = [viewport, { x: viewport.x + viewport.width, y: viewport.y + viewport.height }];
  const field = boundsOf(small.field());
  const shown = boundsOf(corners.map((corner) => clampInto(field, small.at(camera.positionAt(corner)))));
  sheet.frame(shown, FRAME, COLOURS.white);
}
