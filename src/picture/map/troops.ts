import type { Position } from "../../cas/model.ts";
import { groupBy } from "../../collections/group-by.ts";
import { eachWithBreaks } from "../../flow/breaks.ts";
import { footprintOf } from "../../game/deploy.ts";
import { centreOf, KEEP } from "../../game/field.ts";
import { shaded } from "../../raster/colour.ts";
import { type Box, boxAround, clamp, middleOf, type Point, shrunk } from "../../raster/geometry.ts";
import type { Sprite } from "../../raster/sprites.ts";
import type { Camera } from "../camera.ts";
import type { TroopType } from "../figures.ts";
import { defenderSprite, figureSprite, leftOutSprite, shapeSprite } from "../glyphs.ts";
import { COLOURS, TROOP_COLOURS } from "../theme.ts";
import { type Model, stamperFor } from "./models.ts";
import { type Scene, spotFor } from "./scene.ts";

/** The pixels for a tile from which troops are figures rather than plain shapes. */
const FIGURE_SCALE = { game: 24, top: 20 };
const CATAPULT_FIGURE_SCALE = { game: 7, top: 9 };
const CROWD_OF_CAPTAINS = 30;

const showsFigures = ({ camera, elbowRoom }: Scene) => elbowRoom >= FIGURE_SCALE[camera.view];

/** Whether a type of attacker is drawn as a plain shape, which the legend then has to explain. */
export function isDrawnPlain(scene: Scene, type: TroopType): boolean {
  const { camera, battle } = scene;
  if (type === "catapult") return camera.scale < CATAPULT_FIGURE_SCALE[camera.view];
  if (type === "captain") return (battle.army?.orders.length ?? 0) > CROWD_OF_CAPTAINS;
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

const plateColourOf = (type: TroopType) => shaded(TROOP_COLOURS[type], type === "catapult" ? 0.55 : 0.75);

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

export async function drawAttackers(scene: Scene): Promise<void> {
  const { sheet, camera, battle } = scene;
  const units = farFirst(battle.army?.placed ?? []);

  const soldierRadius = scene.elbowRoom * (camera.view === "game" ? 0.56 : 0.42);
  const catapultRadius = camera.scale * (camera.view === "game" ? 0.88 : 0.8);
  const spriteOf = (type: TroopType, facesLeft: boolean) => {
    if (type === "captain") return undefined;
    if (type === "catapult")
      return isDrawnPlain(scene, type) ? undefined : figureSprite(type, catapultRadius, { facesLeft });
    return showsFigures(scene)
      ? figureSprite(type, soldierRadius, { facesLeft: facesLeft && type !== "unknown" })
      : shapeSprite(type, camera.troopRadius);
  };
  // Everyone faces the keep.
  const keep = camera.at(centreOf(KEEP));
  const facingLeft = new Map<TroopType, Sprite | undefined>();
  const facingRight = new Map<TroopType, Sprite | undefined>();
  await eachWithBreaks(units, (unit) => {
    const { type } = unit;
    const at =
      type === "catapult"
        ? camera.at(centreOf(footprintOf(unit)), 0.3)
        : camera.at(unit.position, showsFigures(scene) ? 0.15 : 0);
    const facesLeft = at.x > keep.x;
    const known = facesLeft ? facingLeft : facingRight;
    if (!known.has(type)) known.set(type, spriteOf(type, facesLeft));
    const figure = known.get(type);
    if (figure) sheet.stamp(figure, at);
  });
}

/** A banner's pole stands on its captain's tile. */
export async function drawCaptains(scene: Scene): Promise<void> {
  const { sheet, camera, battle } = scene;
  const isPlain = isDrawnPlain(scene, "captain");
  const radius = isPlain ? camera.troopRadius * 0.75 : bannerRadius(camera);
  const captains = battle.army?.placed.filter(({ type }) => type === "captain") ?? [];
  await eachWithBreaks(farFirst(captains), ({ position }) => {
    const at = camera.at(position);
    if (isPlain) sheet.stamp(shapeSprite("captain", radius), at);
    else sheet.stamp(figureSprite("captain", radius), middleOf(bannerBox(camera, at)));
  });
}

const bannerRadius = ({ scale }: Camera) => clamp(scale * 1.15, 20, 34);

export function bannerBox(camera: Camera, { x, y }: Point): Box {
  const radius = bannerRadius(camera);
  return boxAround({ x: x + radius * 0.58, y: y - radius }, { width: 2 * radius, height: 2 * radius });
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
