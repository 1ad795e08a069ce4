import { eachWithBreaks } from "../../flow/breaks.ts";
import type { Box } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Scene } from "../map/scene.ts";
import { COLOURS, READABLE } from "../theme.ts";
import type { LegendRow } from "./legend-rows.ts";

export const KEY_HEIGHT = 140;

const MARGIN = 16;
const GAP = { least: 18, most: 90 };
const ICON_RADIUS = 36;
const COUNT = { size: 66, bold: true, colour: COLOURS.text };
const NAME = { size: READABLE, colour: COLOURS.mutedText };
/** The width from a cell's left edge to its count. */
const ICON_WIDTH = 2.6 * ICON_RADIUS;

/** One strip with the counts of what the picture is about. Their names go with them if they fit at a size that can be read. */
export async function drawKey(scene: Scene, box: Box, legend: readonly LegendRow[]): Promise<void> {
  const rows = legend.filter(({ isMain, isWarning }) => isMain || isWarning);
  const widths = rows.map(({ count, label }) =>
    Math.max(ICON_WIDTH + measure(String(count), COUNT), measure(label, NAME)),
  );
  const room = box.width - 2 * MARGIN;
  const gap = Math.min(GAP.most, (room - widths.reduce((sum, width) => sum + width, 0)) / Math.max(1, rows.length - 1));

  let x = box.x + MARGIN;
  await eachWithBreaks(rows, (row, index) => {
    const width = gap >= GAP.least ? (widths[index] ?? 0) + gap : room / rows.length;
    (gap >= GAP.least ? drawNamed : drawUnnamed)(scene, row, { ...box, x: Math.round(x), width });
    x += width;
  });
}

function drawNamed(scene: Scene, { count, label, icon }: LegendRow, { x, y }: Box): void {
  icon?.(scene, { x: x + 1.1 * ICON_RADIUS, y: y + 48 }, ICON_RADIUS);
  scene.sheet.text(String(count), { x: x + ICON_WIDTH, y: y + 48 }, COUNT);
  scene.sheet.text(label, { x, y: y + 108 }, NAME);
}

function drawUnnamed(scene: Scene, { count, icon }: LegendRow, { x, y, width }: Box): void {
  const middle = x + width / 2;
  icon?.(scene, { x: middle, y: y + 45 }, Math.min(ICON_RADIUS, width / 2.6));
  scene.sheet.text(
    String(count),
    { x: middle, y: y + 108 },
    { ...COUNT, size: 46, align: "center", maxWidth: width - 10 },
  );
}
