import { type Context, FONTS } from "./canvas.ts";
import type { Box, Point, Size } from "./geometry.ts";

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
}

export interface Lettering {
  readonly size: number;
  readonly colour?: string;
  readonly bold?: boolean;
  readonly align?: "left" | "center" | "right";
  /** A longer text is set smaller, never cut. */
  readonly maxWidth?: number;
}

/** Half the height of the font's capitals, as a share of its size. */
const HALF_CAP_HEIGHT = 0.345;

/** Draws whole shapes in one call each, so that no state leaks from one to the next. */
export class Pen {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
    context.lineJoin = "round";
  }

  rect({ x, y, width, height }: Box, fill: string): void {
    this.#context.fillStyle = fill;
    this.#context.fillRect(x, y, width, height);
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

  image({ canvas }: Context, { x, y }: Point): void {
    this.#context.drawImage(canvas, x, y);
  }

  /** Centres an image on a whole pixel, which keeps it sharp. */
  stamp(image: Context, { x, y }: Point): void {
    this.image(image, { x: Math.round(x - image.canvas.width / 2), y: Math.round(y - image.canvas.height / 2) });
  }

  /** Fills a polygon with copies of an image, one of which has its corner at `origin`. */
  tile(points: readonly Point[], { canvas }: Context, origin: Point): void {
    const context = this.#context;
    this.#trace(points);
    context.save();
    context.translate(origin.x, origin.y);
    context.imageSmoothingEnabled = false;
    context.fillStyle = context.createPattern(canvas, "repeat") ?? "transparent";
    context.fill();
    context.restore();
  }

  measure(text: string, { size, bold }: Lettering): number {
    this.#setFont(size, bold);
    return this.#context.measureText(text).width;
  }

  /** `at.y` is the middle of the capitals. */
  text(text: string, at: Point, lettering: Lettering): void {
    const { colour = "#ffffff", align = "left", bold, maxWidth } = lettering;
    const fit = maxWidth ? Math.min(1, maxWidth / this.measure(text, lettering)) : 1;
    const size = Math.max(1, Math.floor(lettering.size * fit));
    this.#setFont(size, bold);
    this.#context.textAlign = align;
    this.#context.fillStyle = colour;
    this.#context.fillText(text, Math.round(at.x), Math.round(at.y + size * HALF_CAP_HEIGHT));
  }

  /** Whatever `draw` draws stays inside `box`. */
  within({ x, y, width, height }: Box, draw: () => void): void {
    this.#context.save();
    this.#context.beginPath();
    this.#context.rect(x, y, width, height);
    this.#context.clip();
    draw();
    this.#context.restore();
  }

  #setFont(size: number, bold?: boolean): void {
    this.#context.font = `${size}px "${bold ? FONTS.bold : FONTS.regular}"`;
  }

  #trace(points: readonly Point[]): void {
    this.#context.beginPath();
    for (const { x, y } of points) this.#context.lineTo(x, y);
  }

  #paint({ fill, stroke, width = 1, dash }: Paint): void {
    const context = this.#context;
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (!stroke) return;
    context.strokeStyle = stroke;
    context.lineWidth = width;
    if (dash) context.setLineDash([...dash]);
    context.stroke();
    if (dash) context.setLineDash([]);
  }
}
