import { Bitmap } from "./bitmap.ts";
import { type Box, middleOf, type Point, type Size } from "./geometry.ts";
import { type Font, measure, type Paint } from "./pen.ts";
import { type Sprite, sprite } from "./sprites.ts";

export interface Lettering extends Font {
  readonly colour?: string;
  readonly align?: "left" | "center" | "right";
  /** A longer text is set smaller, never cut. */
  readonly maxWidth?: number;
}

export interface Stroke {
  readonly stroke: string;
  readonly width?: number;
  readonly dash?: Paint["dash"];
}

/** The metrics are shares of the font's size. */
const FONT_METRICS = { halfCapHeight: 0.345, ascent: 1.05, descent: 0.35, overhang: 0.15 };
const ALIGNMENT = { left: 0, center: 0.5, right: 1 };

const keyOf = ({ fill, stroke, width, dash }: Paint) => `${fill} ${stroke} ${width} ${dash}`;

/** The picture being drawn. Straight edges go right into the bitmap; curves and letters come from the canvas, as sprites. */
export class Sheet extends Bitmap {
  /** Centres a sprite on a whole pixel, which keeps it sharp. */
  stamp(image: Sprite, { x, y }: Point): void {
    this.blit(image, { x: Math.round(x - image.width / 2), y: Math.round(y - image.height / 2) });
  }

  line(from: Point, to: Point, { stroke, width = 1, dash }: Stroke): void {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const dx = (to.x - from.x) / length;
    const dy = (to.y - from.y) / length;
    const corner = (along: number, side: number) => ({
      x: from.x + dx * along - (dy * side * width) / 2,
      y: from.y + dy * along + (dx * side * width) / 2,
    });
    const [on, off] = dash ?? [length, 0];
    for (let start = 0; start < length; start += on + off) {
      const end = Math.min(length, start + on);
      this.fillConvex([corner(start, 1), corner(end, 1), corner(end, -1), corner(start, -1)], stroke);
    }
  }

  outline(points: readonly Point[], stroke: Stroke): void {
    for (const [index, from] of points.entries()) this.line(from, points[(index + 1) % points.length] as Point, stroke);
  }

  roundRect(box: Box, radius: number, paint: Paint): void {
    const width = Math.round(box.width);
    const height = Math.round(box.height);
    const bleed = Math.ceil(paint.width ?? 1);
    const size = { width: width + 2 * bleed, height: height + 2 * bleed };
    const image = sprite(`box ${width} ${height} ${radius} ${keyOf(paint)}`, size, (pen) =>
      pen.roundRect({ x: bleed, y: bleed, width, height }, radius, paint),
    );
    this.stamp(image, middleOf(box));
  }

  ellipse(centre: Point, radii: Size, paint: Paint): void {
    const middle = { x: Math.ceil(radii.width + (paint.width ?? 1)), y: Math.ceil(radii.height + (paint.width ?? 1)) };
    const size = { width: 2 * middle.x, height: 2 * middle.y };
    const key = `ellipse ${radii.width} ${radii.height} ${keyOf(paint)}`;
    this.stamp(
      sprite(key, size, (pen) => pen.ellipse(middle, radii, paint)),
      centre,
    );
  }

  /** The ellipse's edge is not smoothed, since a rim is meant to go over it. */
  fillEllipse({ x, y }: Point, { width, height }: Size, colour: string): void {
    const corners = Array.from({ length: 48 }, (_, step) => (step * Math.PI) / 24);
    this.fillRough(
      corners.map((angle) => ({ x: x + width * Math.cos(angle), y: y + height * Math.sin(angle) })),
      colour,
    );
  }

  /** `at.y` is the middle of the capitals. */
  text(text: string, at: Point, lettering: Lettering): void {
    const { colour = "#ffffff", align = "left", bold, maxWidth = this.width } = lettering;
    const size = Math.max(1, Math.floor(lettering.size * Math.min(1, maxWidth / measure(text, lettering))));
    const font = { size, bold };
    const width = measure(text, font);
    const start = { x: Math.ceil(size * FONT_METRICS.overhang), y: Math.ceil(size * FONT_METRICS.ascent) };
    const room = { width: Math.min(width, this.width) + 2 * start.x, height: start.y + size * FONT_METRICS.descent };
    const image = sprite(`text ${size} ${bold} ${colour} ${text}`, room, (pen) => pen.text(text, start, font, colour));
    this.blit(image, {
      x: Math.round(at.x - width * ALIGNMENT[align]) - start.x,
      y: Math.round(at.y + size * FONT_METRICS.halfCapHeight) - start.y,
    });
  }

  /** A rectangle's edge, on the inside. */
  frame({ x, y, width, height }: Box, thickness: number, colour: string): void {
    for (const top of [y, y + height - thickness]) this.fillRect({ x, y: top, width, height: thickness }, colour);
    for (const left of [x, x + width - thickness]) this.fillRect({ x: left, y, width: thickness, height }, colour);
  }

  /** Whatever `draw` draws stays inside `box`. */
  async within(box: Box, draw: () => Promise<void>): Promise<void> {
    const { clip } = this;
    this.clip = box;
    await draw();
    this.clip = clip;
  }
}
