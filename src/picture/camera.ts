import type { Position } from "../cas/model.ts";
import { type Area, CENTRE, FIELD_REACH } from "../game/field.ts";
import { type Box, boundsOf, clamp, middleOf, type Point, type Size } from "../raster/geometry.ts";

export const VIEWS = ["game", "top"] as const;
export type View = (typeof VIEWS)[number];

export type Corners = readonly [Point, Point, Point, Point];

/** The field's edge lies a step past the middle of its outermost tiles. */
const EDGE = FIELD_REACH + 1;
const FIELD_CORNERS: readonly Position[] = [
  { x: CENTRE, y: CENTRE - EDGE },
  { x: CENTRE + EDGE, y: CENTRE },
  { x: CENTRE, y: CENTRE + EDGE },
  { x: CENTRE - EDGE, y: CENTRE },
];
const CLOSEST_SCALE = { game: 40, top: 36 };

/** Maps tiles to pixels. A whole x, y is the middle of a tile. */
export class Camera {
  readonly view: View;
  /** Pixels for one tile's step to the right. */
  readonly scale: number;
  readonly #origin: Point;

  constructor(view: View, scale: number, origin: Point = { x: 0, y: 0 }) {
    this.view = view;
    this.scale = scale;
    this.#origin = origin;
  }

  /** A camera that shows `position` at `point`. */
  static pinning(view: View, scale: number, position: Position, point: Point): Camera {
    const offset = new Camera(view, scale).at(position);
    return new Camera(view, scale, { x: point.x - offset.x, y: point.y - offset.y });
  }

  static wholeField(view: View, viewport: Box): Camera {
    const scale = scaleToFit(boundsOf(new Camera(view, 1).field()), viewport);
    return Camera.pinning(view, scale, { x: CENTRE, y: CENTRE }, middleOf(viewport));
  }

  /** The closest camera that has `wanted`, a box at one pixel to a tile, in view with `margin` pixels to spare. */
  static framing(view: View, viewport: Box, wanted: Box, margin: Point): Camera {
    const field = boundsOf(new Camera(view, 1).field());
    const room = { width: viewport.width - 2 * margin.x, height: viewport.height - 2 * margin.y };
    // A whole number of pixels for each tile keeps the grid and the troops crisp, and the PNG small.
    const scale = Math.floor(clamp(scaleToFit(wanted, room), scaleToFit(field, viewport), CLOSEST_SCALE[view]));

    const originOn = (axis: "x" | "y", extent: "width" | "height") => {
      const slack = Math.max(0, (field[extent] - room[extent] / scale) / 2);
      const middle = clamp(middleOf(wanted)[axis], middleOf(field)[axis] - slack, middleOf(field)[axis] + slack);
      return Math.round(middleOf(viewport)[axis] - middle * scale);
    };
    return new Camera(view, scale, { x: originOn("x", "width"), y: originOn("y", "height") });
  }

  /** The radius of a troop that fills its tile without covering its neighbours. */
  get troopRadius(): number {
    return this.scale * (this.view === "game" ? 0.56 : 0.5);
  }

  /** `height` is in tiles above the ground, and does not show from above. */
  at({ x, y }: Position, height = 0): Point {
    const right = this.view === "game" ? x + y : x;
    const down = this.view === "game" ? (y - x) / 2 - height : y;
    return { x: this.#origin.x + right * this.scale, y: this.#origin.y + down * this.scale };
  }

  /** The place on the ground that shows at `point`. */
  positionAt(point: Point): Position {
    const right = (point.x - this.#origin.x) / this.scale;
    const down = (point.y - this.#origin.y) / this.scale;
    return this.view === "game" ? { x: right / 2 - down, y: right / 2 + down } : { x: right, y: down };
  }

  /** In the game's view these are the left, far, right and near corner. */
  corners({ x, y, width, height }: Area, above = 0): Corners {
    const corner = (dx: number, dy: number) => this.at({ x: x - 0.5 + dx, y: y - 0.5 + dy }, above);
    return [corner(0, 0), corner(width, 0), corner(width, height), corner(0, height)];
  }

  field(): Point[] {
    return FIELD_CORNERS.map((corner) => this.at(corner));
  }

  /** The radii of a circle on the ground. */
  radii(tiles: number): Size {
    const radius = tiles * this.scale;
    return this.view === "game"
      ? { width: radius * Math.SQRT2, height: radius * Math.SQRT1_2 }
      : { width: radius, height: radius };
  }
}

const scaleToFit = (content: Size, room: Size) => Math.min(room.width / content.width, room.height / content.height);

/** The nearest place on the field, where something that lies off it can still be marked. */
export function ontoField({ x, y }: Position): Position {
  const sum = clamp(x + y, 2 * CENTRE - FIELD_REACH, 2 * CENTRE + FIELD_REACH);
  const difference = clamp(x - y, -FIELD_REACH, FIELD_REACH);
  return { x: (sum + difference) / 2, y: (sum - difference) / 2 };
}
