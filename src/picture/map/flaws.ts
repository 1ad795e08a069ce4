import { eachWithBreaks } from "../../flow/breaks.ts";
import type { Battle } from "../../game/battle.ts";
import { centreOf } from "../../game/field.ts";
import { type Structure, THE_KEEP } from "../../game/structure.ts";
import { clampInto, shrunk } from "../../raster/geometry.ts";
import { ontoField } from "../camera.ts";
import { glyph, leftOutSprite } from "../glyphs.ts";
import { COLOURS } from "../theme.ts";
import type { Scene } from "./scene.ts";
import { stylesFor } from "./structure-styles.ts";

/** Past this many, an outline for each would hide the castle. */
const FEW_FLAWS = 40;

export const flawedPieces = ({ fortress }: Battle): Structure[] =>
  fortress?.flaws.filter(({ code }) => code !== "sealedKeep").flatMap(({ structures }) => structures) ?? [];

export const isSealed = ({ fortress }: Battle) => !!fortress?.flaws.some(({ code }) => code === "sealedKeep");

export const sealSprite = (radius: number) =>
  glyph("sealed", radius, (pen, middle, size) => {
    const scale = { x: size / 12, y: size / 12 };
    pen.circle(middle, size, { fill: COLOURS.danger, stroke: COLOURS.white, width: size / 9 });
    pen.path("M-3.4 -1V-3.5A3.4 3.4 0 0 1 3.4 -3.5V-1", middle, scale, { stroke: COLOURS.white, width: 1.9 });
    pen.path("M-5.6 -1.4H5.6V6.8H-5.6Z", middle, scale, { fill: COLOURS.white });
  });

/** A cross on each piece that the game would skip or refuse, and a padlock on a keep that has no way out. */
export async function drawFlaws(scene: Scene): Promise<void> {
  const { sheet, camera, battle, viewport } = scene;
  // On an attack's card a red cross means a unit that is left out. The castle's faults are under Details.
  if (battle.army && camera.view === "game") return;
  const pieces = flawedPieces(battle);
  const isFew = pieces.length <= FEW_FLAWS;
  const cross = isFew ? leftOutSprite(14) : leftOutSprite(Math.max(3, camera.troopRadius * 0.5));
  const topOf = ({ type, area }: Structure) =>
    clampInto(shrunk(viewport, 18), camera.at(ontoField(centreOf(area)), stylesFor(battle)[type].height));
  if (isFew) {
    for (const { type, area } of pieces) {
      sheet.outline(camera.corners(area, stylesFor(battle)[type].height), { stroke: COLOURS.danger, width: 4 });
    }
  }
  await eachWithBreaks(pieces, (piece) => sheet.stamp(cross, topOf(piece)));
  if (isSealed(battle)) sheet.stamp(sealSprite(Math.max(26, camera.scale * 2.4)), topOf(THE_KEEP));
}
