import { clustersOf } from "../../game/clusters.ts";
import { isOnField } from "../../game/field.ts";
import { numbersText, type Order, type Team } from "../../game/orders.ts";
import { DELAY_RADIUS, MOST_CAPTAINS } from "../../game/tactics.ts";
import { type Box, distanceTo, middleOf, mostCentral, type Point, shrunk } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import { badgeWidth, drawCaptainBadge } from "../glyphs.ts";
import { aimColour, COLOURS, READABLE, TACTIC_COLOURS } from "../theme.ts";
import { LONE_MARK_RADIUS, markRadius, patchColour, taggedPatches, volleysOf } from "./aiming.ts";
import type { LabelPlacer, Placement } from "./label-placer.ts";
import { MOST_SHOWN_CAPTAINS, type Scene, spotFor } from "./scene.ts";
import { isDrawnPlain } from "./troops.ts";

/** A label that belongs to a spot on the map, and moves aside on a line when that spot is crowded. */
interface Callout extends Placement {
  readonly colour: string;
  /** The spots that the label's lines lead to. Each line goes to the nearest spot of its list. */
  readonly spots: readonly (readonly Point[])[];
  /** A line stops this far from its spot, to leave a mark there open. */
  readonly gap?: number;
  draw(box: Box): void;
}

const MOST_OFF_FIELD_LABELS = 6;
/** Captains with the same orders who stand more tiles apart than this get a label each, since a line across the field would mislead. */
const LABEL_REACH = 24;
/** Labels in the game's view can be read in Discord's preview. The top view is for a click, and keeps more of the map free. */
const HEIGHTS = { game: { tag: 56, label: 60, number: 46 }, top: { tag: 34, label: 40, number: 26 } };
/** The number beside a volley's target need only be legible at full size. */
const VOLLEY_NUMBER_HEIGHT = 32;
/** A count would go this many pixels further rather than lie nearer to another patch than to its own. */
const MISPLACED = 1000;

export interface PlacedCallout {
  readonly callout: Callout;
  readonly box: Box;
}

export async function placeCallouts(scene: Scene, placer: LabelPlacer): Promise<PlacedCallout[]> {
  const placed: PlacedCallout[] = [];
  for (const callouts of [patchCallouts(scene), volleyCallouts(scene), captainCallouts(scene), offFieldCallouts(scene)])
    for (const [callout, box] of await placer.placeAll(callouts)) if (box) placed.push({ callout, box });
  return placed;
}

export function drawLeaders(sheet: Sheet, placed: readonly PlacedCallout[]): void {
  for (const { callout, box } of placed) {
    const { spots, colour, gap = 0 } = callout;
    const to = middleOf(box);
    const lengthTo = ({ x, y }: Point) => Math.hypot(to.x - x, to.y - y);
    for (const choices of spots) {
      const spot = choices.reduce((nearest, each) => (lengthTo(each) < lengthTo(nearest) ? each : nearest));
      const share = gap / lengthTo(spot);
      const from = { x: spot.x + (to.x - spot.x) * share, y: spot.y + (to.y - spot.y) * share };
      sheet.line(from, to, { stroke: COLOURS.ink, width: 7 });
      sheet.line(from, to, { stroke: colour, width: 3.5 });
    }
  }
}

/** A count of catapults is a square tag with a times sign: nothing like a captain's number. */
function patchCallouts(scene: Scene): Callout[] {
  const { sheet, battle, camera } = scene;
  const height = HEIGHTS[camera.view].tag;
  const lettering = { size: Math.round(height * 0.8), bold: true, colour: COLOURS.ink, align: "center" } as const;
  const spotsOf = new Map(
    battle.patches.map((patch) => [patch, patch.targets.map(({ position }) => spotFor(scene, position))]),
  );
  return taggedPatches(battle).map((patch) => {
    const spots = spotsOf.get(patch) ?? [];
    const isNearest = (box: Box) => {
      const own = Math.min(...spots.map((spot) => distanceTo(box, spot)));
      return [...spotsOf.values()].every(
        (other) => other === spots || other.every((spot) => distanceTo(box, spot) > own),
      );
    };
    const colour = patchColour(patch);
    const text = `×${patch.catapults}`;
    return {
      anchor: mostCentral(spots, (spot) => spot),
      spots: [spots],
      size: { width: Math.ceil(measure(text, lettering)) + 14, height },
      clearance: markRadius(scene, patch) + 5,
      gap: markRadius(scene, patch) * 0.7,
      shyness: 0.6,
      // The eye goes by a tag's middle and by its edge, so both count.
      penalty: (box) =>
        MISPLACED * [box, { ...middleOf(box), width: 0, height: 0 }].filter((part) => !isNearest(part)).length,
      colour,
      draw(box) {
        sheet.frame(box, 2, COLOURS.ink);
        sheet.fillRect(shrunk(box, 2), colour);
        sheet.text(text, middleOf(box), lettering);
      },
    };
  });
}

