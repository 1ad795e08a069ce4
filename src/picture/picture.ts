import type { Battle } from "../game/battle.ts";
import { Sheet } from "../raster/sheet.ts";
import type { Translator } from "../text/translator.ts";
import type { View } from "./camera.ts";
import { drawLinesOfFire, drawVolleyMarks } from "./map/aiming.ts";
import { drawLeaders, placeCallouts, placerFor } from "./map/callouts.ts";
import { drawGround } from "./map/ground.ts";
import { drawRulerLines, drawRulers, insideRulers } from "./map/rulers.ts";
import { frame, type Scene, structuresOf } from "./map/scene.ts";
import { drawSideNames } from "./map/side-names.ts";
import { STRUCTURE_STYLES } from "./map/structure-styles.ts";
import { drawStructures, isFlat } from "./map/structures.ts";
import { drawAttackers, drawCaptains, drawDefenders, drawDelayGround, drawLeftOut } from "./map/troops.ts";
import { drawInset } from "./panels/inset.ts";
import { drawLegend, legendRows } from "./panels/legend.ts";
import { drawTimeline, timelineHeight } from "./panels/timeline.ts";
import { COLOURS, THEME_COLOURS } from "./theme.ts";

const WIDTH = 1600;
const HEIGHT = 900;
const MAP_WIDTH = 1320;
const PADDING = 16;
const INSET_HEIGHT = { game: 124, top: 170 };

export function drawPicture(battle: Battle, view: View, t: Translator): Sheet {
  const sheet = new Sheet({ width: WIDTH, height: HEIGHT }, coloursFor(battle));

  const orders = battle.army?.orders ?? [];
  const map = { x: 0, y: 0, width: MAP_WIDTH, height: HEIGHT - timelineHeight(orders) };
  const viewport = view === "top" ? insideRulers(map) : map;
  const scene: Scene = { sheet, t, battle, viewport, camera: frame(battle, view, viewport) };
  if (orders.length > 0) drawTimeline(sheet, { ...map, y: map.height, height: HEIGHT - map.height }, orders, t);
  if (view === "top") drawRulers(scene);
  sheet.within(viewport, () => drawMap(scene));

  const column = { x: MAP_WIDTH + PADDING, width: WIDTH - MAP_WIDTH - 2 * PADDING };
  const insetHeight = battle.army ? INSET_HEIGHT[view] : 0;
  const insetTop = HEIGHT - PADDING - insetHeight;
  drawLegend(sheet, { ...column, y: PADDING / 2, height: insetTop - PADDING }, legendRows(battle, t), view);
  if (battle.army) drawInset(scene, { ...column, y: insetTop, height: insetHeight });
  return sheet;
}

/** The background, then every colour that means something and so must not be rounded. */
function coloursFor(battle: Battle): string[] {
  const styles = new Set(structuresOf(battle).map(({ type }) => STRUCTURE_STYLES[type]));
  return [COLOURS.panel, ...THEME_COLOURS, ...[...styles].flatMap(({ walls, top = walls }) => [walls, top])];
}

/** From the ground up. */
function drawMap(scene: Scene): void {
  const { sheet, camera, battle } = scene;
  const structures = structuresOf(battle);
  drawGround(scene);
  drawStructures(sheet, camera, structures.filter(isFlat));
  drawDelayGround(scene);
  drawStructures(
    sheet,
    camera,
    structures.filter((structure) => !isFlat(structure)),
  );
  if (camera.view === "top") drawRulerLines(scene);
  drawLinesOfFire(scene);
  drawAttackers(scene);
  drawDefenders(scene);
  drawVolleyMarks(scene);

  const placer = placerFor(scene);
  drawSideNames(scene, placer);
  const callouts = placeCallouts(scene, placer);
  drawLeaders(sheet, callouts);
  drawCaptains(scene);
  drawLeftOut(scene);
  for (const { callout, box } of callouts) callout.draw(box);
}
