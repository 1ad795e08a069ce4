import type { Battle } from "../game/battle.ts";
import type { Translator } from "../text/translator.ts";
import { drawLinesOfFire, drawVolleyMarks } from "./aiming.ts";
import { drawLeaders, placeCallouts, placerFor } from "./callouts.ts";
import type { View } from "./camera.ts";
import { drawGround } from "./ground.ts";
import { drawInset } from "./inset.ts";
import { drawLegend, legendRows } from "./legend.ts";
import { drawRulerLines, drawRulers, insideRulers } from "./rulers.ts";
import { frame, type Scene, structuresOf } from "./scene.ts";
import { Sheet } from "./sheet.ts";
import { drawSideNames } from "./side-names.ts";
import { STRUCTURE_STYLES } from "./structure-styles.ts";
import { drawStructures, isFlat } from "./structures.ts";
import { COLOURS, THEME_COLOURS } from "./theme.ts";
import { drawTimeline, timelineHeight } from "./timeline.ts";
import { drawAttackers, drawCaptains, drawDefenders, drawDelayGround, drawLeftOut } from "./troops.ts";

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
