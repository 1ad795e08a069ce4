import type { Battle } from "../game/battle.ts";
import { Sheet } from "../raster/sheet.ts";
import type { Translator } from "../text/translator.ts";
import type { View } from "./camera.ts";
import { layoutFor, PICTURE_SIZE } from "./layout.ts";
import { drawMap } from "./map/map.ts";
import { drawRulers } from "./map/rulers.ts";
import { sceneOf } from "./map/scene.ts";
import { drawInset } from "./panels/inset.ts";
import { drawLegend } from "./panels/legend.ts";
import { lateRows, legendRows } from "./panels/legend-rows.ts";
import { drawTimeline } from "./panels/timeline.ts";
import { COLOURS } from "./theme.ts";

/** It takes breaks, because a file of 10,000 records can take a second to draw. */
export async function drawPicture(battle: Battle, view: View, t: Translator): Promise<Sheet> {
  const sheet = new Sheet(PICTURE_SIZE, COLOURS.panel);
  const rows = legendRows(battle, t);
  const { viewport, legend, legendColumns, timeline, inset } = layoutFor(battle, view, rows);
  const scene = sceneOf({ sheet, t, battle, viewport }, view);

  // The panels go first, so that their smoothed letters get the palette's limited edge colours.
  await drawLegend(scene, legend, [...rows, ...lateRows(scene)], legendColumns);
  if (battle.army?.orders.length) await drawTimeline(sheet, timeline, battle.army.orders, t);
  if (inset) drawInset(scene, inset);
  if (view === "top") drawRulers(scene);
  await sheet.within(viewport, () => drawMap(scene));
  return sheet;
}
