import { eachWithBreaks } from "../../flow/breaks.ts";
import { encloses } from "../../game/field.ts";
import { type Box, middleOf } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Scene } from "../map/scene.ts";
import { COLOURS } from "../theme.ts";
import type { LegendRow } from "./legend-rows.ts";

/** All rows of a legend have one size. Only a siege has too many for the first of these. */
const SCALES = [
  { size: 22, columns: 2 },
  { size: 18, columns: 2 },
  { size: 16, columns: 3 },
  { size: 14, columns: 3 },
  { size: 12, columns: 3 },
] as const;
type Scale = (typeof SCALES)[number];

/** The measures of a row, in sizes of its label. A main row has its count above its label, and any other before it. */
const MEASURES = {
  main: { height: 3.6, icon: 1.35, count: 2 },
  other: { height: 1.7, icon: 0.7, count: 1 },
};
/** A label begins so many of its icon's radii from the cell's edge. */
const INDENT = 2.9;
const GAP = 6;

interface Cell extends Box {
  readonly row: LegendRow;
}

function partsOf({ count, isMain }: LegendRow, size: number) {
  const measures = MEASURES[isMain ? "main" : "other"];
  const figure = { size: size * measures.count, bold: true, colour: COLOURS.text };
  const indent = Math.round(INDENT * measures.icon * size);
  const countWidth = isMain || count === undefined ? 0 : Math.round(measure(String(count), figure)) + GAP;
  return {
    figure,
    indent,
    labelAt: indent + countWidth,
    radius: measures.icon * size,
    height: Math.round(measures.height * size),
  };
}

/** Rows fill the columns from left to right. A long one takes the next column too, and is never set smaller. */
function cellsOf(rows: readonly LegendRow[], box: Box, { size, columns }: Scale): Cell[] {
  const column = Math.floor(box.width / columns);
  const cells: Cell[] = [];
  for (const row of rows) {
    const { labelAt, height } = partsOf(row, size);
    const width = column * Math.min(columns, Math.ceil((labelAt + measure(row.label, { size }) + GAP) / column));
    const last = cells.at(-1) ?? { ...box, width: 0, height: 0, row };
    const isSameKind = !last.row.isMain === !row.isMain;
    const fitsBeside = isSameKind && last.x + last.width + width <= box.x + box.width;
    const nextLine = { x: box.x, y: last.y + last.height + (isSameKind ? 0 : 2 * GAP) };
    cells.push({ row, width, height, ...(fitsBeside ? { x: last.x + last.width, y: last.y } : nextLine) });
  }
  return cells;
}

export async function drawLegend(scene: Scene, box: Box, rows: readonly LegendRow[]): Promise<void> {
  const mainFirst = rows.toSorted((a, b) => Number(!a.isMain) - Number(!b.isMain));
  const fits = (scale: Scale) => cellsOf(mainFirst, box, scale).every((cell) => encloses(box, cell));
  const scale = SCALES.find(fits) ?? SCALES[4];
  const cells = cellsOf(mainFirst, box, scale);
  await eachWithBreaks(cells, (cell) => drawRow(scene, cell, scale.size));
  const lastMain = cells.findLast(({ row }) => row.isMain);
  if (lastMain) scene.sheet.fillRect({ ...box, y: lastMain.y + lastMain.height + GAP - 1, height: 2 }, COLOURS.rule);
}

function drawRow(scene: Scene, cell: Cell, size: number): void {
  const { count, label, icon, isMain } = cell.row;
  const { figure, indent, labelAt, radius } = partsOf(cell.row, size);
  const { y } = middleOf(cell);
  icon?.(scene, { x: cell.x + 1.3 * radius, y }, radius);
  if (count !== undefined)
    scene.sheet.text(String(count), { x: cell.x + indent, y: isMain ? y - 0.6 * size : y }, figure);
  scene.sheet.text(
    label,
    { x: cell.x + labelAt, y: isMain ? y + size : y },
    { size, colour: COLOURS.mutedText, maxWidth: cell.width - labelAt },
  );
}
