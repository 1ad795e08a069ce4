import type { Defender } from "../cas/model.ts";
import type { Weapon } from "../game/targets.ts";
import { type Box, boxAround, middleOf, type Point } from "../raster/geometry.ts";
import { measure, type Pen } from "../raster/pen.ts";
import type { Sheet } from "../raster/sheet.ts";
import { type Sprite, sprite } from "../raster/sprites.ts";
import { drawFigure, drawShape, type Look, type TroopType } from "./figures.ts";
import { COLOURS, WEAPON_COLOURS } from "./theme.ts";

type DrawGlyph = (pen: Pen, middle: Point, radius: number) => void;

/** A sprite that is drawn round its middle. */
export function glyph(name: string, radius: number, draw: DrawGlyph, isCrisp = false): Sprite {
  const rounded = Math.round(radius * 2) / 2;
  const half = Math.ceil(rounded * 1.4) + 2;
  const shape = { width: 2 * half, height: 2 * half, isCrisp };
  return sprite(`${name} ${rounded} ${isCrisp}`, shape, (pen) => draw(pen, { x: half, y: half }, rounded));
}

export const shapeSprite = (type: TroopType, radius: number) =>
  glyph(`shape ${type}`, radius, (pen, middle, size) => drawShape(pen, type, middle, size), true);

export const figureSprite = (type: TroopType, radius: number, look: Look = {}) =>
  glyph(
    `figure ${type} ${look.colour} ${look.outline} ${look.facesLeft}`,
    radius,
    (pen, middle, size) => drawFigure(pen, type, middle, size, look),
    !look.outline,
  );

export type Stance = Pick<Defender, "aggressive" | "reinforcement">;

/** The smallest token that a figure can be made out on. */
export const FIGURE_TOKEN_RADIUS = 20;

/** A defender stands on a dark token: red-rimmed if aggressive, square if a reinforcement. */
export const defenderSprite = (
  type: TroopType | undefined,
  { aggressive, reinforcement }: Stance,
  radius: number,
  asFigure = radius >= FIGURE_TOKEN_RADIUS,
) =>
  glyph(`defender ${type} ${aggressive} ${reinforcement} ${asFigure}`, radius, (pen, middle, size) => {
    const box = boxAround(middle, { width: 2 * size, height: 2 * size });
    const rim = aggressive ? { stroke: COLOURS.danger, width: size / 3.5 } : { stroke: COLOURS.text, width: size / 8 };
    pen.roundRect(box, reinforcement ? size / 6 : size, { fill: COLOURS.ink, ...rim });
    const drawTroop = asFigure ? drawFigure : drawShape;
    if (type) drawTroop(pen, type, middle, size * (asFigure ? 0.66 : 0.8));
  });

const SLANTED_CROSS = "M-1 -1L1 1M-1 1L1 -1";

export const leftOutSprite = (radius: number) =>
  glyph("left out", radius, (pen, middle, size) => {
    pen.circle(middle, size, { fill: COLOURS.danger, stroke: COLOURS.white, width: size / 7 });
    pen.path(SLANTED_CROSS, middle, { x: size * 0.4, y: size * 0.4 }, { stroke: COLOURS.white, width: 0.6 });
  });

/** Each mark is open in the middle, to leave its tile in sight, and all three show when they share one. */
const AIM_MARKS: Readonly<Record<Weapon, string>> = {
  catapult:
    "M-0.62 0a0.62 0.62 0 1 0 1.24 0a0.62 0.62 0 1 0 -1.24 0M-1.05 0H-0.35M0.35 0H1.05M0 -1.05V-0.35M0 0.35V1.05",
  catapultVolley: "M-1 -1L-0.3 -0.3M1 -1L0.3 -0.3M-1 1L-0.3 0.3M1 1L0.3 0.3",
  arrowVolley: "M-0.05 0H0.05",
};

export const aimSprite = (weapon: Weapon, radius: number, colour = WEAPON_COLOURS[weapon]) =>
  glyph(`aim ${weapon} ${colour}`, radius, (pen, middle, size) => {
    const width = weapon === "catapult" ? 0.26 : 0.4;
    pen.path(AIM_MARKS[weapon], middle, { x: size, y: size }, { stroke: COLOURS.ink, width: width + 3 / size });
    pen.path(AIM_MARKS[weapon], middle, { x: size, y: size }, { stroke: colour, width });
  });

/** Within a patch a crosshair would be too small to see, so each target there is a dot. */
export const dotSprite = (radius: number, colour: string) =>
  glyph(`aim dot ${colour}`, radius, (pen, middle, size) =>
    pen.circle(middle, size, { fill: colour, stroke: COLOURS.ink, width: 2.5 }),
  );

const badgeLettering = (height: number) =>
  ({ size: Math.round(height * 0.72), bold: true, colour: COLOURS.ink, align: "center" }) as const;

/** A badge is round for one number, and grows sideways for "3–5". */
export const badgeWidth = (label: string, height: number) =>
  Math.max(height, Math.ceil(measure(label, badgeLettering(height)) + height / 3));

/** A captain's number is always on a round badge, and nothing else is. */
export function drawCaptainBadge(sheet: Sheet, box: Box, label: string, colour: string): void {
  sheet.roundRect(box, box.height / 2, { fill: colour, stroke: COLOURS.ink, width: 2 });
  sheet.text(label, middleOf(box), badgeLettering(box.height));
}
