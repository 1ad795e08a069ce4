import type { Position, Unit } from "../../cas/model.ts";
import { groupBy } from "../../collections/group-by.ts";
import { eachWithBreaks } from "../../flow/breaks.ts";
import { clustersOf } from "../../game/clusters.ts";
import { footprintOf } from "../../game/deploy.ts";
import { centreOf, KEEP } from "../../game/field.ts";
import { MOST_CAPTAINS } from "../../game/tactics.ts";
import { shaded } from "../../raster/colour.ts";
import { type Box, boxAround, shrunk } from "../../raster/geometry.ts";
import type { Sprite } from "../../raster/sprites.ts";
import type { TroopType } from "../figures.ts";
import { defenderSprite, figureSprite, leftOutSprite, shapeSprite } from "../glyphs.ts";
import { COLOURS, TROOP_COLOURS } from "../theme.ts";
import { type Model, stamperFor } from "./models.ts";
import { type Scene, spotFor } from "./scene.ts";

/** The pixels for a tile from which troops are figures rather than plain shapes. */
const FIGURE_SCALE = { game: 30, top: 20 };
const CATAPULT_FIGURE_SCALE = { game: 7, top: 9 };
/** A soldier who stands alone is drawn at least this large, or a preview would lose him. */
const LONE_RADIUS = { game: 20, top: 9 };
/** Held troops are drawn smaller, so that the violet of their ground shows between them. */
const HELD_SIZE = 0.74;

const showsFigures = ({ camera }: Scene) => camera.scale >= FIGURE_SCALE[camera.view];

/** Whether a type of attacker is drawn as a plain shape, which the legend then has to explain. */
export function isDrawnPlain(scene: Scene, type: TroopType): boolean {
  const { camera, battle } = scene;
  if (type === "catapult") return camera.scale < CATAPULT_FIGURE_SCALE[camera.view];
  if (type === "captain") return (battle.army?.orders.length ?? 0) > MOST_CAPTAINS;
  return !showsFigures(scene);
}

const farFirst = <T extends { readonly position: Position }>(units: readonly T[]) =>
  units.toSorted(({ position: a }, { position: b }) => a.y - a.x - (b.y - b.x));

/** A unit's footprint in one colour. Under thin figures it is what gives a block of troops its colour from afar. */
const plate = (colour: string, gap: number): Model => ({
  name: `plate ${colour} ${gap}`,
  height: 0,
  draw: (pen, camera, area) =>
    pen.polygon(camera.corners(shrunk(area, gap)), { fill: colour, stroke: gap ? undefined : colour }),
});

const plateColourOf = (type: TroopType) => shaded(TROOP_COLOURS[type], type === "catapult" ? 0.55 : 1);

/** The ground that each unit stands on, in violet if a Delay holds it. */
export async function drawPlates(scene: Scene): Promise<void> {
  const { sheet, camera, battle } = scene;
  const { army } = battle;
  const plateOf = (type: TroopType | "held") => {
    if (type === "held") return plate(COLOURS.held, 0);
    if (type === "catapult") return plate(isDrawnPlain(scene, type) ? TROOP_COLOURS[type] : plateColourOf(type), 0.12);
    return showsFigures(scene) ? plate(plateColourOf(type), 0) : undefined;
  };
  for (const [type, units] of groupBy(army?.placed ?? [], (unit) => (army?.holds.has(unit) ? "held" : unit.type))) {
    const model = plateOf(type);
    if (!model) continue;
    const stamp = stamperFor(sheet, camera, model);
    await eachWithBreaks(units, (unit) => stamp(footprintOf(unit)));
  }
}

/** Gives where the figures stand, since one can be much larger than its tile. */
export async function drawAttackers(scene: Scene): Promise<Box[]> {
  const { sheet, camera, battle } = scene;
  const { placed = [], holds } = battle.army ?? {};
  const loners = new Set(clustersOf(placed, () => 2).flatMap((cluster) => (cluster.length === 1 ? cluster : [])));
  const figureRadius = camera.scale * (camera.view === "game" ? 0.56 : 0.42);

  const spriteOf = (unit: Unit, facesLeft: boolean): Sprite | undefined => {
    const { type } = unit;
    if (type === "captain" || (type === "catapult" && isDrawnPlain(scene, type))) return undefined;
    if (type === "catapult")
      return figureSprite(type, camera.scale * (camera.view === "game" ? 0.88 : 0.8), { facesLeft });
    const leastRadius = loners.has(unit) ? LONE_RADIUS[camera.view] : 0;
    if (!showsFigures(scene))
      return shapeSprite(type, Math.max(leastRadius, camera.troopRadius * (holds?.has(unit) ? HELD_SIZE : 1)));
    return figureSprite(type, Math.max(leastRadius, figureRadius), {
      facesLeft: facesLeft && type !== "unknown",
    });
  };

  // Everyone faces the keep.
  const keep = camera.at(centreOf(KEEP));
  const figures: Box[] = [];
  await eachWithBreaks(farFirst(placed), (unit) => {
    const lift = unit.type === "catapult" ? 0.3 : showsFigures(scene) ? 0.15 : 0;
    const at = camera.at(centreOf(footprintOf(unit)), lift);
    const figure = spriteOf(unit, at.x > keep.x);
    if (!figure) return;
    sheet.stamp(figure, at);
    figures.push(boxAround(at, { width: figure.width, height: figure.height }));
  });
  return figures;
}

/** More captains than a village has are drawn as stars, without flags. */
export async function drawPlainCaptains(scene: Scene): Promise<void> {
  if (!isDrawnPlain(scene, "captain")) return;
  const { sheet, camera, battle } = scene;
  const star = shapeSprite("captain", camera.troopRadius * 0.75);
  const captains = battle.army?.placed.filter(({ type }) => type === "captain") ?? [];
  await eachWithBreaks(farFirst(captains), ({ position }) => sheet.stamp(star, camera.at(position)));
}

export const tokenRadius = ({ battle, camera }: Scene) =>
  Math.max((battle.guard?.total ?? 0) > 60 ? 6.5 : 10, camera.troopRadius * 1.15);

export async function drawDefenders(scene: Scene): Promise<void> {
  const radius = tokenRadius(scene);
  await eachWithBreaks(farFirst(scene.battle.guard?.units ?? []), (unit) => {
    scene.sheet.stamp(defenderSprite(unit.type, unit, radius), spotFor(scene, unit.position));
  });
}

export async function drawLeftOut(scene: Scene): Promise<void> {
  const dropped = scene.battle.army?.dropped ?? [];
  const radius = Math.max(dropped.length > 20 ? 6 : 13, scene.camera.troopRadius);
  await eachWithBreaks(dropped, ({ unit }) => scene.sheet.stamp(leftOutSprite(radius), spotFor(scene, unit.position)));
}
