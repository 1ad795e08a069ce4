import { OPAQUE } from "./brush.ts";
import { createLayer } from "./canvas.ts";
import type { Size } from "./geometry.ts";
import { Pen } from "./pen.ts";

/** A small drawing, without its transparent pixels. */
export interface Sprite extends Size {
  /** x, y and length of each horizontal run of pixels. */
  readonly runs: Uint16Array;
  /** The runs' pixels, one after the other. */
  readonly pixels: Int32Array;
  /** The solid colours that cover an area, rather than an edge. */
  readonly mainColours: readonly number[];
}

const MOST_CACHED_BYTES = 16_000_000;
/** What a sprite's key and objects take, roughly. */
const OVERHEAD_BYTES = 600;
const FAINTEST_ALPHA = 8;

/** The least recently used comes first. */
const cache = new Map<string, Sprite>();
let cachedBytes = 0;
const bytesOf = ({ runs, pixels }: Sprite) => runs.byteLength + pixels.byteLength + OVERHEAD_BYTES;

/** Has the canvas draw something once, for all the pictures that ask for it by the same key. */
export function sprite(key: string, size: Size, draw: (pen: Pen) => void): Sprite {
  let found = cache.get(key);
  if (!found) {
    found = drawSprite({ width: Math.ceil(size.width), height: Math.ceil(size.height) }, draw);
    cachedBytes += bytesOf(found);
    for (const [oldKey, old] of cache) {
      if (cachedBytes <= MOST_CACHED_BYTES) break;
      cache.delete(oldKey);
      cachedBytes -= bytesOf(old);
    }
  }
  cache.delete(key);
  cache.set(key, found);
  return found;
}

function drawSprite({ width, height }: Size, draw: (pen: Pen) => void): Sprite {
  const layer = createLayer(width, height);
  draw(new Pen(layer));
  const { data } = layer.getImageData(0, 0, width, height);
  const all = new Int32Array(data.buffer, data.byteOffset, width * height);
  const isShown = (x: number, y: number) => (all[y * width + x] as number) >>> 24 >= FAINTEST_ALPHA;

  const runs: number[] = [];
  let kept = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const start = x;
      while (x < width && isShown(x, y)) x++;
      if (x === start) continue;
      runs.push(start, y, x - start);
      all.copyWithin(kept, y * width + start, y * width + x);
      kept += x - start;
    }
  }
  const pixels = all.slice(0, kept);
  return { width, height, runs: new Uint16Array(runs), pixels, mainColours: mainColoursOf(pixels) };
}

function mainColoursOf(pixels: Int32Array): number[] {
  const isFlat = (colour: number, at: number) =>
    colour >>> 24 === OPAQUE && colour === pixels[at + 1] && colour === pixels[at + 4];
  return [...new Set(pixels.filter(isFlat))];
}
