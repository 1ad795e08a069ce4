import { LRUCache } from "lru-cache";
import { createLayer, FONTS, type Layer, pathOf, safeText } from "./canvas.ts";
import type { Box, Point, Size } from "./geometry.ts";

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly [on: number, off: number];
}

export interface Font {
  readonly size: number;
  readonly bold?: boolean;
}

const cssFont = ({ size, bold }: Font) => `${size}px "${bold ? FONTS.bold : FONTS.regular}"`;

const ruler = createLayer(1, 1);
const widths = new LRUCache<string, number>({ max: 5000 });

export function measure(text: string, font: Font): number {
  const key = `${cssFont(font)} ${text}`;
  const known = widths.get(key);
  if (known !== undefined) return known;

  ruler.font = cssFont(font);
  const { width } = ruler.measureText(safeText(text));
  widths.set(key, width);
  return width;
}

/** Draws a sprite on the canvas: whole shapes in one call each, so that no state leaks from one to the next. */
export class Pen {
  /** Every colour that the pen has drawn with. */
  readonly colours = new Set<string>();
  readonly #context: Layer;

  constructor(context: Layer) {
    this.#context = context;
    context.lineJoin = "round";
  }

  roundRect({ x, y, width, height }: Box, radius: number, paint: Paint): void {
    this.#context.beginPath();
    this.#context.roundRect(x, y, width, height, radius);
    this.#paint(paint);
  }

  polygon(points: readonly Point[], paint: Paint): void {
    this.#trace(points);
    this.#context.closePath();
    this.#paint(paint);
  }

  line(points: readonly Point[], paint: Omit<Paint, "fill">): void {
    this.#trace(points);
    this.#paint(paint);
  }

  ellipse({ x, y }: Point, radii: Size, paint: Paint): void {
    this.#context.beginPath();
    this.#context.ellipse(x, y, radii.width, radii.height, 0, 0, 2 * Math.PI);
    this.#paint(paint);
  }

  circle(centre: Point, radius: number, paint: Paint): void {
    this.ellipse(centre, { width: radius, height: radius }, paint);
  }

  /** Draws an SVG path whose origin is at `at`. A negative `scale.x` mirrors it. */
  path(svg: string, at: Point, scale: Point, paint: Paint): void {
    const context = this.#context;
    context.save();
    context.transform(scale.x, 0, 0, scale.y, at.x, at.y);
    context.lineCap = "round";
    this.#paint(paint, pathOf(svg));
    context.restore();
  }

  /** `start` is the left end of the baseline. */
  text(text: string, start: Point, font: Font, colour: string): void {
    this.#context.font = cssFont(font);
    this.colours.add(colour);
    this.#context.fillStyle = colour;
    this.#context.fillText(safeText(text), start.x, start.y);
  }

  #trace(points: readonly Point[]): void {
    this.#context.beginPath();
    for (const { x, y } of points) this.#context.lineTo(x, y);
  }

  #paint({ fill, stroke, width = 1, dash }: Paint, path?: ReturnType<typeof pathOf>): void {
    const context = this.#context;
    for (const colour of [fill, stroke]) if (colour) this.colours.add(colour);
    if (fill) {
      context.fillStyle = fill;
      if (path) context.fill(path);
      else context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash([...(dash ?? [])]);
      if (path) context.stroke(path);
      else context.stroke();
    }
  }
}
