import { PIECE_KINDS } from "../../cas/castle.ts";
import { centreOf, KEEP, square } from "../../game/field.ts";
import type { Structure } from "../../game/structure.ts";
import type { Ability } from "../../game/tactics.ts";
import { boxAround, type Point } from "../../raster/geometry.ts";
import type { Paint } from "../../raster/pen.ts";
import type { Sprite } from "../../raster/sprites.ts";
import { Camera, type View } from "../camera.ts";
import type { TroopType } from "../figures.ts";
import {
  defenderSprite,
  drawCaptainBadge,
  FIGURE_TOKEN_RADIUS,
  figureSprite,
  glyph,
  type Stance,
  shapeSprite,
} from "../glyphs.ts";
import type { Scene } from "../map/scene.ts";
import { STRUCTURE_STYLES, stylesFor } from "../map/structure-styles.ts";
import { drawStructure } from "../map/structures.ts";
import { isDrawnPlain, tokenRadius } from "../map/troops.ts";
import { COLOURS, TACTIC_COLOURS, WEAPON_COLOURS } from "../theme.ts";

export type Icon = (scene: Scene, middle: Point, radius: number) => void;

export const stamped =
  (spriteOf: (radius: number) => Sprite): Icon =>
  ({ sheet }, middle, radius) =>
    sheet.stamp(spriteOf(radius), middle);

/** The figure and, where the map's tiles are too small for it, the plain shape that stands for it there. */
export const troopIcon =
  (type: TroopType): Icon =>
  (scene, { x, y }, radius) => {
    const isPlain = isDrawnPlain(scene, type);
    scene.sheet.stamp(figureSprite(type, radius * 0.85, { outline: COLOURS.panel }), {
      x: isPlain ? x + radius * 0.3 : x,
      y,
    });
    // The shape stands on the far side from the count, where a dot cannot be read as a decimal point.
    if (isPlain) scene.sheet.stamp(shapeSprite(type, radius * 0.36), { x: x - radius * 0.8, y });
  };

export const defenderIcon =
  (type: TroopType | undefined, stance: Stance): Icon =>
  (scene, middle, radius) =>
    scene.sheet.stamp(defenderSprite(type, stance, radius * 0.95, tokenRadius(scene) >= FIGURE_TOKEN_RADIUS), middle);

export const numberIcon =
  (ability: Ability): Icon =>
  ({ sheet }, middle, radius) =>
    drawCaptainBadge(sheet, boxAround(middle, { width: 2 * radius, height: 2 * radius }), "1", TACTIC_COLOURS[ability]);

export const barIcon =
  (colour: string): Icon =>
  ({ sheet }, middle, radius) =>
    sheet.fillRect(boxAround(middle, { width: 2.4 * radius, height: radius }), colour);

export const circleIcon =
  (paint: Paint): Icon =>
  ({ sheet, camera }, middle, radius) =>
    sheet.ellipse(
      middle,
      camera.view === "game" ? { width: radius * 1.3, height: radius * 0.7 } : { width: radius, height: radius },
      paint,
    );

export const pieceIcon =
  (type: Structure["type"]): Icon =>
  ({ sheet, camera, battle }, middle, radius) =>
    sheet.stamp(pieceSprite(type, radius, camera.view, stylesFor(battle)[type]), middle);

export const pieceSprite = (type: Structure["type"], radius: number, view: View, style = STRUCTURE_STYLES[type]) =>
  glyph(`legend piece ${type} ${view} ${style.height} ${style.walls}`, radius, (pen, { x, y }, room) => {
    const kind = Object.values(PIECE_KINDS).find((each) => each.type === type);
    const size = type === "keep" ? KEEP.width : (kind?.size ?? 1);
    const area = square({ x: 0, y: 0 }, size);
    const height = view === "game" ? style.height : 0;
    const tilesAcross = view === "game" ? Math.max(size + height + 0.5, size * 1.8, 2) : Math.max(size * 1.2, 1.6);
    const scale = (2.2 * room) / tilesAcross;
    const camera = Camera.pinning(view, scale, centreOf(area), { x, y: y + (height * scale) / 2 });
    drawStructure(pen, camera, { type, area, passage: kind?.passage }, style);
  });

export const beamIcon: Icon = ({ sheet }, { x, y }, radius) => {
  const tip = { x: x - radius * 1.2, y };
  const right = x + radius * 1.2;
  sheet.fillConvex([tip, { x: right, y: y - radius * 0.8 }, { x: right, y: y + radius * 0.8 }], COLOURS.beam);
  sheet.line(tip, { x: right, y }, { stroke: WEAPON_COLOURS.catapult, width: 3 });
};
