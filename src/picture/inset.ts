import { CASTLE_AREA, KEEP } from "../game/field.ts";
import { Camera } from "./camera.ts";
import { type Box, boundsOf, clampInto } from "./geometry.ts";
import { drawSideBorders } from "./ground.ts";
import type { Scene } from "./scene.ts";
import { STRUCTURE_STYLES } from "./structure-styles.ts";
import { COLOURS, TROOP_COLOURS } from "./theme.ts";

/** The whole field in small, with the army on it and a frame round what the map shows. */
export function drawInset({ pen, camera, viewport, battle }: Scene, box: Box): void {
  const small = Camera.wholeField(camera.view, box);
  pen.polygon(small.field(), { fill: COLOURS.field });
  drawSideBorders(pen, small, 1);
  pen.polygon(small.corners(CASTLE_AREA), { fill: COLOURS.castleArea, stroke: COLOURS.castleBorder });
  pen.polygon(small.corners(KEEP), { fill: STRUCTURE_STYLES.keep.walls });

  for (const { type, position } of battle.army?.placed ?? []) {
    const { x, y } = small.at(position);
    const size = type === "catapult" ? 5 : 3;
    pen.rect(
      { x: Math.round(x - size / 2), y: Math.round(y - size / 2), width: size, height: size },
      TROOP_COLOURS[type],
    );
  }

  const corners = [viewport, { x: viewport.x + viewport.width, y: viewport.y + viewport.height }];
  const field = boundsOf(small.field());
  const shown = boundsOf(corners.map((corner) => clampInto(field, small.at(camera.positionAt(corner)))));
  pen.roundRect(shown, 3, { stroke: COLOURS.white, width: 3 });
}
