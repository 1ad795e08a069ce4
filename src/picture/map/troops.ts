import type { Position } from "../../cas/model.ts";
import type { Order } from "../../game/army.ts";
import { footprintOf } from "../../game/deploy.ts";
import { square } from "../../game/field.ts";
import { DELAY_RADIUS } from "../../game/tactics.ts";
import { CATAPULT, defenderSprite, leftOutSprite, troopSprite } from "../glyphs.ts";
import { COLOURS, faded, TACTIC_COLOURS } from "../theme.ts";
import { type Model, stampModel } from "./models.ts";
import { type Scene, spotFor } from "./scene.ts";

const HELD_TILE: Model = {
  name: "held tile",
  height: 0,
  draw: (pen, camera, area) => pen.polygon(camera.corners(area), { fill: COLOURS.held, stroke: COLOURS.held }),
};
/** Past this many, the circles' rims fade, or they would hide the troops. */
const FEW_CIRCLES = 6;
const MOST_CIRCLES = 120;

const farFirst = <T extends { readonly position: Position }>(units: readonly T[]) =>
  units.toSorted(({ position: a }, { position: b }) => a.y - a.x - (b.y - b.x));

const delayOrders = ({ battle }: Scene): Order[] =>
  battle.army?.orders
    .filter(({ captain, deployed }) => deployed && captain.ability === "delay")
    .slice(0, MOST_CIRCLES) ?? [];

/** Tints each Delay circle, and more strongly the tile of every unit that it holds. */
export function drawDelayGround(scene: Scene): void {
  const { sheet, camera, battle } = scene;
  const delays = delayOrders(scene);
  const fill = faded(TACTIC_COLOURS.delay, 0.16);
  for (const { captain } of delays.length > FEW_CIRCLES ? [] : delays) {
    sheet.washEllipse(camera.at(captain.position), camera.radii(DELAY_RADIUS), fill);
  }
  for (const { position } of battle.army?.holds.keys() ?? []) {
    stampModel(sheet, camera, HELD_TILE, square(position));
  }
}

export function drawAttackers(scene: Scene): void {
  const { sheet, camera, battle } = scene;
  const units = farFirst(battle.army?.placed ?? []);
  const sprites = new Map(battle.army?.counts.map(({ type }) => [type, troopSprite(type, camera.troopRadius)]));
  for (const unit of units) {
    const sprite = sprites.get(unit.type);
    if (unit.type === "catapult") stampModel(sheet, camera, CATAPULT, footprintOf(unit));
    else if (sprite && unit.type !== "captain") sheet.stamp(sprite, camera.at(unit.position));
  }

  const delays = delayOrders(scene);
  for (const { captain } of delays) {
    const [middle, radii] = [camera.at(captain.position), camera.radii(DELAY_RADIUS)];
    if (delays.length > FEW_CIRCLES) {
      sheet.ellipse(middle, radii, { stroke: faded(TACTIC_COLOURS.delay, 0.5) });
    } else {
      sheet.ellipse(middle, radii, { stroke: faded(COLOURS.ink, 0.7), width: 6 });
      sheet.ellipse(middle, radii, { stroke: TACTIC_COLOURS.delay, width: 3 });
    }
  }
}

export function drawCaptains({ sheet, camera, battle }: Scene): void {
  const captains = farFirst(battle.army?.placed.filter(({ type }) => type === "captain") ?? []);
  const radius = captains.length > 30 ? camera.troopRadius * 0.75 : Math.max(11, camera.troopRadius * 1.35);
  for (const { position } of captains) sheet.stamp(troopSprite("captain", radius), camera.at(position));
}

export function drawDefenders(scene: Scene): void {
  const units = scene.battle.guard?.units ?? [];
  const radius = Math.max(units.length > 100 ? 6 : 10, scene.camera.troopRadius * 1.15);
  for (const unit of farFirst(units)) {
    scene.sheet.stamp(defenderSprite(unit.type, unit, radius), spotFor(scene, unit.position));
  }
}

export function drawLeftOut(scene: Scene): void {
  const dropped = scene.battle.army?.dropped ?? [];
  const radius = Math.max(dropped.length > 20 ? 6 : 13, scene.camera.troopRadius);
  for (const { unit } of dropped) scene.sheet.stamp(leftOutSprite(radius), spotFor(scene, unit.position));
}
