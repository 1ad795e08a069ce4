import type { Position } from "../cas/model.ts";
import type { Area } from "./field.ts";

/** A file's coordinates run from 0 to 255, and a footprint reaches a few tiles past either end. */
const MARGIN = 4;
const SIDE = 256 + 2 * MARGIN;

const indexOf = (x: number, y: number) => (y + MARGIN) * SIDE + x + MARGIN;

/** A number from 0 to 65,535 for each tile, where 0 means empty. It makes no object for a tile, so 10,000 towers are quick. */
export class TileMap {
  readonly #tiles = new Uint16Array(SIDE * SIDE);

  at({ x, y }: Position): number {
    return this.#tiles[indexOf(x, y)] ?? 0;
  }

  fill({ x, y, width, height }: Area, value = 1): void {
    for (let row = y; row < y + height; row++) this.#tiles.fill(value, indexOf(x, row), indexOf(x + width, row));
  }

  isEmpty({ x, y, width, height }: Area): boolean {
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) if (this.#tiles[indexOf(column, row)]) return false;
    }
    return true;
  }
}
