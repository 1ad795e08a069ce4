import type { Battle } from "../game/battle.ts";
import type { Translator } from "../text/translator.ts";
import { drawLinesOfFire, drawVolleyMarks } from "./aiming.ts";
import { drawRulers, drawSideNames, insideRulers } from "./bearings.ts";
import { drawCallouts, placerFor } from "./callouts.ts";
import type { View } from "./camera.ts";
import { type Context, createOpaqueLayer } from "./canvas.ts";
import { drawGround } from "./ground.ts";
import { drawInset } from "./inset.ts";
import { drawLegend, legendRows } from "./legend.ts";
import { Pen } from "./pen.ts";
import { frame, type Scene, structuresOf } from "./scene.ts";
import { drawStructures, isFlat } from "./structures.ts";
import { COLOURS } from "./theme.ts";
import { drawTimeline, timelineHeight } from "./timeline.ts";
import { drawAttackers, drawDefenders, drawDelayGround, drawLeftOut } from "./troops.ts";

const WIDTH = 1600;
const HEIGHT = 900;
const MAP_WIDTH = 1320;
const PADDING = 16;
const INSET_HEIGHT = { game: 124, top: 170 };

let sharedLayer: Context | undefined;

/** Every picture is drawn on one canvas, which keeps memory flat: encode it before drawing the next. */
export function drawPicture(battle: Battle, view: View, t: Translator): Context {
  sharedLayer ??= createOpaqueLayer(WIDTH, HEIGHT);
  sharedLayer.reset();
  const pen = new Pen(sharedLayer);
  pen.rect({ x: 0, y: 0, width: WIDTH, height: HEIGHT }, COLOURS.panel);

  const orders = battle.army?.orders ?? [];
  const map = { x: 0, y: 0, width: MAP_WIDTH, height: HEIGHT - timelineHeight(orders) };
  const viewport = view === "top" ? insideRulers(map) : map;
  const scene: Scene = { pen, t, battle, viewport, camera: frame(battle, view, viewport) };
  pen.within(map, () => drawMap(scene));
  if (orders.length > 0) drawTimeline(pen, { ...map, y: map.height, height: HEIGHT - map.height }, orders, t);

  const column = { x: MAP_WIDTH + PADDING, width: WIDTH - MAP_WIDTH - 2 * PADDING };
  const insetHeight = battle.army ? INSET_HEIGHT[view] : 0;
  const insetTop = HEIGHT - PADDING - insetHeight;
  drawLegend(pen, { ...column, y: PADDING / 2, height: insetTop - PADDING }, legendRows(battle, t), view);
  if (battle.army) drawInset(scene, { ...column, y: insetTop, height: insetHeight });
  return sharedLayer;
}

/** From the ground up. */
function drawMap(scene: Scene): void {
  const { pen, camera, battle } = scene;
  const structures = structuresOf(battle);
  drawGround(scene);
  drawStructures(pen, camera, structures.filter(isFlat));
  drawDelayGround(scene);
  drawStructures(
    pen,
    camera,
    structures.filter((structure) => !isFlat(structure)),
  );
  drawLinesOfFire(scene);
  drawAttackers(scene);
  drawDefenders(scene);
  drawVolleyMarks(scene);
  drawLeftOut(scene);
  if (camera.view === "top") drawRulers(scene);

  const placer = placerFor(scene);
  drawSideNames(scene, placer);
  drawCallouts(scene, placer);
}
