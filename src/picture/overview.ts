import { breakIfDue, eachWithBreaks } from "../flow/breaks.ts";
import { type Battle, hasWarning } from "../game/battle.ts";
import { CASTLE_AREA } from "../game/field.ts";
import { type Box, boundsOf, middleOf, shrunk } from "../raster/geometry.ts";
import { measure } from "../raster/pen.ts";
import { Sheet } from "../raster/sheet.ts";
import { Camera, ontoField } from "./camera.ts";
import { drawCountGrid, troopCounts } from "./count-grid.ts";
import { STRUCTURE_STYLES } from "./map/structure-styles.ts";
import { drawDots, drawMiniatureGround } from "./miniature.ts";
import { pieceSprite } from "./panels/legend-icons.ts";
import { COLOURS } from "./theme.ts";

/** Discord shows a picture of this shape a third as wide, where the counts are still 13 pixels high. */
const CELL = { width: 600, height: 180 };
const COLUMNS = 2;
const MAP_WIDTH = 300;
const GAP = 6;
const MOST_COUNTS = 6;
const PLAIN = new Camera("game", 1);

export interface Thumbnail {
  readonly number: number;
  readonly battle: Battle;
}

/** A numbered thumbnail of each file, with its counts. There has to be at least one. */
export async function drawOverview(thumbnails: readonly Thumbnail[]): Promise<Sheet> {
  const size = { width: COLUMNS * CELL.width, height: Math.ceil(thumbnails.length / COLUMNS) * CELL.height };
  const sheet = new Sheet(size, COLOURS.panel);
  for (const [index, { number, battle }] of thumbnails.entries()) {
    const cell = shrunk(
      { x: (index % COLUMNS) * CELL.width, y: Math.floor(index / COLUMNS) * CELL.height, ...CELL },
      GAP,
    );
    const map = { ...cell, width: MAP_WIDTH };
    sheet.fillRect(cell, COLOURS.raisedPanel);
    await sheet.within(map, () => drawThumbnail(sheet, battle, map));
    drawNumber(sheet, battle, map, number);
    drawCounts(sheet, battle, {
      x: map.x + MAP_WIDTH + 8,
      y: cell.y + 3,
      width: (cell.width - MAP_WIDTH - 8) / 2,
      height: (cell.height - 6) / 3,
    });
  }
  return sheet;
}

/** The keep is always in a thumbnail, to show the side that an army comes from. */
async function drawThumbnail(sheet: Sheet, { army, fortress, guard }: Battle, map: Box): Promise<void> {
  await breakIfDue();
  const units = army?.placed ?? guard?.units ?? [];
  const ground = army ? shrunk(CASTLE_AREA, 20) : CASTLE_AREA;
  const corners = [0, ground.width].flatMap((dx) =>
    [0, ground.height].map((dy) => ({ x: ground.x + dx, y: ground.y + dy })),
  );
  const bounds = boundsOf(
    [...corners, ...units.map(({ position }) => ontoField(position))].map((position) => PLAIN.at(position)),
  );
  const scale = Math.min((map.width - 14) / bounds.width, (map.height - 14) / bounds.height);
  const camera = Camera.pinning("game", scale, PLAIN.positionAt(middleOf(bounds)), middleOf(map));

  sheet.fillRect(map, COLOURS.beyondField);
  drawMiniatureGround(sheet, camera);
  await eachWithBreaks(fortress?.structures ?? [], ({ type, area }) => {
    const { walls, top = walls } = STRUCTURE_STYLES[type];
    sheet.fillRough(camera.corners(shrunk(area, -0.1)), top);
  });
  drawDots(sheet, camera, units);
}

/** The number goes into a top corner that the army and the keep leave free. */
function drawNumber(sheet: Sheet, battle: Battle, map: Box, number: number): void {
  const { army } = battle;
  const lettering = { size: 42, bold: true, colour: COLOURS.ink, align: "center" } as const;
  const width = Math.max(50, Math.ceil(measure(String(number), lettering)) + 16);
  const isLeftTaken =
    !!army?.sides.some((side) => side === "north" || side === "south") && !army.sides.includes("east");
  const badge = { x: isLeftTaken ? map.x + map.width - width : map.x, y: map.y, width, height: 48 };
  sheet.fillRect(badge, hasWarning(battle) ? COLOURS.warning : COLOURS.text);
  sheet.text(String(number), middleOf(badge), lettering);
}

function drawCounts(sheet: Sheet, { army, fortress, guard }: Battle, first: Box): void {
  const troops = (army ?? guard)?.counts.filter(({ count }) => count > 0) ?? [];
  const pieces = fortress?.counts.toSorted((a, b) => b.count - a.count) ?? [];
  const icons = [
    ...troopCounts(troops),
    ...pieces.map(({ type, count }) => ({ count, iconOf: (radius: number) => pieceSprite(type, radius, "game") })),
  ];
  drawCountGrid(sheet, icons.slice(0, MOST_COUNTS), first, 2);
}
