import { type Box, boxAround, overlaps, type Point, type Size } from "../../raster/geometry.ts";

const CELL = 16;
const STEP = 12;

export interface Placement {
  readonly anchor: Point;
  readonly size: Size;
  /** How far the label keeps from its anchor. Without this it lies right on it if it can. */
  readonly clearance?: number;
  /** How many pixels further it would go to leave one busy cell uncovered. */
  readonly shyness: number;
  /** A label is left out if its distance and what it would cover come to more than this. */
  readonly mostCost?: number;
}

/** Finds places for labels: never on one another or off the map, and where possible not on the troops. */
export class LabelPlacer {
  readonly #bounds: Box;
  readonly #labels: Box[] = [];
  readonly #busy: Uint8Array;
  readonly #columns: number;

  constructor(bounds: Box) {
    this.#bounds = bounds;
    this.#columns = Math.ceil((bounds.x + bounds.width) / CELL) + 1;
    this.#busy = new Uint8Array(this.#columns * (Math.ceil((bounds.y + bounds.height) / CELL) + 1));
  }

  /** Marks something that labels should rather not cover; `weight` says how much rather. */
  avoid(box: Box, weight = 1): void {
    this.#visitCells(box, (cell) => {
      this.#busy[cell] = Math.max(this.#busy[cell] ?? 0, weight);
    });
  }

  /** Takes the best free box, if the map has one. */
  place(placement: Placement): Box | undefined {
    let best: { box: Box; cost: number } | undefined;
    const { mostCost = Infinity } = placement;
    for (let distance = 0; distance < Math.min(best?.cost ?? mostCost, this.#bounds.width); distance += STEP) {
      for (const box of candidates(placement, distance)) {
        if (!this.#isFree(box)) continue;
        const cost = distance + this.#covered(box) * placement.shyness;
        if (cost < (best?.cost ?? mostCost)) best = { box, cost };
      }
    }
    if (best) this.#labels.push(best.box);
    return best?.box;
  }

  #isFree(box: Box): boolean {
    const { x, y, width, height } = this.#bounds;
    const isInside = box.x >= x && box.y >= y && box.x + box.width <= x + width && box.y + box.height <= y + height;
    return isInside && !this.#labels.some((label) => overlaps(label, box));
  }

  #covered(box: Box): number {
    let covered = 0;
    this.#visitCells(box, (cell) => {
      covered += this.#busy[cell] ?? 0;
    });
    return covered;
  }

  #visitCells({ x, y, width, height }: Box, visit: (cell: number) => void): void {
    const [left, right] = [Math.max(0, Math.floor(x / CELL)), Math.min(this.#columns - 1, (x + width) / CELL)];
    for (let row = Math.floor(y / CELL); row <= (y + height) / CELL; row++) {
      for (let column = left; column <= right; column++) visit(row * this.#columns + column);
    }
  }
}

/** Boxes in a ring round the anchor, the one straight above it first. */
function candidates({ anchor, size, clearance }: Placement, distance: number): Box[] {
  const reach = (extent: number) => distance + (clearance === undefined ? 0 : clearance + extent / 2);
  const count = reach(size.height) === 0 ? 1 : distance < 100 ? 16 : 24;
  const boxes: Box[] = [];
  for (let step = 0; step < count; step++) {
    const angle = (2 * Math.PI * step) / count;
    const x = Math.round(anchor.x + Math.sin(angle) * reach(size.width));
    const y = Math.round(anchor.y - Math.cos(angle) * reach(size.height));
    boxes.push(boxAround({ x, y }, size));
  }
  return boxes;
}
