import { breakIfDue } from "../flow/breaks.ts";
import type { Battle } from "../game/battle.ts";
import { Sheet } from "../raster/sheet.ts";
import type { Translator } from "../text/translator.ts";
import type { View } from "./camera.ts";
import { FILE_HEIGHTS, gameLayout, topLayout } from "./layout.ts";
import { drawMap } from "./map/map.ts";
import { drawRulers } from "./map/rulers.ts";
import { sceneOf } from "./map/scene.ts";
import { drawKey } from "./panels/key.ts";
import { drawLegend } from "./panels/legend.ts";
import { legendRows } from "./panels/legend-rows.ts";
import { drawTimeline } from "./panels/timeline.ts";
import { COLOURS } from "./theme.ts";

/** Many scattered targets repeat as little as a castle does. */
const MOST_PLAIN_PATCHES = 10;

/** The drawing takes breaks, because a file of 10,000 records can take a second. */
export async function drawPicture(battle: Battle, view: View, t: Translator, heights = FILE_HEIGHTS): Promise<Sheet> {
  await breakIfDue();
  const { size, viewport, panel, timeline } = view === "game" ? gameLayout(battle, heights) : topLayout(battle);
  const sheet = new Sheet(size, COLOURS.panel);
  sheet.isDetailed = battle.fortress !== undefined || battle.patches.length > MOST_PLAIN_PATCHES;
  await breakIfDue();
  const scene = sceneOf({ sheet, t, battle, viewport }, view);

  // The panels go first, so that their smoothed letters get the palette's limited edge colours.
  await (view === "game" ? drawKey : drawLegend)(scene, panel, legendRows(scene));
  if (battle.army?.orders.length) drawTimeline(sheet, timeline, battle.army, t);
  if (view === "top") drawRulers(scene);
  await sheet.within(viewport, () => drawMap(scene));
  return sheet;
}
