import { LRUCache } from "lru-cache";
import { createLayer } from "./canvas.ts";
import { OPAQUE, type Rgba, toRgba } from "./colour.ts";
import type { Size } from "./geometry.ts";
import { Pen } from "./pen.ts";

/** A small drawing, without its transparent pixels. */
export interface Sprite extends Size {
  /** x, y and length of each horizontal run of pixels. */
  readonly runs: Uint16Array;
  /** The runs' pixels, one after the other, as indexes into `colours`. */
  readonly pixels: Uint16Array;
  /** The colours that the drawing named come first, and then the blends on its edges. */
  readonly colours: Int32Array;
  readonly namedColours: number;
}

export interface SpriteShape extends Size {
  /** A crisp outline is not smoothed. It then repeats exactly wherever it stands, which is quick to draw and packs well. */
  readonly isCrisp?: boolean;
}

/** What a sprite's key and objects take, roughly. */
const OVERHEAD_BYTES = 800;
const FAINTEST_ALPHA = { smooth: 16, crisp: 112 };

const cache = new LRUCache<string, Sprite>({
  maxSize: 8_000_000,
  sizeCalculation: ({ runs, pixels, colours }) =>
    runs.byteLength + pixels.byteLength + colours.byteLength + OVERHEAD_BYTES,
});

/** Has the canvas draw something once, for all the pictures that ask for it by the same key. */
export function sprite(key: string, shape: SpriteShape, draw: (pen: Pen) => void): Sprite {
  let found = cache.get(key);
  if (!found) {
    found = drawSprite(shape, draw);
    cache.set(key, found);
  }
  return found;
}

/** Sixteen steps for each channel are plenty for an edge, and leave a sprite few colours. */
const coarse = (colour: Rgba) => (colour & 0xf0f0f0f0) | ((colour >>> 4) & 0x0f0f0f0f);

function drawSprite(shape: SpriteShape, draw: (pen: Pen) => void): Sprite {
  const width = Math.ceil(shape.width);
  const height = Math.ceil(shape.height);
  const layer = createLayer(width, height);
  const pen = new Pen(layer);
  draw(pen);
  const { data } = layer.getImageData(0, 0, width, height);
  const all = new Int32Array(data.buffer, data.byteOffset, width * height);
  const faintest = FAINTEST_ALPHA[shape.isCrisp ? "crisp" : "smooth"];
  const isShown = (x: number, y: number) => (all[y * width + x] as number) >>> 24 >= faintest;

  const named = [...pen.colours].map(toRgba).filter((colour) => colour >>> 24 === OPAQUE);
  const indexes = new Map(named.map((colour, index) => [colour, index]));
  const indexOf = (pixel: Rgba) => {
    const drawn = shape.isCrisp ? pixel | (OPAQUE << 24) : pixel;
    const colour = indexes.has(drawn) ? drawn : coarse(drawn);
    if (!indexes.has(colour)) indexes.set(colour, indexes.size);
    return indexes.get(colour) as number;
  };

  const runs: number[] = [];
  const pixels: number[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const start = x;
      for (; x < width && isShown(x, y); x++) pixels.push(indexOf(all[y * width + x] as number));
      if (x > start) runs.push(start, y, x - start);
    }
  }
  return {
    width,
    height,
    runs: new Uint16Array(runs),
    pixels: new Uint16Array(pixels),
    colours: new Int32Array(indexes.keys()),
    namedColours: named.length,
  };
}
