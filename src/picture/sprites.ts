import type { Area } from "../game/field.ts";
import { Camera } from "./camera.ts";
import { type Context, createLayer } from "./canvas.ts";
import { boundsOf, type Size } from "./geometry.ts";
import { Pen } from "./pen.ts";

const MOST_CACHED_PIXELS = 2_000_000;
const BLEED = 3;

const cache = new Map<string, Context>();
let cachedPixels = 0;

/** A small drawing that is made once and stamped often, which is several times as fast as drawing it each time. */
export function sprite(key: string, size: Size, draw: (pen: Pen) => void): Context {
  const cached = cache.get(key);
  if (cached) return cached;
  if (cachedPixels > MOST_CACHED_PIXELS) {
    cache.clear();
    cachedPixels = 0;
  }
  const layer = createLayer(size.width, size.height);
  draw(new Pen(layer));
  cache.set(key, layer);
  cachedPixels += size.width * size.height;
  return layer;
}

/** Something that stands on whole tiles, and looks the same wherever it stands. */
export interface Model {
  readonly name: string;
  /** No part of it is higher than this, in tiles. */
  readonly height: number;
  draw(pen: Pen, camera: Camera, area: Area): void;
}

export function stampModel(pen: Pen, camera: Camera, model: Model, area: Area): void {
  const bounds = boundsOf([...camera.corners(area), ...camera.corners(area, model.height)]);
  const corner = { x: Math.floor(bounds.x) - BLEED, y: Math.floor(bounds.y) - BLEED };
  const size = { width: Math.ceil(bounds.width) + 2 * BLEED, height: Math.ceil(bounds.height) + 2 * BLEED };
  // At an odd scale every other tile lies half a pixel lower, and gets a sprite of its own.
  const anchor = camera.at(area);
  const local = { x: anchor.x - corner.x, y: anchor.y - corner.y };
  const key = `${model.name} ${area.width} ${camera.view} ${camera.scale} ${local.x} ${local.y}`;
  const draw = (spritePen: Pen) => model.draw(spritePen, Camera.pinning(camera.view, camera.scale, area, local), area);
  pen.image(sprite(key, size, draw), corner);
}
