import { breakIfDue, eachWithBreaks } from "../../flow/breaks.ts";
import { shrunk } from "../../raster/geometry.ts";
import { beamsOf, drawFireOnGround, drawLinesOfFire, drawTargetMarks } from "./aiming.ts";
import { drawLeaders, placeCallouts } from "./callouts.ts";
import { drawDelayGround, drawDelayOutlines } from "./delays.ts";
import { drawFlags, flagsOf } from "./flags.ts";
import { drawFlaws } from "./flaws.ts";
import { drawCastleBorder, drawGround } from "./ground.ts";
import { drawInset } from "./inset.ts";
import { LabelPlacer } from "./label-placer.ts";
import { obstaclesOf } from "./obstacles.ts";
import { drawRulerLines } from "./rulers.ts";
import type { Scene } from "./scene.ts";
import { drawSideNames } from "./side-names.ts";
import { drawStructures } from "./structures.ts";
import { drawAttackers, drawDefenders, drawLeftOut, drawPlainCaptains, drawPlates } from "./troops.ts";

/** The layers are drawn from the ground up. */
export async function drawMap(scene: Scene): Promise<void> {
  const { sheet, camera } = scene;
  const beams = beamsOf(scene);
  await breakIfDue();
  drawGround(scene);
  await breakIfDue();
  drawFireOnGround(scene, beams);
  drawDelayGround(scene);
  if (camera.view === "top") drawRulerLines(scene);
  drawCastleBorder(scene);
  await drawStructures(scene);
  await drawLinesOfFire(scene, beams);
  await drawPlates(scene);
  const figures = await drawAttackers(scene);
  await drawDelayOutlines(scene);
  await drawDefenders(scene);
  await drawFlaws(scene);
  await drawTargetMarks(scene);

  await breakIfDue();
  const flags = flagsOf(scene);
  const obstacles = obstaclesOf(scene, flags);
  const placer = new LabelPlacer(shrunk(scene.viewport, 4), obstacles);
  const callouts = await placeCallouts(scene, placer);
  drawInset(scene, placer);
  drawSideNames(scene, placer, [...figures, ...obstacles.map(({ box }) => box)]);
  await breakIfDue();
  drawLeaders(sheet, callouts);
  await drawPlainCaptains(scene);
  await drawLeftOut(scene);
  drawFlags(sheet, flags);
  await eachWithBreaks(callouts, ({ callout, box }) => callout.draw(box));
}
