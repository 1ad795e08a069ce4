import type { Defender } from "../cas/model.ts";
import { type Area, centreOf } from "../game/field.ts";
import type { Point } from "../raster/geometry.ts";
import type { Pen } from "../raster/pen.ts";
import { type Sprite, sprite } from "../raster/sprites.ts";
import type { Camera } from "./camera.ts";
import type { Model } from "./map/models.ts";
import { COLOURS, shaded, TROOP_COLOURS } from "./theme.ts";

type Outline = readonly (readonly [x: number, y: number])[];

const ring = (corners: number, radiusOf: (corner: number) => number): Outline =>
  Array.from({ length: corners }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / corners;
    return [Math.sin(angle) * radiusOf(corner), -Math.cos(angle) * radiusOf(corner)];
  });

/** Each troop's shape, within a radius of about 1. */
// biome-ignore format: one shape a line
const OUTLINES: Readonly<Record<Defender["type"], Outline>> = {
  peasant: ring(24, () => 0.8),
  archer: [[0, -1.05], [1, 0.75], [-1, 0.75]],
  pikeman: [[0, -1.15], [0.85, 0], [0, 1.15], [-0.85, 0]],
  swordsman: [[-0.82, -0.85], [0.82, -0.85], [0.82, 0.2], [0.5, 0.72], [0, 1.05], [-0.5, 0.72], [-0.82, 0.2]],
  catapult: [[-1, -0.65], [1, -0.65], [1, 0.65], [-1, 0.65]],
  captain: ring(10, (corner) => (corner % 2 ? 0.55 : 1.2)),
  oilPot: [[0, -1.15], [0.7, 0], [0.78, 0.45], [0.45, 0.9], [0, 1], [-0.45, 0.9], [-0.78, 0.45], [-0.7, 0]],
  unknown: ring(6, () => 0.9),
};

/** A sprite that is drawn round its middle. */
export function glyph(name: string, radius: number, draw: (pen: Pen, middle: Point, radius: number) => void): Sprite {
  const rounded = Math.round(radius * 2) / 2;
  const half = Math.ceil(rounded * 1.3) + 2;
  return sprite(`${name} ${rounded}`, { width: 2 * half, height: 2 * half }, (pen) =>
    draw(pen, { x: half, y: half }, rounded),
  );
}

function drawShape(pen: Pen, type: Defender["type"], { x, y }: Point, radius: number): void {
  const points = OUTLINES[type].map(([dx, dy]) => ({ x: x + dx * radius, y: y + dy * radius }));
  pen.polygon(points, { stroke: COLOURS.ink, width: Math.max(1.5, radius / (type === "captain" ? 3 : 4)) });
  pen.polygon(points, { fill: TROOP_COLOURS[type] });
}

export const troopSprite = (type: Defender["type"], radius: number) =>
  glyph(type, radius, (pen, middle, size) => drawShape(pen, type, middle, size));

export type Stance = Pick<Defender, "aggressive" | "reinforcement">;

/** A defender stands on a dark token: red-rimmed if aggressive, square if a reinforcement. */
export const defenderSprite = (
  type: Defender["type"] | undefined,
  { aggressive, reinforcement }: Stance,
  radius: number,
) =>
  glyph(`defender ${type} ${aggressive} ${reinforcement}`, radius, (pen, middle, size) => {
    const box = { x: middle.x - size, y: middle.y - size, width: 2 * size, height: 2 * size };
    const rim = aggressive ? { stroke: COLOURS.danger, width: size / 3.5 } : { stroke: COLOURS.text, width: size / 8 };
    pen.roundRect(box, reinforcement ? size / 6 : size, { fill: COLOURS.ink, ...rim });
    if (type) drawShape(pen, type, middle, size * 0.68);
  });

export const leftOutSprite = (radius: number) =>
  glyph("left out", radius, (pen, { x, y }, size) => {
    const arm = size * 0.45;
    pen.circle({ x, y }, size, { fill: COLOURS.danger, stroke: COLOURS.white, width: size / 7 });
    for (const slope of [arm, -arm]) {
      pen.line(
        [
          { x: x - arm, y: y - slope },
          { x: x + arm, y: y + slope },
        ],
        { stroke: COLOURS.white, width: size / 4 },
      );
    }
  });

export const CATAPULT: Model = { name: "catapult", height: 0.3, draw: drawCatapult };

/** A platform that fills the footprint, with the throwing arm along its longer side. */
function drawCatapult(pen: Pen, camera: Camera, footprint: Area): void {
  const gap = 0.12;
  const deck = {
    x: footprint.x + gap,
    y: footprint.y + gap,
    width: footprint.width - 2 * gap,
    height: footprint.height - 2 * gap,
  };
  const thickness = 0.24;
  const dark = shaded(TROOP_COLOURS.catapult, 0.42);
  pen.polygon(camera.corners(deck), { fill: dark });
  pen.polygon(camera.corners(deck, thickness), { fill: TROOP_COLOURS.catapult });

  const middle = centreOf(footprint);
  const [dx, dy] = footprint.width > footprint.height ? [1, 0] : [0, -1];
  const point = (along: number, across: number) =>
    camera.at({ x: middle.x + dx * along + dy * across, y: middle.y + dy * along + dx * across }, thickness);
  const beam = { stroke: dark, width: Math.max(1, camera.scale / 6) };
  pen.line([point(-1, 0), point(0.7, 0)], beam);
  pen.line([point(-0.5, -0.55), point(-0.5, 0.55)], beam);
  pen.ellipse(point(0.7, 0), camera.radii(0.36), { fill: dark });
}
