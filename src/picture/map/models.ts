import type { Area } from "../../game/field.ts";
import { boundsOf, type Point } from "../../raster/geometry.ts";
import type { Pen } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import { type Sprite, sprite } from "../../raster/sprites.ts";
import { Camera } from "../camera.ts";

const BLEED = 3;

/** Something that stands on whole tiles, and looks the same wherever it stands. */
export interface Model {
  readonly name: string;
  /** No part of the model is higher than this, in tiles. */
  readonly height: number;
  draw(pen: Pen, camera: Camera, area: Area): void;
}

/** Draws one model in many places, and works out its sprite only once for each of its few shapes. */
export function stamperFor(sheet: Sheet, camera: Camera, model: Model): (area: Area) => void {
  const known = new Map<number, { image: Sprite; offset: Point }>();
  return (area) => {
    const anchor = camera.at(area);
    // At an odd scale every other tile lies half a pixel lower, and gets a sprite of its own.
    const variant = area.width + Math.abs(anchor.y % 1);
    const { image, offset } = known.get(variant) ?? spriteOf(camera, model, area);
    known.set(variant, { image, offset });
    sheet.blit(image, { x: anchor.x - offset.x, y: anchor.y - offset.y });
  };
}

function spriteOf(camera: Camera, model: Model, area: Area): { image: Sprite; offset: Point } {
  const bounds = boundsOf([...camera.corners(area), ...camera.corners(area, model.height)]);
  const anchor = camera.at(area);
  const offset = { x: anchor.x - Math.floor(bounds.x) + BLEED, y: anchor.y - Math.floor(bounds.y) + BLEED };
  const shape = { width: bounds.width + 2 * BLEED, height: bounds.height + 2 * BLEED, isCrisp: true };
  const key = `${model.name} ${area.width} ${camera.view} ${camera.scale} ${offset.x} ${offset.y}`;
  const draw = (pen: Pen) => model.draw(pen, Camera.pinning(camera.view, camera.scale, area, offset), area);
  return { image: sprite(key, shape, draw), offset };
}
