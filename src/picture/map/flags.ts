import { encloses } from "../../game/field.ts";
import { type Box, boundsOf, distanceTo, middleOf, overlaps, type Point, shrunk } from "../../raster/geometry.ts";
import type { Sheet } from "../../raster/sheet.ts";
import { dotSprite, glyph } from "../glyphs.ts";
import { COLOURS, TROOP_COLOURS } from "../theme.ts";
import type { Scene } from "./scene.ts";
import { isDrawnPlain } from "./troops.ts";

/** A captain's flag, whose pole stands on his tile. */
export interface Flag {
  readonly number: number;
  readonly foot: Point;
  readonly cloth: Box;
  readonly fliesLeft: boolean;
}

const CLOTH = { width: 40, height: 26 };
const SWALLOW_TAIL = 7;
const POLE_WIDTH = 8;
/** The pixels between a captain's tile and his cloth, where no other flag is in the way. */
const SHORTEST_POLE = 16;
const LETTERING = { size: 23, bold: true, colour: COLOURS.ink, align: "center" } as const;

/** A pole grows by whole cloths. At the map's top edge it hangs down instead. */
const LIFTS = [0, 1, 2, 3, 4, -3, -4, -5, -6].map((steps) => SHORTEST_POLE + (steps + 1) * (CLOTH.height + 2));

export const poleOf = ({ foot, cloth }: Flag): Box =>
  shrunk(boundsOf([foot, { x: foot.x, y: cloth.y }]), -POLE_WIDTH / 2);

/** Flags fly to the right. Where captains stand close, a flag flies left or higher, so that no number is hidden. */
export function flagsOf(scene: Scene): Flag[] {
  if (isDrawnPlain(scene, "captain")) return [];
  const { battle, camera, viewport } = scene;
  const standing = (battle.army?.orders ?? [])
    .filter(({ deployed }) => deployed)
    .map(({ number, captain }) => ({ number, foot: camera.at(captain.position) }))
    .sort((a, b) => a.foot.y - b.foot.y || b.foot.x - a.foot.x);
  const flags: Flag[] = [];
  /** A hidden number is worst, then a hidden captain, a flag that hangs down, and a cloth that touches another pole. */
  const faultsOf = (flag: Flag) =>
    1000 * Number(!encloses(viewport, flag.cloth) || flags.some(({ cloth }) => overlaps(cloth, flag.cloth))) +
    100 * standing.filter(({ foot }) => distanceTo(flag.cloth, foot) < 3).length +
    2 * Number(flag.cloth.y > flag.foot.y) +
    flags.filter((other) => overlaps(poleOf(other), flag.cloth) || overlaps(poleOf(flag), other.cloth)).length;
  for (const { number, foot } of standing) {
    const flying = (lift: number, fliesLeft: boolean): Flag => ({
      number,
      foot,
      fliesLeft,
      cloth: { ...CLOTH, x: Math.round(foot.x) - (fliesLeft ? CLOTH.width : 0), y: Math.round(foot.y) - lift },
    });
    const choices = LIFTS.flatMap((lift) => [flying(lift, false), flying(lift, true)]);
    flags.push(choices.reduce((best, choice) => (faultsOf(choice) < faultsOf(best) ? choice : best)));
  }
  return flags;
}

const clothSprite = (fliesLeft: boolean) =>
  glyph(`flag ${fliesLeft}`, CLOTH.width / 2, (pen, middle, half) => {
    const edge = CLOTH.height / 2 - 1;
    const outline = `M${-half} ${-edge}H${half}L${half - SWALLOW_TAIL} 0L${half} ${edge}H${-half}Z`;
    pen.path(
      outline,
      middle,
      { x: fliesLeft ? -1 : 1, y: 1 },
      { fill: TROOP_COLOURS.captain, stroke: COLOURS.ink, width: 2 },
    );
  });

/** All poles go first, so that none crosses a number. */
export function drawFlags(sheet: Sheet, flags: readonly Flag[]): void {
  for (const { foot, cloth } of flags) {
    const top = { x: foot.x, y: cloth.y };
    sheet.line(foot, top, { stroke: COLOURS.ink, width: POLE_WIDTH });
    sheet.line(foot, top, { stroke: TROOP_COLOURS.captain, width: POLE_WIDTH / 2 });
    sheet.stamp(dotSprite(5, TROOP_COLOURS.captain), foot);
  }
  for (const { number, cloth, fliesLeft } of flags) {
    const { x, y } = middleOf(cloth);
    sheet.stamp(clothSprite(fliesLeft), { x, y });
    sheet.text(String(number), { x: x + (fliesLeft ? 3 : -3), y }, LETTERING);
  }
}