/** A volley's target carries the numbers of the captains who aim at it. */
function volleyCallouts(scene: Scene): Callout[] {
  const { sheet, battle } = scene;
  if (isDrawnPlain(scene, "captain")) return [];
  return volleysOf(battle).map((volley) => {
    const label = numbersText(
      battle.army?.orders.filter(({ captain }) => volley.shooters.some((shooter) => shooter === captain)) ?? [],
    );
    const spot = spotFor(scene, volley.position);
    const colour = aimColour(volley);
    return {
      anchor: spot,
      spots: [[spot]],
      size: { width: badgeWidth(label, VOLLEY_NUMBER_HEIGHT), height: VOLLEY_NUMBER_HEIGHT },
      clearance: LONE_MARK_RADIUS,
      gap: LONE_MARK_RADIUS / 3,
      shyness: 0.6,
      colour,
      draw: (box) => drawCaptainBadge(sheet, box, label, colour),
    };
  });
}

/** The captains of one team who stand within so many tiles of each other. */
const gatherings = (orders: readonly Order[], reach: number): Order[][] =>
  clustersOf(
    orders.map((order) => ({ order, position: order.captain.position })),
    () => reach,
  ).map((cluster) => cluster.map(({ order }) => order).sort((a, b) => a.number - b.number));

/** With more labels than a village has captains, there is room only for numbers, and the timeline has the timers. */
function captainCallouts(scene: Scene): Callout[] {
  const labelled = (scene.battle.army?.teams ?? []).flatMap((team) =>
    gatherings(
      team.filter(({ number }) => number <= MOST_SHOWN_CAPTAINS),
      LABEL_REACH,
    ).map((orders) => ({ team, orders })),
  );
  const calloutOf = labelled.length <= MOST_CAPTAINS ? timerCallout : numberCallout;
  return labelled.map(({ team, orders }) => calloutOf(scene, team, orders));
}

/** The numbers alone, on their captain or as near him as there is room. */
function numberCallout(
  scene: Scene,
  [{ captain }]: Team,
  orders: readonly Order[],
  height = HEIGHTS[scene.camera.view].number,
): Callout {
  const label = numbersText(orders);
  const colour = TACTIC_COLOURS[captain.ability];
  return {
    anchor: spotFor(scene, mostCentral(orders, (order) => order.captain.position).captain.position),
    spots: [],
    size: { width: badgeWidth(label, height), height },
    shyness: 0,
    colour,
    draw: (box) => drawCaptainBadge(scene.sheet, box, label, colour),
  };
}

/** The numbers and the timer. Delays that share an outline share a line too. */
function timerCallout(scene: Scene, team: Team, orders: readonly Order[]): Callout {
  const { sheet, camera, t } = scene;
  const [{ captain }] = team;
  const height = HEIGHTS[camera.view].label;
  const badge = numberCallout(scene, team, orders, height);
  const text = t("picture.seconds", { seconds: captain.waitTime });
  const lettering = { size: Math.round(height * 0.68), colour: COLOURS.text, maxWidth: 260 };
  const joined = gatherings(orders, captain.ability === "delay" ? DELAY_RADIUS + 1 : 0);
  return {
    ...badge,
    spots: joined.map((together) => together.map((order) => spotFor(scene, order.captain.position))),
    size: { width: badge.size.width + Math.ceil(Math.min(measure(text, lettering), lettering.maxWidth)) + 28, height },
    clearance: 24,
    shyness: 4,
    draw(box) {
      sheet.roundRect(shrunk(box, 3), height / 2, { fill: COLOURS.ink, stroke: badge.colour, width: 2 });
      sheet.text(text, { x: box.x + badge.size.width + 12, y: middleOf(box).y }, lettering);
      badge.draw({ ...box, width: badge.size.width });
    },
  };
}

/** A unit off the field is marked at the nearest edge, so its label says where it really is. */
function offFieldCallouts(scene: Scene): Callout[] {
  const { sheet, battle } = scene;
  const lost = battle.army?.dropped.filter(({ unit }) => !isOnField(unit.position)) ?? [];
  return lost.slice(0, MOST_OFF_FIELD_LABELS).map(({ unit: { position } }) => {
    const text = `${position.x}, ${position.y}`;
    const lettering = { size: READABLE, bold: true, align: "center" } as const;
    return {
      anchor: spotFor(scene, position),
      spots: [[spotFor(scene, position)]],
      size: { width: measure(text, lettering) + 24, height: 52 },
      clearance: 26,
      shyness: 1,
      colour: COLOURS.danger,
      draw(box) {
        sheet.roundRect(box, 10, { fill: COLOURS.ink, stroke: COLOURS.danger, width: 3 });
        sheet.text(text, middleOf(box), lettering);
      },
    };
  });
}
