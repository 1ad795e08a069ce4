import type { Defender } from "../cas/model.ts";
import type { Point } from "../raster/geometry.ts";
import type { Pen } from "../raster/pen.ts";
import { COLOURS, TROOP_COLOURS } from "./theme.ts";

export type TroopType = Defender["type"];

/** SVG paths round the origin, reaching about 12 in each direction. */
interface Figure {
  readonly solid?: string;
  readonly thick?: string;
  readonly thin?: string;
  /** The holes are drawn over the rest, in ink. */
  readonly holes?: string;
}

const disc = (x: number, y: number, radius: number) =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;

/** What each troop carries: a pitchfork, a bow, a pike, a sword, a catapult, a banner, a pot on the boil. */
const FIGURES: Readonly<Record<TroopType, Figure>> = {
  peasant: { thick: "M0 13V-12M-6.5 -12V-6.5Q-6.5 -1.5 0 -1.5Q6.5 -1.5 6.5 -6.5V-12" },
  archer: { thick: "M-3 -12Q13 0 -3 12", thin: "M-3 -12L-8 0L-3 12M-10 0H8", solid: "M13 0L7.5 -3.2V3.2Z" },
  pikeman: { thick: "M-7 13L3 -5.5", solid: "M8.6 -15.5L7.6 -5.2L2.2 -3.8L0.4 -9Z" },
  swordsman: { solid: `M0 -14.5L3.2 -10.5V4H-3.2V-10.5Z${disc(0, 11.5, 2.3)}`, thick: "M-7.5 4.5H7.5M0 5V10" },
  catapult: {
    thick: "M-12 6H12M4 5L-7 -6M6 5V-4M6 -3L11.5 5",
    solid: `M-14 -9.5A4.6 4.6 0 0 0 -5 -7.5Z${disc(-8.6, -11.8, 2.5)}${disc(-7, 8.5, 4.2)}${disc(7, 8.5, 4.2)}`,
    holes: disc(-7, 8.5, 1.5) + disc(7, 8.5, 1.5),
  },
  captain: { thick: "M-7 13V-13", solid: "M-7 -12.5H12L6.5 -5.5L12 1.5H-7Z" },
  oilPot: { solid: "M-8 0H8Q12 11 0 11Q-12 11 -8 0ZM0 -13Q7 -6 3.5 -3.5H-3.5Q-6 -7 -2 -9Z", thick: "M-9.5 0H9.5" },
  unknown: { thick: "M-5.5 -6Q-5 -11.5 0 -11.5Q6 -11.5 6 -6Q6 -3 2 -1Q0 0 0 4", solid: disc(0, 10, 2.2) },
};

/** Plain shapes for tiles too small for a figure, in the same measure. */
const SHAPES: Readonly<Record<TroopType, string>> = {
  peasant: disc(0, 0, 9.6),
  archer: "M0 -12.6L12 9H-12Z",
  pikeman: "M0 -13.8L10.2 0L0 13.8L-10.2 0Z",
  swordsman: "M-9.8 -10.2H9.8V2.4L6 8.6L0 12.6L-6 8.6L-9.8 2.4Z",
  catapult: "M-12 -7.8H12V7.8H-12Z",
  captain: "M0 -14.4L3.9 -5.3L13.7 -4.4L6.3 2L8.5 11.6L0 6.6L-8.5 11.6L-6.3 2L-13.7 -4.4L-3.9 -5.3Z",
  oilPot: "M0 -13.8L8.4 0L9.4 5.4L5.4 10.8L0 12L-5.4 10.8L-9.4 5.4L-8.4 0Z",
  unknown: "M0 -10.8L9.4 -5.4V5.4L0 10.8L-9.4 5.4V-5.4Z",
};

const REACH = 12;
const WIDTHS = { thick: 2.9, thin: 1.3 };

export interface Look {
  readonly colour?: string;
  readonly outline?: string;
  readonly facesLeft?: boolean;
}

export function drawFigure(pen: Pen, type: TroopType, at: Point, radius: number, look: Look = {}): void {
  const { colour = TROOP_COLOURS[type], outline = COLOURS.ink, facesLeft = false } = look;
  const { solid, thick, thin, holes } = FIGURES[type];
  const scale = { x: (facesLeft ? -radius : radius) / REACH, y: radius / REACH };
  const rim = Math.max(2, 1.8 / scale.y);
  // A small figure needs bolder strokes to keep its colour.
  const bolder = radius < 12 ? 0.7 : 0;
  const layers = [
    { paint: outline, extra: rim },
    { paint: colour, extra: 0 },
  ];
  for (const { paint, extra } of layers) {
    if (thin) pen.path(thin, at, scale, { stroke: paint, width: WIDTHS.thin + extra });
    if (thick) pen.path(thick, at, scale, { stroke: paint, width: WIDTHS.thick + bolder + extra });
    if (solid) pen.path(solid, at, scale, extra ? { stroke: paint, width: extra } : { fill: paint });
  }
  if (holes) pen.path(holes, at, scale, { fill: outline });
}

export function drawShape(pen: Pen, type: TroopType, at: Point, radius: number): void {
  const scale = { x: radius / REACH, y: radius / REACH };
  pen.path(SHAPES[type], at, scale, { stroke: COLOURS.ink, width: Math.max(3, 1.5 / scale.y) });
  pen.path(SHAPES[type], at, scale, { fill: TROOP_COLOURS[type] });
}
