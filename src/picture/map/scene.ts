import type { Captain, Position } from "../../cas/model.ts";
import type { Battle } from "../../game/battle.ts";
import { footprintOf } from "../../game/deploy.ts";
import { type Area, CASTLE_AREA, centreOf, contains, GRID, KEEP } from "../../game/field.ts";
import { THE_KEEP } from "../../game/structure.ts";
import { ARROW_VOLLEY_RADIUS, DELAY_RADIUS, delaysByPrecedence } from "../../game/tactics.ts";
import { type Box, boundsOf, clampInto, type Point, type Size, shrunk } from "../../raster/geometry.ts";
import type { Sheet } from "../../raster/sheet.ts";
import type { Translator } from "../../text/translator.ts";
import { Camera, type Corners, ontoField, type View } from "../camera.ts";
import { stylesFor } from "./structure-styles.ts";

export interface Scene {
  readonly sheet: Sheet;
  readonly t: Translator;
  readonly battle: Battle;
  readonly camera: Camera;
  readonly viewport: Box;
}

const EDGE_MARGIN = 18;
const SMALL_ARMY = 100;
/** A file can hold thousands of captains. The map labels so many, and draws so many circles. */
export const MOST_SHOWN_CAPTAINS = 120;

export function sceneOf(parts: Pick<Scene, "sheet" | "t" | "battle" | "viewport">, view: View): Scene {
  const camera = Camera.framing(view, parts.viewport, extentOf(parts.battle, view), MARGINS[view]);
  return { ...parts, camera };
}

/**
 * Whether the keep has to be in view.
 * A small army with no castle and no catapult targets is shown closer, with only the castle's edge.
 */
export const framesKeep = ({ army, fortress, targets }: Battle) =>
  !army?.total || !!fortress || army.total > SMALL_ARMY || targets.some(({ weapon }) => weapon === "catapult");

export function seesKeep({ camera, viewport }: Scene): boolean {
  const middle = camera.at(centreOf(KEEP));
  const { x, y } = clampInto(viewport, middle);
  return x === middle.x && y === middle.y;
}

/** How much of `room` the game's view fills, when it is framed as closely as the room allows. */
export function heightNeeded(battle: Battle, room: Size): number {
  const extent = extentOf(battle, "game");
  const margin = MARGINS.game;
  const { scale } = Camera.framing("game", { x: 0, y: 0, ...room }, extent, margin);
  return Math.ceil(extent.height * scale) + 2 * margin.y;
}

/** The margins leave room for labels and the sides' names. */
const MARGINS: Readonly<Record<View, Point>> = { game: { x: 28, y: 76 }, top: { x: 100, y: 46 } };

/** The box round everything that the files hold, for a camera with one pixel to a tile. */
function extentOf(battle: Battle, view: View): Box {
  const { army, fortress, guard, targets } = battle;
  const plain = new Camera(view, 1);
  const points: Point[] = [];
  const add = (position: Position, height = 0) => points.push(plain.at(ontoField(position), height));
  const addAll = (positions: readonly Position[]) => {
    for (const position of positions) add(position);
  };

  if (!army?.total && !fortress?.total && !guard?.total) addAll(around(centreOf(GRID), GRID.width));
  if (framesKeep(battle)) addAll(around(centreOf(KEEP), KEEP.width + 2));
  else addAll(army?.placed.map(({ position }) => clampInto(shrunk(CASTLE_AREA, 3), position)) ?? []);
  for (const unit of army?.placed ?? [])
    addAll(unit.type === "catapult" ? cornersOf(footprintOf(unit)) : [unit.position]);
  for (const { unit } of army?.dropped ?? []) add(unit.position);
  for (const { position } of delayingCaptains(battle)) addAll(around(position, DELAY_RADIUS));
  for (const { position, weapon } of targets)
    addAll(around(position, weapon === "arrowVolley" ? ARROW_VOLLEY_RADIUS : 1));
  for (const { position } of guard?.units ?? []) add(position);
  for (const { type, area } of fortress?.structures ?? []) {
    const corners = cornersOf(area);
    addAll(corners);
    add(corners[1], stylesFor(battle)[type].height);
  }
  return boundsOf(points);
}

/** In the game's view these are the left, far, right and near corner. */
const cornersOf = ({ x, y, width, height }: Area): Corners => [
  { x: x - 0.5, y: y - 0.5 },
  { x: x + width - 0.5, y: y - 0.5 },
  { x: x + width - 0.5, y: y + height - 0.5 },
  { x: x - 0.5, y: y + height - 0.5 },
];

/** Points on a circle on the ground. */
export const around = ({ x, y }: Position, radius: number, steps = 8): Position[] =>
  Array.from({ length: steps }, (_, step) => ({
    x: x + radius * Math.cos((2 * Math.PI * step) / steps),
    y: y + radius * Math.sin((2 * Math.PI * step) / steps),
  }));

export const structuresOf = ({ fortress }: Battle) => fortress?.structures ?? [THE_KEEP];

/** Where a mark for a tile goes: on top of whatever is built there, and at the edge if the tile is off the field. */
export function spotFor({ battle, camera, viewport }: Scene, position: Position): Point {
  const structure = contains(KEEP, position) && battle.army ? THE_KEEP : battle.fortress?.structureAt(position);
  const point = camera.at(ontoField(position), structure ? stylesFor(battle)[structure.type].height : 0);
  return clampInto(shrunk(viewport, EDGE_MARGIN), point);
}

/** The captains whose circles are drawn. Where two overlap, the later one decides. */
export const delayingCaptains = ({ army }: Battle): Captain[] =>
  delaysByPrecedence(army?.placed ?? []).slice(-MOST_SHOWN_CAPTAINS);
