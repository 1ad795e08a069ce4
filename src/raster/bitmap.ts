import { OPAQUE, toRgba } from "./colour.ts";
import type { Box, Point, Size } from "./geometry.ts";
import { Palette } from "./palette.ts";
import { scanRough, scanSmooth } from "./scan.ts";
import type { Sprite } from "./sprites.ts";

/** A design that repeats in both directions. */
export interface Pattern extends Size {
  readonly origin: Point;
  readonly colours: readonly string[];
  /** Which of the colours a pixel of the first repeat has. */
  at(x: number, y: number): number;
}

/** Marks a sprite's colour that has to be blended with what lies under it. */
const SEE_THROUGH = -1;

const modulo = (value: number, period: number) => ((value % period) + period) % period;

/**
 * A picture as PNG stores it: a palette, and one byte for each pixel.
 * Drawing straight into that form spares reading a whole canvas back and cutting it to 256 colours, which costs more than the drawing.
 * Every colour is solid: one laid over another would need a place in the palette for each pair, and change with what lies under it.
 */
export class Bitmap implements Size {
  readonly width: number;
  readonly height: number;
  readonly palette = new Palette();
  /** Each row begins with a zero, PNG's "no filter": flat colours repeat exactly, and a filter would only spoil that. */
  readonly rows: Uint8Array;
  /** Nothing is drawn outside this box, which is in whole pixels. */
  clip: Box;
  /** A detailed picture repeats itself too little to come out small unless it is packed harder. */
  isDetailed = false;

  readonly #places = new Map<Sprite, Int16Array>();

  constructor({ width, height }: Size, background: string) {
    this.width = width;
    this.height = height;
    this.rows = new Uint8Array((width + 1) * height);
    this.clip = { x: 0, y: 0, width, height };
    this.palette.exact(toRgba(background));
  }

  fillRect(box: Box, colour: string): void {
    const { clip } = this;
    const left = Math.max(clip.x, Math.round(box.x));
    const right = Math.min(clip.x + clip.width, Math.round(box.x + box.width));
    const bottom = Math.min(clip.y + clip.height, Math.round(box.y + box.height));
    const index = this.palette.exact(toRgba(colour));
    for (let y = Math.max(clip.y, Math.round(box.y)); y < bottom && left < right; y++) {
      this.rows.fill(index, this.#offset(left, y), this.#offset(right, y));
    }
  }

  fillConvex(points: readonly Point[], colour: string): void {
    const { rows, palette } = this;
    const rgba = toRgba(colour);
    const index = palette.exact(rgba);
    scanSmooth(points, this.clip, this.width + 1, {
      span(start, end) {
        for (let at = start; at < end; at++) rows[at] = index;
      },
      edge(at, coverage) {
        if (coverage > 0) rows[at] = palette.blend(rows[at] as number, rgba, (OPAQUE * coverage + 0.5) | 0);
      },
    });
  }

  /** Fills a convex polygon with a colour so near its surroundings that its edge needs no smoothing. */
  fillRough(points: readonly Point[], colour: string): void {
    const index = this.palette.exact(toRgba(colour));
    scanRough(points, this.clip, (y, left, right) =>
      this.rows.fill(index, this.#offset(left, y), this.#offset(right, y)),
    );
  }

  /** Fills a convex polygon with a pattern. Its edge is not smoothed. */
  tile(points: readonly Point[], pattern: Pattern): void {
    const indexes = pattern.colours.map((colour) => this.palette.exact(toRgba(colour)));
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
  blit(sprite: Sprite, corner: Point): void {
    const { rows, palette, clip } = this;
    const { runs, pixels, colours } = sprite;
    const places = this.#placesOf(sprite);
    // `| 0` keeps the loop in integers: points and boxes hold fractions elsewhere, so V8 stores them as doubles.
    const stride = (this.width + 1) | 0;
    const origin = this.#offset(corner.x, corner.y);
    const left = (clip.x - corner.x) | 0;
    const top = (clip.y - corner.y) | 0;
    const right = (left + clip.width) | 0;
    const bottom = (top + clip.height) | 0;

    for (let run = 0, first = 0; run < runs.length; run += 3) {
      const x = runs[run] as number;
      const y = runs[run + 1] as number;
      const length = runs[run + 2] as number;
      const shift = origin + y * stride + x - first;
      const end = y < top || y >= bottom ? 0 : first + Math.min(length, right - x);
      for (let at = first + Math.max(0, left - x); at < end; at++) {
        const place = places[pixels[at] as number] as number;
        if (place === SEE_THROUGH) {
          const colour = colours[pixels[at] as number] as number;
          rows[shift + at] = palette.blend(rows[shift + at] as number, colour, colour >>> 24);
        } else {
          rows[shift + at] = place;
        }
      }
      first += length;
    }
  }

  /** Where each of a sprite's colours is in this picture's palette. */
  #placesOf(sprite: Sprite): Int16Array {
    let places = this.#places.get(sprite);
    if (!places) {
      const { colours, namedColours } = sprite;
      places = new Int16Array(colours.length);
      for (let at = 0; at < colours.length; at++) {
        const colour = colours[at] as number;
        if (at < namedColours) places[at] = this.palette.exact(colour);
        else places[at] = colour >>> 24 === OPAQUE ? this.palette.near(colour) : SEE_THROUGH;
      }
      this.#places.set(sprite, places);
    }
    return places;
  }

  #offset(x: number, y: number): number {
    return (y * (this.width + 1) + 1 + x) | 0;
  }
}
