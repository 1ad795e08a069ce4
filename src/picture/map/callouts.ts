import { mapWithBreaks } from "../../flow/breaks.ts";
import type { Order } from "../../game/army.ts";
import { isOnField } from "../../game/field.ts";
import { type Box, boxAround, middleOf, shrunk } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import { drawCaptainBadge, figureSprite } from "../glyphs.ts";
import { aimColour, COLOURS, READABLE, TACTIC_COLOURS } from "../theme.ts";
import { FEW_TARGETS, markRadius } from "./aiming.ts";
import type { LabelPlacer, Placement } from "./label-placer.ts";
import { type Scene, spotFor } from "./scene.ts";

/** A label that belongs to a spot on the map, and moves aside on a line when that spot is crowded. */
interface Callout extends Placement {
  readonly colour: string;
  /** Its line starts this far from the anchor, to leave a mark there open. */
  readonly gap?: number;
  draw(box: Box): void;
}

/** The map has room for no more of each kind. */
const MOST_LABELS = 120;
const MOST_OFF_FIELD_LABELS = 6;
/** Up to this many get large labels. */
const FEW = 10;
const CROWD = 30;
const MARK = { width: 34, height: 34 };
/** Labels in the game's view can be read in Discord's preview. The top view is for a click, and keeps more of the map free. */
const HEIGHTS = {
  game: { tag: 56, tagInCrowd: 46, label: 70, number: 62, numberInCrowd: 50 },
  top: { tag: 38, tagInCrowd: 24, label: 50, number: 44, numberInCrowd: 26 },
};

export interface PlacedCallout {
  readonly callout: Callout;
  readonly box: Box;
}

export async function placeCallouts(scene: Scene, placer: LabelPlacer): Promise<PlacedCallout[]> {
  const placed: PlacedCallout[] = [];
  const { army, targets } = scene.battle;
  // A crowd of numbers spreads over whatever is near.
  if ((army?.orders.length ?? 0) > CROWD && targets.length <= FEW_TARGETS) {
    for (const { position } of targets) placer.keepFree(boxAround(spotFor(scene, position), MARK));
  }
  for (const forms of [[targetCallouts(scene)], captainCallouts(scene), [offFieldCallouts(scene)]]) {
    const [callouts = []] = forms;
    const boxes =
      callouts.length <= FEW
        ? await placer.placeAll(...forms)
        : await mapWithBreaks(callouts, (callout) => [callout, placer.place(callout)] as const);
    for (const [callout, box] of boxes) if (box) placed.push({ callout, box });
  }
  return placed;
}

export function drawLeaders(sheet: Sheet, placed: readonly PlacedCallout[]): void {
  for (const { callout, box } of placed) {
    const { anchor, colour, gap = 0 } = callout;
    const to = middleOf(box);
    const length = Math.hypot(to.x - anchor.x, to.y - anchor.y);
    if (length <= gap + 1) continue;
    const from = { x: anchor.x + ((to.x - anchor.x) * gap) / length, y: anchor.y + ((to.y - anchor.y) * gap) / length };
    if (placed.length <= CROWD) sheet.line(from, to, { stroke: COLOURS.ink, width: 5.5 });
    sheet.line(from, to, { stroke: colour, width: placed.length <= CROWD ? 3 : 1.5 });
  }
}

/** A count of catapults is a square tag with a times sign and, where there is room, a catapult: nothing like a captain's number. */
function targetCallouts(scene: Scene): Callout[] {
  const { sheet, battle } = scene;
  const targets = battle.targets.filter(({ weapon }) => weapon === "catapult");
  const isLarge = targets.length <= FEW_TARGETS;
  // In a crowd, a mark without a tag is one catapult.
  const tagged = targets.filter(({ shooters }) => targets.length <= CROWD || shooters.length > 1).slice(0, 2 * CROWD);
  const { tag, tagInCrowd } = HEIGHTS[scene.camera.view];
  const height = isLarge ? tag : tagInCrowd;
  // On a castle a tag has no figure, to leave the buildings in sight.
  const figureWidth = isLarge && !battle.fortress ? height : 0;
  return tagged.map((target) => {
    const { position, shooters } = target;
    const colour = aimColour(target);
    const text = `×${shooters.length}`;
    const lettering = { size: Math.round(height * 0.8), bold: true, colour: COLOURS.ink };
    return {
      anchor: spotFor(scene, position),
      size: { width: Math.ceil(measure(text, lettering)) + figureWidth + 12, height },
      clearance: markRadius(targets) + 5,
      gap: markRadius(targets) * 0.7,
      shyness: isLarge ? 0.6 : 0.05,
      colour,
      draw(box) {
        const { y } = middleOf(box);
        sheet.frame(box, 2, COLOURS.ink);
        sheet.fillRect(shrunk(box, 2), colour);
        if (figureWidth > 0)
          sheet.stamp(figureSprite("catapult", height / 3, { colour: COLOURS.ink, outline: colour }), {
            x: box.x + 0.6 * height,
            y: y + 1,
          });
        sheet.text(text, { x: box.x + figureWidth + 5, y }, lettering);
      },
    };
  });
}

/**
 * The captains' labels in each form to try, the fullest first.
 * A label without its timer fits closer, and the timeline still shows the timer.
 */
function captainCallouts(scene: Scene): Callout[][] {
  const orders = scene.battle.army?.orders.slice(0, MOST_LABELS) ?? [];
  const numbers = (size: number) => orders.map((order) => numberCallout(scene, order, size));
  const { label, number, numberInCrowd } = HEIGHTS[scene.camera.view];
  if (orders.length <= FEW) return [orders.map((order) => fullCallout(scene, order, label)), numbers(number)];
  if (orders.length <= CROWD) return [numbers(numberInCrowd)];
  // That many lines would be a tangle, so each number lies on its captain, or as near him as there is room.
  return [numbers(numberInCrowd).map((callout) => ({ ...callout, clearance: undefined, shyness: 0 }))];
}

function numberCallout(scene: Scene, order: Order, size: number): Callout {
  return {
    anchor: spotFor(scene, order.captain.position),
    size: { width: size, height: size },
    clearance: 14,
    shyness: 4,
    colour: TACTIC_COLOURS[order.captain.ability],
    draw: (box) => drawCaptainBadge(scene.sheet, box, String(order.number), TACTIC_COLOURS[order.captain.ability]),
  };
}

/** The captain's number and his timer. */
function fullCallout(scene: Scene, order: Order, height: number): Callout {
  const { sheet, t } = scene;
  const badge = numberCallout(scene, order, height);
  const text = t("picture.seconds", { seconds: order.captain.waitTime });
  const lettering = { size: Math.round(height * 0.6), colour: COLOURS.text, maxWidth: 260 };
  return {
    ...badge,
    size: { width: height + Math.ceil(Math.min(measure(text, lettering), lettering.maxWidth)) + 24, height },
    clearance: 24,
    draw(box) {
      sheet.roundRect(shrunk(box, 5), height / 2, { fill: COLOURS.ink, stroke: badge.colour, width: 2 });
      sheet.text(text, { x: box.x + height + 7, y: middleOf(box).y }, lettering);
      badge.draw(shrunk({ ...box, width: height }, 2));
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
