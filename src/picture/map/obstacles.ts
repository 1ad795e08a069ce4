import { footprintOf } from "../../game/deploy.ts";
import { centreOf } from "../../game/field.ts";
import { DELAY_RADIUS } from "../../game/tactics.ts";
import { boundsOf, boxAround, shrunk } from "../../raster/geometry.ts";
import { FEW_TARGETS } from "./aiming.ts";
import { CELL, LabelPlacer, type Obstacle } from "./label-placer.ts";
import { delayingCaptains, type Scene, spotFor, structuresOf } from "./scene.ts";
import { bannerBox, tokenRadius } from "./troops.ts";

/** How much it matters if a label hides each. */
const WEIGHTS = { ground: 1, building: 2, troop: 16, precious: 60 };
const MARK = { width: 34, height: 34 };

/** A placer that knows where the troops, the targets and the buildings are. */
export function placerFor(scene: Scene): LabelPlacer {
  const { camera, battle, viewport } = scene;
  const { army, guard, targets } = battle;
  const obstacles: Obstacle[] = [];
  const flatness = camera.view === "game" ? 0.7 : 1;

  for (const unit of army?.placed ?? []) {
    const at = camera.at(centreOf(footprintOf(unit)));
    const width = (camera.scale * (unit.type === "catapult" ? 2.6 : 1)) / flatness;
    obstacles.push({ box: boxAround(at, { width, height: width * flatness }), weight: WEIGHTS.troop });
    if (unit.type === "captain") obstacles.push({ box: bannerBox(camera, at), weight: WEIGHTS.precious });
  }
  for (const { position } of [...targets, ...(army?.dropped ?? []).map(({ unit }) => unit)]) {
    obstacles.push({
      box: boxAround(spotFor(scene, position), targets.length > FEW_TARGETS ? { width: 14, height: 14 } : MARK),
      weight: WEIGHTS.precious,
    });
  }
  const token = { width: 2 * tokenRadius(scene), height: 2 * tokenRadius(scene) };
  for (const { position } of guard?.units ?? [])
    obstacles.push({ box: boxAround(spotFor(scene, position), token), weight: WEIGHTS.troop });
  for (const { position } of delayingCaptains(battle)) {
    const { width, height } = camera.radii(DELAY_RADIUS);
    obstacles.push({
      box: boxAround(camera.at(position), { width: 1.7 * width, height: 1.7 * height }),
      weight: WEIGHTS.ground,
    });
  }
  for (const { area } of structuresOf(battle)) {
    const box =
      area.width > 1
        ? shrunk(boundsOf(camera.corners(area, 1)), camera.scale / 2)
        : boxAround(camera.at(area), { width: CELL, height: CELL });
    obstacles.push({ box, weight: area.width > 1 ? WEIGHTS.building : WEIGHTS.ground });
  }
  return new LabelPlacer(shrunk(viewport, 4), obstacles);
}
