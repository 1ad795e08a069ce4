import type { Order } from "../../game/army.ts";
import { footprintOf } from "../../game/deploy.ts";
import { centreOf, isOnField } from "../../game/field.ts";
import { type Box, boundsOf, boxAround, clamp, middleOf, type Point, shrunk } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import { COLOURS, faded, TACTIC_COLOURS, WEAPON_COLOURS } from "../theme.ts";
import { LabelPlacer, type Placement } from "./label-placer.ts";
import { type Scene, spotFor, structuresOf } from "./scene.ts";

/** A label that belongs to a spot on the map, and moves aside on a line when that spot is crowded. */
interface Callout extends Placement {
  readonly colour: string;
  draw(box: Box): void;
}

/** The map has room for no more of each kind. */
const MOST_LABELS = 120;
const MOST_OFF_FIELD_LABELS = 6;
/** Up to this many get large labels. */
const FEW = 10;
const CROWD = 30;
const PRECIOUS = 12;

/** A placer that knows where the troops, the targets and the buildings are. */
export function placerFor(scene: Scene): LabelPlacer {
  const { camera, battle, viewport } = scene;
  const placer = new LabelPlacer(shrunk(viewport, 4));
  const placed = battle.army?.placed ?? [];
  // In a crowd one hidden troop is no loss. Among a handful it is, and a hidden captain always is.
  const weight = placed.length > 100 ? 1 : 4;
  for (const unit of placed) {
    const size = camera.scale * (unit.type === "catapult" ? 2.4 : 1);
    const box = boxAround(camera.at(centreOf(footprintOf(unit))), { width: size, height: size / 2 });
    placer.avoid(box, unit.type === "captain" ? PRECIOUS : weight);
  }
  const marks = [
    ...battle.targets,
    ...(battle.guard?.units ?? []),
    ...(battle.army?.dropped ?? []).map(({ unit }) => unit),
  ];
  for (const { position } of marks)
    placer.avoid(boxAround(spotFor(scene, position), { width: 26, height: 26 }), PRECIOUS);
  for (const { area } of structuresOf(battle)) {
    if (area.width > 1) placer.avoid(shrunk(boundsOf(camera.corners(area, 1)), camera.scale / 2));
  }
  return placer;
}

export interface PlacedCallout {
  readonly callout: Callout;
  readonly box: Box;
}

/** Targets choose first, because their exact place says the most. */
export function placeCallouts(scene: Scene, placer: LabelPlacer): PlacedCallout[] {
  return [...targetCallouts(scene), ...captainCallouts(scene), ...offFieldCallouts(scene)].flatMap((callout) => {
    const box = placer.place(callout);
    return box ? [{ callout, box }] : [];
  });
}

export function drawLeaders(sheet: Sheet, placed: readonly PlacedCallout[]): void {
  for (const { callout, box } of placed) drawLeader(sheet, callout, middleOf(box), placed.length > CROWD);
}

function drawLeader(sheet: Sheet, { anchor: from, colour, clearance }: Callout, to: Point, isCrowded: boolean): void {
  if (Math.hypot(to.x - from.x, to.y - from.y) < 1) return;
  if (!isCrowded) sheet.line(from, to, { stroke: COLOURS.ink, width: 5.5 });
  sheet.line(from, to, isCrowded ? { stroke: faded(colour, 0.7) } : { stroke: colour, width: 3 });
  if (clearance === undefined) sheet.circle(from, isCrowded ? 3 : 6, { fill: colour, stroke: COLOURS.ink, width: 1.5 });
}

