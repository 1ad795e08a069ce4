import { GRID_SIZE } from "../../game/field.ts";
import { type Box, clampInto, shrunk } from "../../raster/geometry.ts";
import { COLOURS } from "../theme.ts";
import type { Scene } from "./scene.ts";

const RULER = { top: 32, left: 46 };
const TICK = 7;

/** The part of the map that the top view's rulers leave free. */
export const insideRulers = ({ x, y, width, height }: Box): Box => ({
  x: x + RULER.left,
  y: y + RULER.top,
  width: width - RULER.left,
  height: height - RULER.top,
});

/** The round coordinates that are in view along one axis, and their pixels. */
function marksOn(axis: "x" | "y", { camera, viewport }: Scene): { label: string; at: number }[] {
  const step = camera.scale < 10 ? 10 : 5;
  return Array.from({ length: Math.ceil(GRID_SIZE / step) }, (_, index) => index * step).flatMap((tile) => {
    const point = camera.at({ x: tile, y: tile });
    const isInView = clampInto(shrunk(viewport, 14), point)[axis] === point[axis];
    return isInView ? [{ label: String(tile), at: point[axis] }] : [];
  });
}

/** The top view's coordinates, along its top and left edges. */
export function drawRulers(scene: Scene): void {
  const { sheet, viewport } = scene;
  const { x: left, y: top } = viewport;
  const lettering = { size: 20, colour: COLOURS.text, align: "center" } as const;
  sheet.text("x", { x: left - 8, y: top - 22 }, { ...lettering, colour: COLOURS.mutedText });
  sheet.text("y", { x: left - 32, y: top - 10 }, { ...lettering, colour: COLOURS.mutedText });
  for (const { label, at } of marksOn("x", scene)) {
    sheet.text(label, { x: at, y: top - 19 }, lettering);
    sheet.fillRect({ x: at - 1, y: top - TICK, width: 2, height: TICK }, COLOURS.mutedText);
  }
  for (const { label, at } of marksOn("y", scene)) {
    sheet.text(label, { x: left - 26, y: at }, lettering);
    sheet.fillRect({ x: left - TICK, y: at - 1, width: TICK, height: 2 }, COLOURS.mutedText);
  }
}

/** Leads the eye from each coordinate across the map. */
export function drawRulerLines(scene: Scene): void {
  const { sheet, viewport } = scene;
  const colour = COLOURS.rulerLine;
  for (const { at } of marksOn("x", scene)) sheet.fillRect({ ...viewport, x: at, width: 1 }, colour);
  for (const { at } of marksOn("y", scene)) sheet.fillRect({ ...viewport, y: at, height: 1 }, colour);
}
