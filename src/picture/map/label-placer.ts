import { mapWithBreaks } from "../../flow/breaks.ts";
import {
  type Box,
  crosses,
  middleOf,
  overlaps,
  type Point,
  passesThrough,
  type Segment,
  type Size,
} from "../../raster/geometry.ts";

export const CELL = 8;
const STEP = 10;
/** The cost of a line that crosses another line or a label, in pixels of distance from the anchor. */
const TANGLE = 600;
/** An obstacle's weight that outweighs all the others that one label could cover. */
export const NEVER_COVERED = 100_000;
/** With more labels, some lines cross in any order, and trying would only take time. */
const MOST_REORDERED = 10;
const DIRECTIONS = Array.from({ length: 24 }, (_, step) => (2 * Math.PI * step) / 24).map((angle) => ({
  x: Math.sin(angle),
  y: -Math.cos(angle),
}));

export interface Placement {
  readonly anchor: Point;
  readonly size: Size;
  /** How far the label keeps from its anchor, to which a line then leads. Without this it lies right on it if it can. */
  readonly clearance?: number;
  /** How many pixels further the label would go to leave one busy cell uncovered. */
  readonly shyness: number;
  /** A label is left out if its distance and what it would cover come to more than this. */
  readonly mostCost?: number;
  /** What a box costs for reasons of the label's own. An endless cost rules it out. */
  penalty?(box: Box): number;
}

/** Something that labels should rather not cover; `weight` says how much rather. */
export interface Obstacle {
  readonly box: Box;
  readonly weight: number;
}

interface Placed {
  readonly box: Box;
  readonly line: Segment | undefined;
  readonly cost: number;
  /** Its line crosses something, or it pays a penalty. */
  readonly isFlawed: boolean;
}

/** Finds places for labels: never on one another, on a target or off the map, and where possible off the troops and with no lines crossed. */
export class LabelPlacer {
  readonly #bounds: Box;
  readonly #columns: number;
  /** A summed-area table: the weight of all cells above and left of each, so that any box is weighed in four look-ups. */
  readonly #sums: Float64Array;
  #placed: Placed[] = [];

  constructor(bounds: Box, obstacles: readonly Obstacle[] = []) {
    const columns = Math.ceil((bounds.x + bounds.width) / CELL) + 2;
    const rows = Math.ceil((bounds.y + bounds.height) / CELL) + 2;
    const sums = new Float64Array(columns * rows);
    for (const { box, weight } of obstacles) {
      const right = Math.min(columns - 1, Math.ceil((box.x + box.width) / CELL));
      const bottom = Math.min(rows - 1, Math.ceil((box.y + box.height) / CELL));
      for (let row = Math.max(0, Math.floor(box.y / CELL)) + 1; row <= bottom; row++) {
        for (let column = Math.max(0, Math.floor(box.x / CELL)) + 1; column <= right; column++) {
          sums[row * columns + column] = Math.max(sums[row * columns + column] as number, weight);
        }
      }
    }
    for (let row = 1; row < rows; row++) {
      for (let cell = row * columns + 1, inRow = 0; cell < (row + 1) * columns; cell++) {
        inRow += sums[cell] as number;
        sums[cell] = inRow + (sums[cell - columns] as number);
      }
    }
    this.#bounds = bounds;
    this.#columns = columns;
    this.#sums = sums;
  }

  /** Takes the best free box, if the map has one. */
  place(placement: Placement): Box | undefined {
    const { anchor, size, clearance, shyness, mostCost = Infinity, penalty } = placement;
    const reach = {
      x: clearance === undefined ? 0 : clearance + size.width / 2,
      y: clearance === undefined ? 0 : clearance + size.height / 2,
    };
    let best: Placed | undefined;
    let least = mostCost;
    for (let distance = 0; distance < Math.min(least, this.#bounds.width); distance += STEP) {
      for (const direction of DIRECTIONS) {
        const x = Math.round(anchor.x + direction.x * (reach.x + distance) - size.width / 2);
        const y = Math.round(anchor.y + direction.y * (reach.y + distance) - size.height / 2);
        const covered = this.#weigh(x, y, size);
        const plainCost = distance + covered * shyness;
        if (covered >= NEVER_COVERED || plainCost >= least) continue;
        const box = { x, y, width: size.width, height: size.height };

        if (this.#placed.some((other) => overlaps(other.box, box))) continue;
        const line: Segment | undefined = clearance === undefined ? undefined : [anchor, middleOf(box)];
        const tangles = this.#tangles(box, line);
        const cost = plainCost + tangles * TANGLE + (penalty?.(box) ?? 0);
        if (cost >= least) continue;
        least = cost;
        best = { box, line, cost, isFlawed: cost > plainCost };
      }
    }
    if (best) this.#placed.push(best);
    return best?.box;
  }

  /** Places labels together. An early one can shut a later one in, so other orders are tried while any is flawed. */
  async placeAll<Label extends Placement>(labels: readonly Label[]): Promise<Map<Label, Box | undefined>> {
    const before = this.#placed;
    let best = { boxes: new Map<Label, Box | undefined>(), placed: before, cost: Infinity };
    const sorted = (axis: "x" | "y") => labels.toSorted((a, b) => a.anchor[axis] - b.anchor[axis]);
    const orders = [sorted("x"), sorted("y"), labels].flatMap((forward) => [forward, forward.toReversed()]);
    for (const order of labels.length <= MOST_REORDERED ? orders : [labels]) {
      this.#placed = [...before];
      const boxes = new Map(await mapWithBreaks(order, (label) => [label, this.place(label)] as const));
      const added = this.#placed.slice(before.length);
      const cost = added.reduce((sum, label) => sum + label.cost, 0);
      if (cost < best.cost) best = { boxes, placed: this.#placed, cost };
      if (!added.some(({ isFlawed }) => isFlawed)) break;
    }
    this.#placed = best.placed;
    return best.boxes;
  }

  #tangles(box: Box, line: Segment | undefined): number {
    let count = 0;
    for (const other of this.#placed) {
      if (line && (passesThrough(line, other.box) || (other.line && crosses(line, other.line)))) count++;
      else if (other.line && passesThrough(other.line, box)) count++;
    }
    return count;
  }

  /** The weight of what a box would cover, which is endless if the box is not wholly on the map. */
  #weigh(x: number, y: number, { width, height }: Size): number {
    const bounds = this.#bounds;
    if (x < bounds.x || y < bounds.y || x + width > bounds.x + bounds.width || y + height > bounds.y + bounds.height)
      return Infinity;
    const sums = this.#sums;
    const left = (x / CELL) | 0;
    const right = Math.ceil((x + width) / CELL);
    const top = ((y / CELL) | 0) * this.#columns;
    const bottom = Math.ceil((y + height) / CELL) * this.#columns;
    return (
      (sums[bottom + right] as number) -
      (sums[bottom + left] as number) -
      (sums[top + right] as number) +
      (sums[top + left] as number)
    );
  }
}