function targetCallouts(scene: Scene): Callout[] {
  const { sheet, battle } = scene;
  const targets = battle.targets.filter(({ weapon }) => weapon === "catapult").slice(0, MOST_LABELS);
  const colour = WEAPON_COLOURS.catapult;
  // On a castle the mark is smaller, to leave what it aims at in sight.
  const radius = targets.length > FEW ? 11 : battle.fortress ? 20 : 27;
  return targets.map(({ position, shooters }) => ({
    anchor: spotFor(scene, position),
    size: { width: 2 * radius, height: 2 * radius },
    shyness: 0,
    colour,
    draw(box) {
      const { x, y } = middleOf(box);
      const reach = radius * 1.3;
      if (targets.length <= FEW) {
        sheet.fillRect({ x: x - reach, y: y - 2, width: 2 * reach, height: 4 }, colour);
        sheet.fillRect({ x: x - 2, y: y - reach, width: 4, height: 2 * reach }, colour);
      }
      sheet.circle({ x, y }, radius * 0.92, { fill: COLOURS.ink, stroke: colour, width: radius / 6 });
      const lettering = {
        size: Math.round(radius * 1.2),
        maxWidth: radius * 1.45,
        bold: true,
        align: "center",
      } as const;
      sheet.text(String(shooters.length), { x, y }, lettering);
    },
  }));
}

function captainCallouts(scene: Scene): Callout[] {
  const orders = scene.battle.army?.orders.slice(0, MOST_LABELS) ?? [];
  if (orders.length <= FEW) return orders.map((order) => fullCallout(scene, order));
  if (orders.length <= CROWD) return orders.map((order) => numberCallout(scene, order, 42));
  // That many lines would be a tangle, so each number lies on its captain where the tiles are large enough.
  const size = clamp(scene.camera.scale, 20, 30);
  return orders.map((order) => ({ ...numberCallout(scene, order, size), clearance: undefined, shyness: 0 }));
}

function numberCallout(scene: Scene, order: Order, size: number): Callout {
  return {
    anchor: spotFor(scene, order.captain.position),
    size: { width: size, height: size },
    clearance: 14,
    shyness: 40,
    colour: TACTIC_COLOURS[order.captain.ability],
    draw: (box) => drawCaptainBadge(scene.sheet, box, String(order.number), TACTIC_COLOURS[order.captain.ability]),
  };
}

/** The captain's number, his timer and, for Delay, how many he holds. */
function fullCallout(scene: Scene, order: Order): Callout {
  const { sheet, t } = scene;
  const height = 50;
  const badge = numberCallout(scene, order, height);
  const timer = t("picture.seconds", { seconds: order.captain.waitTime });
  const text = order.holds > 0 ? `${timer} · ${t("picture.holds", { count: order.holds })}` : timer;
  const lettering = { size: 28, colour: COLOURS.text, maxWidth: 260 };
  return {
    ...badge,
    size: { width: height + Math.min(measure(text, lettering), lettering.maxWidth) + 24, height },
    clearance: 24,
    shyness: 7,
    draw(box) {
      sheet.roundRect(shrunk(box, 5), height / 2, { fill: COLOURS.ink, stroke: badge.colour, width: 2 });
      sheet.text(text, { x: box.x + height + 7, y: middleOf(box).y }, lettering);
      badge.draw(shrunk({ ...box, width: height }, 2));
    },
  };
}

export function drawCaptainBadge(sheet: Sheet, box: Box, label: string, colour: string): void {
  sheet.roundRect(box, box.height / 2, { fill: colour, stroke: COLOURS.ink, width: 2 });
  const size = Math.round(box.height * 0.72);
  sheet.text(label, middleOf(box), {
    size,
    bold: true,
    colour: COLOURS.ink,
    align: "center",
    maxWidth: box.width - box.height / 4,
  });
}

/** A unit off the field is marked at the nearest edge, so its label says where it really is. */
function offFieldCallouts(scene: Scene): Callout[] {
  const { sheet, battle } = scene;
  const lost = battle.army?.dropped.filter(({ unit }) => !isOnField(unit.position)) ?? [];
  return lost.slice(0, MOST_OFF_FIELD_LABELS).map(({ unit: { position } }) => {
    const text = `${position.x}, ${position.y}`;
    const lettering = { size: 24, bold: true, align: "center" } as const;
    return {
      anchor: spotFor(scene, position),
      size: { width: measure(text, lettering) + 24, height: 38 },
      clearance: 26,
      shyness: 14,
      colour: COLOURS.danger,
      draw(box) {
        sheet.roundRect(box, 10, { fill: COLOURS.ink, stroke: COLOURS.danger, width: 3 });
        sheet.text(text, middleOf(box), lettering);
      },
    };
  });
}
