import { breakIfDue, eachWithBreaks } from "../../flow/breaks.ts";
import { beamsOf, drawFireOnGround, drawLinesOfFire, drawTargetMarks } from "./aiming.ts";
import { drawLeaders, placeCallouts } from "./callouts.ts";
import { drawDelayGround, drawDelayRims } from "./delays.ts";
import { drawFlaws } from "./flaws.ts";
import { drawCastleBorder, drawGround } from "./ground.ts";
import { drawInset } from "./inset.ts";
import { placerFor } from "./obstacles.ts";
import { drawRulerLines } from "./rulers.ts";
import { type Scene, structuresOf } from "./scene.ts";
import { drawSideNames } from "./side-names.ts";
import { drawStructures, isFlat } from "./structures.ts";
import { drawAttackers, drawCaptains, drawDefenders, drawLeftOut, drawPlates } from "./troops.ts";

/** From the ground up. */
export async function drawMap(scene: Scene): Promise<void> {
  const { sheet, camera, battle } = scene;
  const structures = structuresOf(battle);
  const beams = beamsOf(scene);
  await breakIfDue();
  drawGround(scene);
  await breakIfDue();
  drawFireOnGround(scene, beams);
  drawDelayGround(scene);
  if (camera.view === "top") drawRulerLines(scene);
  drawCastleBorder(scene);
  await drawStructures(sheet, camera, structures.filter(isFlat));
  await drawStructures(
    sheet,
    camera,
    structures.filter((structure) => !isFlat(structure)),
  );
  drawLinesOfFire(scene, beams);
  await drawPlates(scene);
  drawDelayRims(scene);
  await drawAttackers(scene);
  await drawDefenders(scene);
  await drawFlaws(scene);
  await drawTargetMarks(scene);

  await breakIfDue();
  const placer = placerFor(scene);
  const callouts = await placeCallouts(scene, placer);
  drawInset(scene, placer);
  drawSideNames(scene, placer);
  await breakIfDue();
  drawLeaders(sheet, callouts);
  await drawCaptains(scene);
  await drawLeftOut(scene);
  await eachWithBreaks(callouts, ({ callout, box }) => callout.draw(box));
}
