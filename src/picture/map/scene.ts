import type { Position } from "../../cas/model.ts";
import type { Battle } from "../../game/battle.ts";
import { THE_KEEP } from "../../game/defence.ts";
import { footprintOf } from "../../game/deploy.ts";
import { type Area, CASTLE_AREA, centreOf, GRID, KEEP, tileKey } from "../../game/field.ts";
import { ARROW_VOLLEY_RADIUS, DELAY_RADIUS } from "../../game/tactics.ts";
import { type Box, clampInto, type Point, shrunk } from "../../raster/geometry.ts";
import type { Sheet } from "../../raster/sheet.ts";
import type { Translator } from "../../text/translator.ts";
import { Camera, ontoField, type View } from "../camera.ts";
import { STRUCTURE_STYLES } from "./structure-styles.ts";

/** What every layer of the map draws from. */
export interface Scene {
  readonly sheet: Sheet;
  readonly t: Translator;
  readonly battle: Battle;
  readonly camera: Camera;
  readonly viewport: Box;
}

const MARGIN = { plain: 34, forLabels: 64 };
const EDGE_MARGIN = 18;
const SMALL_ARMY = 100;

/** Frames everything that the files hold. The keep gives bearings, but a small army on foot makes do with the castle's edge. */
export function frame(battle: Battle, view: View, viewport: Box): Camera {
  const { army, fortress, guard, targets } = battle;
  const delays = army?.orders.filter(({ captain, deployed }) => deployed && captain.ability === "delay") ?? [];
  const subjects = [
    ...(army && army.total <= SMALL_ARMY && !targets.some(({ weapon }) => weapon === "catapult")
      ? army.placed.map(({ position }) => clampInto(shrunk(CASTLE_AREA, 3), position))
      : around(centreOf(KEEP), KEEP.width + 2)),
    ...(army?.placed ?? []).flatMap((unit) =>
      unit.type === "catapult" ? cornersOf(footprintOf(unit)) : unit.position,
    ),
    ...(army?.dropped ?? []).map(({ unit }) => unit.position),
    ...delays.flatMap(({ captain }) => around(captain.position, DELAY_RADIUS)),
    ...targets.flatMap(({ position, weapon }) => around(position, weapon === "arrowVolley" ? ARROW_VOLLEY_RADIUS : 1)),
    ...(fortress?.structures ?? []).flatMap(({ area }) => cornersOf(area)),
    ...(guard?.units ?? []).map(({ position }) => position),
  ];
  const isEmpty = !army?.total && !fortress?.total && !guard?.total;
  // From above there is room beside the army for captains' labels, but none over a castle for the sides' names.
  const needsRoom = view === "game" ? !!army?.orders.length : !army;
  const margin = needsRoom ? MARGIN.forLabels : MARGIN.plain;
  return Camera.framing(
    view,
    viewport,
    (isEmpty ? around(centreOf(GRID), GRID.width) : subjects).map(ontoField),
    margin,
  );
}

const cornersOf = ({ x, y, width, height }: Area): Position[] =>
  [x - 0.5, x + width - 0.5].flatMap((cornerX) =>
    [y - 0.5, y + height - 0.5].map((cornerY) => ({ x: cornerX, y: cornerY })),
  );

const around = ({ x, y }: Position, radius: number): Position[] =>
  Array.from({ length: 8 }, (_, step) => ({
    x: x + radius * Math.cos((step * Math.PI) / 4),
    y: y + radius * Math.sin((step * Math.PI) / 4),
  }));

export const structuresOf = ({ fortress }: Battle) => fortress?.structures ?? [THE_KEEP];

/** Where a mark for a tile goes: on top of whatever is built there, and at the edge if the tile is off the field. */
export function spotFor({ battle, camera, viewport }: Scene, position: Position): Point {
  const structure = battle.fortress?.byTile.get(tileKey(position));
  const point = camera.at(ontoField(position), structure ? STRUCTURE_STYLES[structure.type].height : 0);
  return clampInto(shrunk(viewport, EDGE_MARGIN), point);
}
