import type { Count } from "../game/tally.ts";
import { type Box, middleOf } from "../raster/geometry.ts";
import type { Sheet } from "../raster/sheet.ts";
import type { Sprite } from "../raster/sprites.ts";
import type { TroopType } from "./figures.ts";
import { figureSprite } from "./glyphs.ts";
import { COLOURS } from "./theme.ts";

export interface IconCount {
  readonly count: number;
  iconOf(radius: number): Sprite;
}

export const troopCounts = (counts: readonly Count<TroopType>[]): IconCount[] =>
  counts.map(({ type, count }) => ({
    count,
    iconOf: (radius) => figureSprite(type, radius, { outline: COLOURS.panel }),
  }));

/** Icons with their counts, in cells of one size: from `first` to the right, and after `columns` on the next line. */
export function drawCountGrid(sheet: Sheet, counts: readonly IconCount[], first: Box, columns: number): void {
  const radius = Math.min(first.height * 0.4, first.width * 0.15);
  const maxWidth = first.width - 2.3 * radius - 10;
  // The size fits three digits, so that all counts look alike.
  const size = Math.floor(Math.min(first.height * 0.86, maxWidth / 1.75));
  for (const [index, { iconOf, count }] of counts.entries()) {
    const x = first.x + (index % columns) * first.width;
    const y = middleOf(first).y + Math.floor(index / columns) * first.height;
    sheet.stamp(iconOf(radius), { x: x + radius + 2, y });
    sheet.text(String(count), { x: x + 2.3 * radius + 6, y }, { size, maxWidth, bold: true, colour: COLOURS.text });
  }
}
