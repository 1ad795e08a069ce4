import { Brush, OPAQUE } from "./brush.ts";
import type { Box, Point, Size } from "./geometry.ts";
import { Palette, toRgba } from "./palette.ts";
import { scanRough, scanSmooth } from "./scan.ts";
import type { Sprite } from "./sprites.ts";

/** A design that repeats in both directions. */
export interface Pattern extends Size {
  readonly origin: Point;
  readonly colours: readonly string[];
  /** Which of the colours a pixel of the first repeat has. */
  at(x: number, y: number): number;
}

const modulo = (value: number, period: number) => ((value % period) + period) % period;

/**
 * A picture as PNG stores it: a palette, and one byte for each pixel.
 * Drawing straight into that form spares reading a whole canvas back and cutting it to 256 colours, which costs more than the drawing.
 */
export class Bitmap implements Size {
  readonly width: number;
  readonly height: number;
  readonly palette: Palette;
  /** Each row begins with a zero, PNG's "no filter": flat colours repeat exactly, and a filter would only spoil that. */
  readonly rows: Uint8Array;
  /** Nothing is drawn outside this. Whole pixels. */
  clip: Box;

  /** `colours` are sure of a place in the palette. The first is the background. */
  constructor({ width, height }: Size, colours: readonly string[]) {
    this.width = width;
    this.height = height;
    this.rows = new Uint8Array((width + 1) * height);
    this.clip = { x: 0, y: 0, width, height };
    this.palette = new Palette(colours.map(toRgba));
  }

  /** Fills whole pixels. */
  fillRect(box: Box, colour: string): void {
    const { clip } = this;
    const left = Math.max(clip.x, Math.round(box.x));
    const right = Math.min(clip.x + clip.width, Math.round(box.x + box.width));
    const bottom = Math.min(clip.y + clip.height, Math.round(box.y + box.height));
    const brush = new Brush(this.rows, this.palette, toRgba(colour));
    for (let y = Math.max(clip.y, Math.round(box.y)); y < bottom && left < right; y++) {
      brush.span(this.#offset(left, y), this.#offset(right, y));
    }
  }

  fillConvex(points: readonly Point[], colour: string): void {
    scanSmooth(points, this.clip, this.width + 1, new Brush(this.rows, this.palette, toRgba(colour)));
  }

  /** Fills a convex polygon with a colour so faint that its edge needs no smoothing. */
  wash(points: readonly Point[], colour: string): void {
    const brush = new Brush(this.rows, this.palette, toRgba(colour));
    scanRough(points, this.clip, (y, left, right) => brush.span(this.#offset(left, y), this.#offset(right, y)));
  }

  /** Fills a convex polygon with a pattern. Its edge is not smoothed. */
  tile(points: readonly Point[], pattern: Pattern): void {
    const indexes = pattern.colours.map((colour) => this.palette.flat(toRgba(colour)));
    const lines = Array.from({ length: pattern.height }, (_, y) => {
      const line = new Uint8Array(this.width);
      for (let x = 0; x < pattern.width; x++)
        line[x] = indexes[pattern.at(modulo(x - pattern.origin.x, pattern.width), y)] ?? 0;
      for (let done = pattern.width; done < line.length; done *= 2) line.copyWithin(done, 0, done);
      return line;
    });
    scanRough(points, this.clip, (y, left, right) => {
      const line = lines[modulo(y - pattern.origin.y, pattern.height)] as Uint8Array;
      this.rows.set(line.subarray(left, right), this.#offset(left, y));
    });
  }

  /** `corner` is in whole pixels. */
  blit({ runs, pixels, mainColours }: Sprite, corner: Point): void {
    const { rows, palette, clip } = this;
    for (const colour of mainColours) palette.favour(colour);
    // `| 0` keeps the loop in integers: points and boxes hold fractions elsewhere, so V8 stores them as doubles.
    const stride = (this.width + 1) | 0;
    const origin = this.#offset(corner.x, corner.y);
    const left = (clip.x - corner.x) | 0;
    const top = (clip.y - corner.y) | 0;
    const right = (left + clip.width) | 0;
    const bottom = (top + clip.height) | 0;
    let lastColour = 0;
    let lastIndex = 0;
    for (let run = 0, first = 0; run < runs.length; run += 3) {
      const x = runs[run] as number;
      const y = runs[run + 1] as number;
      const length = runs[run + 2] as number;
      const shift = origin + y * stride + x - first;
      const end = y < top || y >= bottom ? 0 : first + Math.min(length, right - x);
      for (let at = first + Math.max(0, left - x); at < end; at++) {
        const colour = pixels[at] as number;
        if (colour === lastColour) {
          rows[shift + at] = lastIndex;
        } else if (colour >>> 24 === OPAQUE) {
          lastColour = colour;
          lastIndex = palette.near(colour);
          rows[shift + at] = lastIndex;
        } else {
          rows[shift + at] = palette.near(palette.mix(rows[shift + at] as number, colour, colour >>> 24));
        }
      }
      first += length;
    }
  }

  #offset(x: number, y: number): number {
    return (y * (this.width + 1) + 1 + x) | 0;
  }
}
