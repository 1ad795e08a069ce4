import type { Defender, Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { CASTLE_AREA, KEEP } from "../game/field.ts";
import type { Sheet } from "../raster/sheet.ts";
import { sprite } from "../raster/sprites.ts";
import type { Camera } from "./camera.ts";
import { drawSideBorders } from "./map/ground.ts";
import { STRUCTURE_STYLES } from "./map/structure-styles.ts";
import { COLOURS, TROOP_COLOURS } from "./theme.ts";

/** The field with no grid, for a map too small to show tiles. */
export function drawMiniatureGround(sheet: Sheet, camera: Camera): void {
  sheet.fillRough(camera.field(), COLOURS.field);
  drawSideBorders(sheet, camera, 1);
  sheet.fillRough(camera.corners(CASTLE_AREA), COLOURS.castleArea);
  sheet.outline(camera.corners(CASTLE_AREA), { stroke: COLOURS.castleBorder });
  sheet.fillRough(camera.corners(KEEP), STRUCTURE_STYLES.keep.walls);
}

export function drawDots(sheet: Sheet, camera: Camera, units: readonly (Unit | Defender)[]): void {
  const side = Math.max(3, Math.round(camera.scale * 1.2));
  for (const [type, same] of groupBy(units, (unit) => unit.type)) {
    const size =
      type === "catapult" ? { width: 2 * side, height: Math.round(1.4 * side) } : { width: side, height: side };
    const dot = sprite(`dot ${type} ${side}`, size, (pen) =>
      pen.roundRect({ x: 0, y: 0, ...size }, 0, { fill: TROOP_COLOURS[type] }),
    );
    for (const { position } of same) sheet.stamp(dot, camera.at(position));
  }
}
