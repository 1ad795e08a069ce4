import { beamsOf, drawFireOnGround, drawLinesOfFire, drawTargetMarks } from "./aiming.ts";
import { drawLeaders, placeCallouts } from "./callouts.ts";
import { drawDelayGround, drawDelayRims } from "./delays.ts";
import { drawFlaws } from "./flaws.ts";
import { drawCastleBorder, drawGround } from "./ground.ts";
import { placerFor } from "./obstacles.ts";
import { drawRulerLines } from "./rulers.ts";
import { type Scene, structuresOf } from "./scene.ts";
import { drawSideNames } from "./side-names.ts";
import { drawStructures, isFlat } from "./structures.ts";
import { drawAttackers, drawCaptains, drawDefenders, drawLeftOut, drawPlates } from "./troops.ts";

/** From the ground up. */
export function drawMap(scene: Scene): void {
  const { sheet, camera, battle } = scene;
  const structures = structuresOf(battle);
  const beams = beamsOf(scene);
  drawGround(scene);
  drawFireOnGround(scene, beams);
  drawDelayGround(scene);
  if (camera.view === "top") drawRulerLines(scene);
  drawCastleBorder(scene);
  drawStructures(sheet, camera, structures.filter(isFlat));
  drawStructures(
    sheet,
    camera,
    structures.filter((structure) => !isFlat(structure)),
  );
  drawLinesOfFire(scene, beams);
  drawPlates(scene);
  drawDelayRims(scene);
  drawAttackers(scene);
  drawDefenders(scene);
  drawFlaws(scene);
  drawTargetMarks(scene);

  const placer = placerFor(scene);
  const callouts = placeCallouts(scene, placer);
  drawSideNames(scene, placer);
  drawLeaders(sheet, callouts);
  drawCaptains(scene);
  drawLeftOut(scene);
  for (const { callout, box } of callouts) callout.draw(box);
}
