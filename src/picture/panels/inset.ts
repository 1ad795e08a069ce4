import { CASTLE_AREA, KEEP } from "../../game/field.ts";
import { groupBy } from "../../game/tally.ts";
import { type Box, boundsOf, clampInto } from "../../raster/geometry.ts";
import { sprite } from "../../raster/sprites.ts";
import { Camera } from "../camera.ts";
import { drawSideBorders } from "../map/ground.ts";
import type { Scene } from "../map/scene.ts";
import { STRUCTURE_STYLES } from "../map/structure-styles.ts";
import { COLOURS, TROOP_COLOURS } from "../theme.ts";

const FRAME = 3;

/** The whole field in small, with the army on it and a frame round what the map shows. */
export function drawInset({ sheet, camera, viewport, battle }: Scene, box: Box): void {
  const small = Camera.wholeField(camera.view, box);
  sheet.fillConvex(small.field(), COLOURS.field);
  drawSideBorders(sheet, small, 1);
  sheet.fillConvex(small.corners(CASTLE_AREA), COLOURS.castleArea);
  sheet.outline(small.corners(CASTLE_AREA), { stroke: COLOURS.castleBorder });
  sheet.fillConvex(small.corners(KEEP), STRUCTURE_STYLES.keep.walls);

  for (const [type, units] of groupBy(battle.army?.placed ?? [], (unit) => unit.type)) {
    const size = type === "catapult" ? { width: 6, height: 4 } : { width: 3, height: 3 };
    const dot = sprite(`dot ${type}`, size, (pen) =>
      pen.roundRect({ x: 0, y: 0, ...size }, 0, { fill: TROOP_COLOURS[type] }),
    );
    for (const { position } of units) sheet.stamp(dot, small.at(position));
  }

  const corners = [viewport, { x: viewport.x + viewport.width, y: viewport.y + viewport.height }];
  const field = boundsOf(small.field());
  const { x, y, width, height } = boundsOf(
    corners.map((corner) => clampInto(field, small.at(camera.positionAt(corner)))),
  );
  for (const top of [y, y + height - FRAME]) sheet.fillRect({ x, y: top, width, height: FRAME }, COLOURS.white);
  for (const left of [x, x + width - FRAME]) sheet.fillRect({ x: left, y, width: FRAME, height }, COLOURS.white);
}
