import { footprintOf } from "../../game/deploy.ts";
import { centreOf } from "../../game/field.ts";
import { THE_KEEP } from "../../game/structure.ts";
import { ARROW_VOLLEY_RADIUS, DELAY_RADIUS } from "../../game/tactics.ts";
import { boundsOf, boxAround, shrunk } from "../../raster/geometry.ts";
import { marksOf } from "./aiming.ts";
import { type Flag, poleOf } from "./flags.ts";
import { CELL, NEVER_COVERED, type Obstacle } from "./label-placer.ts";
import { delayingCaptains, type Scene, spotFor, structuresOf } from "./scene.ts";
import { tokenRadius } from "./troops.ts";

/** How much it matters if a label hides each kind of thing. */
const WEIGHTS = { ground: 1, building: 2, troop: 16, precious: 60 };
const CROSS = { width: 34, height: 34 };

/** Where the troops, the flags, the targets and the buildings are. */
export function obstaclesOf(scene: Scene, flags: readonly Flag[]): Obstacle[] {
  const { camera, battle } = scene;
  const { army, guard } = battle;
  const obstacles: Obstacle[] = flags
    .flatMap((flag) => [flag.cloth, poleOf(flag)])
    .map((box) => ({ box, weight: NEVER_COVERED }));
  const flatness = camera.view === "game" ? 0.7 : 1;

  for (const unit of army?.placed ?? []) {
    const at = camera.at(centreOf(footprintOf(unit)));
    const width = (camera.scale * (unit.type === "catapult" ? 2.6 : 1)) / flatness;
    obstacles.push({ box: boxAround(at, { width, height: width * flatness }), weight: WEIGHTS.troop });
  }
  for (const { unit } of army?.dropped ?? [])
    obstacles.push({ box: boxAround(spotFor(scene, unit.position), CROSS), weight: WEIGHTS.precious });
  for (const { target, radius } of marksOf(scene)) {
    const radii =
      target.weapon === "arrowVolley" ? camera.radii(ARROW_VOLLEY_RADIUS) : { width: radius, height: radius };
    const size = { width: 2 * radii.width, height: 2 * radii.height };
    obstacles.push({ box: boxAround(spotFor(scene, target.position), size), weight: NEVER_COVERED });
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
  // Under an attack the castle is only the background, and labels may lie on it.
  for (const { area } of army ? [THE_KEEP] : structuresOf(battle)) {
    const box =
      area.width > 1
        ? shrunk(boundsOf(camera.corners(area, army ? 0 : 1)), camera.scale / 2)
        : boxAround(camera.at(area), { width: CELL, height: CELL });
    obstacles.push({ box, weight: area.width > 1 ? WEIGHTS.building : WEIGHTS.ground });
  }
  return obstacles;
}
