import { groupBy } from "../../collections/group-by.ts";
import { eachWithBreaks } from "../../flow/breaks.ts";
import type { Battle } from "../../game/battle.ts";
import { footprintOf } from "../../game/deploy.ts";
import { centreOf, sideOf } from "../../game/field.ts";
import { ARROW_VOLLEY_RADIUS } from "../../game/tactics.ts";
import type { Patch, Target } from "../../game/targets.ts";
import { clamp, convexHull, mostCentral, type Point } from "../../raster/geometry.ts";
import { aimSprite, dotSprite } from "../glyphs.ts";
import { aimColour, COLOURS, WEAPON_COLOURS } from "../theme.ts";
import { around, MOST_SHOWN_CAPTAINS, type Scene, spotFor } from "./scene.ts";

const DASH = [10, 8] as const;
export const VOLLEY_RIM = { stroke: WEAPON_COLOURS.arrowVolley, width: 3, dash: DASH };
export const LONE_MARK_RADIUS = 22;
/** The tiles between a patch's outermost targets and its outline. */
const PATCH_MARGIN = 1.2;

/** A dot without a tag is one catapult. So many lone catapults still get a crosshair, a line and their "×1". */
const MOST_TAGS_OF_ONE = 5;

/** More lines would be a tangle, so only the heaviest fire has them. */
const MOST_LINES_OF_FIRE = 8;

interface Shot {
  readonly from: Point;
  readonly to: Point;
  readonly target: Target;
}

/** Shots that are drawn as one: those from one side at one patch, or at one volley's target. */
export type Beam = readonly [Shot, ...Shot[]];

export const volleysOf = ({ targets }: Battle) =>
  targets.filter(({ weapon }) => weapon !== "catapult").slice(0, MOST_SHOWN_CAPTAINS);

const arrowVolleysOf = (battle: Battle) => volleysOf(battle).filter(({ weapon }) => weapon === "arrowVolley");

export function taggedPatches({ patches }: Battle): readonly Patch[] {
  const shared = patches.filter(({ catapults }) => catapults > 1);
  return patches.length - shared.length <= MOST_TAGS_OF_ONE ? patches : shared;
}

export function beamsOf(scene: Scene): Beam[] {
  const { battle, camera } = scene;
  const groups = [
    ...taggedPatches(battle).map(({ targets }) => targets),
    ...volleysOf(battle).map((volley) => [volley]),
  ];
  return groups.flatMap((targets) => {
    const shots = targets.flatMap((target) =>
      target.shooters.map((shooter) => ({
        side: sideOf(shooter.position),
        from: camera.at(centreOf(footprintOf(shooter))),
        to: spotFor(scene, target.position),
        target,
      })),
    );
    return [...groupBy(shots, ({ side }) => side).values()];
  });
}

/** A patch's colour says that the game chose it only if it chose every tile. */
export const patchColour = ({ targets }: Patch) =>
  aimColour({ weapon: "catapult", isReaimed: targets.every(({ isReaimed }) => isReaimed) });

const outlineOf = ({ camera }: Scene, { targets }: Patch): Point[] =>
  convexHull(targets.flatMap(({ position }) => around(position, PATCH_MARGIN).map((point) => camera.at(point))));

const spreadPatchesOf = ({ patches }: Battle) => patches.filter(({ targets }) => targets.length > 1);

/** Solid colours go under everything that stands, so overlapping ones look the same as one alone. */
export function drawFireOnGround(scene: Scene, beams: readonly Beam[]): void {
  const { sheet, camera, battle } = scene;
  for (const beam of beams) {
    if (beam[0].target.weapon === "catapult" && beam.length > 1)
      sheet.fillRough(convexHull(beam.flatMap(({ from, to }) => [from, to])), COLOURS.beam);
  }
  for (const patch of spreadPatchesOf(battle)) sheet.fillRough(outlineOf(scene, patch), COLOURS.patchGround);
  for (const { position } of arrowVolleysOf(battle))
    sheet.fillEllipse(spotFor(scene, position), camera.radii(ARROW_VOLLEY_RADIUS), COLOURS.volleyGround);
}

/** A beam's line is the real shot nearest to its middle, so it always ends on a target. */
export async function drawLinesOfFire({ sheet }: Scene, beams: readonly Beam[]): Promise<void> {
  const isVolley = ([{ target }]: Beam) => target.weapon !== "catapult";
  const heaviest = beams
    .filter((beam) => !isVolley(beam))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_LINES_OF_FIRE);
  await eachWithBreaks([...heaviest, ...beams.filter(isVolley)], (beam) => {
    const { from, to, target } = mostCentral(beam, (shot) => ({
      x: shot.from.x + shot.to.x,
      y: shot.from.y + shot.to.y,
    }));
    const line = target.weapon === "catapult" && !target.isReaimed ? { width: 3 } : { width: 2.5, dash: DASH };
    sheet.line(from, to, { stroke: aimColour(target), ...line });
  });
}

/** A tagged target that lies alone has a crosshair. All others are dots, as large as they can be without touching. */
export const markRadius = ({ camera, battle }: Scene, patch: Patch) =>
  patch.targets.length === 1 && taggedPatches(battle).includes(patch)
    ? LONE_MARK_RADIUS
    : clamp(camera.scale * 0.55, 4, 14);

export interface Mark {
  readonly target: Target;
  readonly radius: number;
}

export const marksOf = (scene: Scene): Mark[] => [
  ...scene.battle.patches.flatMap((patch) =>
    patch.targets.map((target) => ({ target, radius: markRadius(scene, patch) })),
  ),
  ...volleysOf(scene.battle).map((target) => ({ target, radius: LONE_MARK_RADIUS })),
];

/** Every mark sits on its tile. Only the tag with the number of catapults may move aside. */
export async function drawTargetMarks(scene: Scene): Promise<void> {
  const { sheet, camera, battle } = scene;
  await eachWithBreaks(spreadPatchesOf(battle), (patch) => {
    const outline = outlineOf(scene, patch);
    sheet.outline(outline, { stroke: COLOURS.ink, width: 8 });
    sheet.outline(outline, { stroke: patchColour(patch), width: 4 });
  });
  await eachWithBreaks(arrowVolleysOf(battle), (volley) =>
    sheet.ellipse(spotFor(scene, volley.position), camera.radii(ARROW_VOLLEY_RADIUS), {
      ...VOLLEY_RIM,
      stroke: aimColour(volley),
    }),
  );
  await eachWithBreaks(marksOf(scene), ({ target, radius }) =>
    sheet.stamp(
      radius < LONE_MARK_RADIUS
        ? dotSprite(radius, aimColour(target))
        : aimSprite(target.weapon, radius, aimColour(target)),
      spotFor(scene, target.position),
    ),
  );
}
