import { groupBy } from "../../collections/group-by.ts";
import { eachWithBreaks } from "../../flow/breaks.ts";
import { footprintOf } from "../../game/deploy.ts";
import { centreOf, sideOf } from "../../game/field.ts";
import { ARROW_VOLLEY_RADIUS } from "../../game/tactics.ts";
import type { Target, Weapon } from "../../game/targets.ts";
import { convexHull, type Point } from "../../raster/geometry.ts";
import { aimSprite } from "../glyphs.ts";
import { aimColour, COLOURS, WEAPON_COLOURS } from "../theme.ts";
import { type Scene, spotFor } from "./scene.ts";

/** With more targets than this for one weapon, each side's fire is drawn as one sweep, and the marks are small. */
export const FEW_TARGETS = 10;
const MOST_VOLLEY_CIRCLES = 120;
const DASH = [10, 8] as const;
export const VOLLEY_RIM = { stroke: WEAPON_COLOURS.arrowVolley, width: 3, dash: DASH };

/** A group of shooters and where they aim: one beam, instead of a line from every catapult. */
export interface Beam {
  readonly weapon: Weapon;
  readonly isReaimed: boolean;
  readonly from: readonly Point[];
  readonly to: readonly Point[];
}

export function beamsOf(scene: Scene): Beam[] {
  return [...groupBy(scene.battle.targets, (target) => target.weapon)].flatMap(([weapon, targets]) => {
    const shots = targets.flatMap((target, index) => {
      const to = spotFor(scene, target.position);
      return target.shooters.map((shooter) => ({
        isReaimed: target.isReaimed,
        beam: `${target.isReaimed} ${sideOf(shooter.position)} ${targets.length > FEW_TARGETS ? "" : index}`,
        from: scene.camera.at(centreOf(footprintOf(shooter))),
        to,
      }));
    });
    return [...groupBy(shots, (shot) => shot.beam).values()].map((same) => ({
      weapon,
      isReaimed: same[0].isReaimed,
      from: same.map((shot) => shot.from),
      to: same.map((shot) => shot.to),
    }));
  });
}

const arrowVolleysOf = ({ battle }: Scene) =>
  battle.targets.filter(({ weapon }) => weapon === "arrowVolley").slice(0, MOST_VOLLEY_CIRCLES);

/** Solid colours, under everything that stands: overlapping ones then look the same as one alone. */
export function drawFireOnGround(scene: Scene, beams: readonly Beam[]): void {
  const { sheet, camera } = scene;
  for (const { weapon, from, to } of beams) {
    if (weapon === "catapult" && from.length > 1) sheet.fillRough(convexHull([...from, ...to]), COLOURS.beam);
  }
  const volleys = arrowVolleysOf(scene);
  if (volleys.length > FEW_TARGETS) return;
  for (const { position } of volleys) {
    sheet.fillEllipse(spotFor(scene, position), camera.radii(ARROW_VOLLEY_RADIUS), COLOURS.volleyGround);
  }
}

export function drawLinesOfFire({ sheet }: Scene, beams: readonly Beam[]): void {
  for (const beam of beams) {
    const line = beam.weapon === "catapult" && !beam.isReaimed ? { width: 3 } : { width: 2.5, dash: DASH };
    sheet.line(average(beam.from), average(beam.to), { stroke: aimColour(beam), ...line });
  }
}

const average = (points: readonly Point[]): Point => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
});

export const markRadius = (targets: readonly Target[]) => (targets.length > FEW_TARGETS ? 9 : 19);

/** Every mark sits on its tile. Only the tag with the number of catapults may move aside. */
export async function drawTargetMarks(scene: Scene): Promise<void> {
  const { sheet, camera, battle } = scene;
  const volleys = arrowVolleysOf(scene);
  const rim = volleys.length > FEW_TARGETS ? {} : VOLLEY_RIM;
  for (const volley of volleys) {
    sheet.ellipse(spotFor(scene, volley.position), camera.radii(ARROW_VOLLEY_RADIUS), {
      ...rim,
      stroke: aimColour(volley),
    });
  }
  for (const [weapon, targets] of groupBy(battle.targets, (target) => target.weapon)) {
    await eachWithBreaks(targets, (target) =>
      sheet.stamp(aimSprite(weapon, markRadius(targets), aimColour(target)), spotFor(scene, target.position)),
    );
  }
}
