import type { Area } from "../../game/field.ts";
import { boundsOf } from "../../raster/geometry.ts";
import type { Pen } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import { sprite } from "../../raster/sprites.ts";
import { Camera } from "../camera.ts";

const BLEED = 3;

/** Something that stands on whole tiles, and looks the same wherever it stands. */
export interface Model {
  readonly name: string;
  /** No part of it is higher than this, in tiles. */
  readonly height: number;
  draw(pen: Pen, camera: Camera, area: Area): void;
}

export function stampModel(sheet: Sheet, camera: Camera, model: Model, area: Area): void {
  const bounds = boundsOf([...camera.corners(area), ...camera.corners(area, model.height)]);
  const corner = { x: Math.floor(bounds.x) - BLEED, y: Math.floor(bounds.y) - BLEED };
  const size = { width: bounds.width + 2 * BLEED, height: bounds.height + 2 * BLEED };
  // At an odd scale every other tile lies half a pixel lower, and gets a sprite of its own.
  const anchor = camera.at(area);
  const local = { x: anchor.x - corner.x, y: anchor.y - corner.y };
  const key = `${model.name} ${area.width} ${camera.view} ${camera.scale} ${local.x} ${local.y}`;
  const draw = (pen: Pen) => model.draw(pen, Camera.pinning(camera.view, camera.scale, area, local), area);
  sheet.blit(sprite(key, size, draw), corner);
}
