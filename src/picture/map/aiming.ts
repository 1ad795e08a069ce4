import { footprintOf } from "../../game/deploy.ts";
import { centreOf, sideOf } from "../../game/field.ts";
import { ARROW_VOLLEY_RADIUS } from "../../game/tactics.ts";
import { groupBy } from "../../game/tally.ts";
import type { Target, Weapon } from "../../game/targets.ts";
import { convexHull, type Point } from "../../raster/geometry.ts";
import { glyph } from "../glyphs.ts";
import { COLOURS, faded, WEAPON_COLOURS } from "../theme.ts";
import { type Scene, spotFor } from "./scene.ts";

/** With more targets than this for one weapon, each side's fire is drawn as one sweep. */
const FEW_TARGETS = 10;
const DASH = [10, 8] as const;
const MOST_VOLLEY_MARKS = 120;

/** One beam from each group of shooters to their target, instead of a line from every catapult. */
export function drawLinesOfFire(scene: Scene): void {
  const { sheet, camera, battle } = scene;
  for (const [weapon, targets] of groupBy(battle.targets, (target) => target.weapon)) {
    const colour = WEAPON_COLOURS[weapon];
    const isCrowded = targets.length > FEW_TARGETS;
    const shots = targets.flatMap((target, index) =>
      target.shooters.map((shooter) => ({
        beam: `${sideOf(shooter.position)} ${isCrowded ? "" : index}`,
        from: camera.at(centreOf(footprintOf(shooter))),
        to: spotFor(scene, target.position),
      })),
    );
    for (const beam of groupBy(shots, (shot) => shot.beam).values()) {
      const [from, to] = [beam.map((shot) => shot.from), beam.map((shot) => shot.to)];
      if (beam.length > 1) sheet.wash(convexHull([...from, ...to]), faded(colour, battle.fortress ? 0.08 : 0.13));
      const line = weapon === "catapult" ? { width: 3 } : { width: 2.5, dash: DASH };
      sheet.line(average(from), average(to), { stroke: faded(colour, 0.8), ...line });
    }
  }
}

const average = (points: readonly Point[]): Point => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
});

/** Where the volleys fall. Catapults' targets carry a number, so they are among the callouts. */
export function drawVolleyMarks(scene: Scene): void {
  const volleys = scene.battle.targets.filter(({ weapon }) => weapon !== "catapult");
  for (const target of volleys.slice(0, MOST_VOLLEY_MARKS)) drawVolleyMark(scene, target, volleys.length > FEW_TARGETS);
}

function drawVolleyMark(scene: Scene, { weapon, position }: Target, isCrowded: boolean): void {
  const { sheet, camera } = scene;
  const colour = WEAPON_COLOURS[weapon];
  const { x, y } = spotFor(scene, position);
  if (weapon === "arrowVolley") {
    const area = isCrowded ? { stroke: faded(colour, 0.6) } : { stroke: colour, width: 3, dash: DASH };
    if (!isCrowded) sheet.washEllipse({ x, y }, camera.radii(ARROW_VOLLEY_RADIUS), faded(colour, 0.18));
    sheet.ellipse({ x, y }, camera.radii(ARROW_VOLLEY_RADIUS), area);
  }
  sheet.stamp(crosshair(weapon, isCrowded ? 9 : 19), { x, y });
}

/** An upright cross for arrows and a larger, slanted one for rocks: both show when they share a tile. */
const crosshair = (weapon: Weapon, reach: number) =>
  glyph(weapon, reach * 1.5, (pen, { x, y }) => {
    const [dx, dy] = weapon === "arrowVolley" ? [reach, 0] : [reach * 1.4, reach * 1.4];
    for (const paint of [
      { stroke: COLOURS.ink, width: 7 },
      { stroke: WEAPON_COLOURS[weapon], width: 3.5 },
    ]) {
      pen.circle({ x, y }, reach * 0.6, paint);
      pen.line(
        [
          { x: x - dx, y: y - dy },
          { x: x + dx, y: y + dy },
        ],
        paint,
      );
      pen.line(
        [
          { x: x + dy, y: y - dx },
          { x: x - dy, y: y + dx },
        ],
        paint,
      );
    }
  });
