import { eachWithBreaks } from "../../flow/breaks.ts";
import { type Box, middleOf } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Scene } from "../map/scene.ts";
import { COLOURS } from "../theme.ts";
import type { LegendRow } from "./legend-rows.ts";

/** A main row has its count above its label, and any other has one line. */
const HEIGHTS = { main: { least: 60, most: 96 }, other: { least: 30, most: 42 } };
/** Few sizes of row mean few sprites. */
const HEIGHT_STEP = 3;

function linesOf(rows: readonly LegendRow[], columns: number) {
  const main = rows.filter(({ isMain }) => isMain);
  const other = rows.filter(({ isMain }) => !isMain);
  return { main, other, mainLines: Math.ceil(main.length / columns), otherLines: Math.ceil(other.length / columns) };
}

function leastLegendHeight(rows: readonly LegendRow[], columns: number): number {
  const { mainLines, otherLines } = linesOf(rows, columns);
  return mainLines * HEIGHTS.main.least + otherLines * HEIGHTS.other.least;
}

export async function drawLegend(scene: Scene, box: Box, rows: readonly LegendRow[]): Promise<void> {
  const columns = leastLegendHeight(rows, 2) <= box.height ? 2 : 3;
  const { main, other, mainLines, otherLines } = linesOf(rows, columns);
  const stretch = box.height / leastLegendHeight(rows, columns);
  const heightOf = ({ least, most }: typeof HEIGHTS.main) =>
    Math.min(most, Math.floor((least * stretch) / HEIGHT_STEP) * HEIGHT_STEP);
  const width = Math.floor(box.width / columns);
  const cellOf = (index: number, lines: number, top: number, height: number): Box => ({
    x: box.x + Math.floor(index / lines) * width,
    y: top + (index % lines) * height,
    width: width - 6,
    height,
  });

  const mainHeight = heightOf(HEIGHTS.main);
  const otherHeight = heightOf(HEIGHTS.other);
  const divide = box.y + mainLines * mainHeight;
  await eachWithBreaks(main, (row, index) => drawMainRow(scene, row, cellOf(index, mainLines, box.y - 4, mainHeight)));
  if (main.length > 0) scene.sheet.fillRect({ ...box, y: divide, height: 2 }, COLOURS.rule);
  await eachWithBreaks(other, (row, index) =>
    drawOtherRow(scene, row, cellOf(index, otherLines, divide + 6, otherHeight)),
  );
}

function drawMainRow(scene: Scene, { count, label, icon }: LegendRow, cell: Box): void {
  const { y } = middleOf(cell);
  const radius = Math.min(30, cell.height * 0.42, cell.width / 8);
  const x = Math.round(cell.x + 2.7 * radius + 8);
  icon?.(scene, { x: cell.x + radius * 1.2, y }, radius);
  scene.sheet.text(
    String(count),
    { x, y: y - cell.height * 0.17 },
    { size: Math.round(cell.height * 0.56), bold: true, colour: COLOURS.text },
  );
  const lettering = {
    size: Math.min(28, Math.round(cell.height * 0.35)),
    colour: COLOURS.mutedText,
    maxWidth: cell.x + cell.width - x,
  };
  // Set in one line, a long name would be too small to read. It breaks at its first space.
  if (measure(label, lettering) <= 1.35 * lettering.maxWidth || !label.includes(" ")) {
    scene.sheet.text(label, { x, y: y + cell.height * 0.27 }, lettering);
    return;
  }
  const space = label.indexOf(" ");
  const lines = [label.slice(0, space), label.slice(space + 1)];
  for (const [index, line] of lines.entries()) {
    scene.sheet.text(
      line,
      { x, y: y + cell.height * (0.17 + 0.23 * index) },
      { ...lettering, size: Math.round(cell.height * 0.25) },
    );
  }
}

function drawOtherRow(scene: Scene, { count, label, icon }: LegendRow, cell: Box): void {
  const { y } = middleOf(cell);
  const radius = Math.min(15, cell.height * 0.42);
  const size = Math.min(24, Math.round(cell.height * 0.7));
  const figure = { size: icon ? size : size + 6, bold: true, colour: COLOURS.text };
  let x = Math.round(cell.x + 2.6 * radius + 6);
  icon?.(scene, { x: cell.x + radius * 1.3, y }, radius);
  if (count !== undefined) {
    scene.sheet.text(String(count), { x, y }, figure);
    x += Math.round(measure(String(count), figure)) + 6;
  }
  scene.sheet.text(label, { x, y }, { size, colour: COLOURS.mutedText, maxWidth: cell.x + cell.width - x });
}
