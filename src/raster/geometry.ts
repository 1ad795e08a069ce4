/** A place in the picture, in pixels. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Point, Size {}

export const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

export const middleOf = (box: Box): Point => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

export const boxAround = ({ x, y }: Point, { width, height }: Size): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

export const shrunk = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x + by,
  y: y + by,
  width: width - 2 * by,
  height: height - 2 * by,
});

export const clampInto = (box: Box, { x, y }: Point): Point => ({
  x: clamp(x, box.x, box.x + box.width),
  y: clamp(y, box.y, box.y + box.height),
});

export const overlaps = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** How far a point lies from the nearest part of a box. */
export function distanceTo(box: Box, point: Point): number {
  const nearest = clampInto(box, point);
  return Math.hypot(nearest.x - point.x, nearest.y - point.y);
}

export function boundsOf(points: readonly Point[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Point[] {
  const turnsLeft = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
  const half = (sorted: readonly Point[]) => {
    const chain: Point[] = [];
    for (const point of sorted) {
      while (chain.length > 1 && !turnsLeft(chain.at(-2) as Point, chain.at(-1) as Point, point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [...half(sorted), ...half(sorted.reverse())];
}

export type Segment = readonly [from: Point, to: Point];

const sideOfLine = ([from, to]: Segment, { x, y }: Point) =>
  (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);

export const crosses = (a: Segment, b: Segment) =>
  sideOfLine(a, b[0]) * sideOfLine(a, b[1]) < 0 && sideOfLine(b, a[0]) * sideOfLine(b, a[1]) < 0;

/** A line through a box crosses one of its diagonals. */
export const passesThrough = (line: Segment, { x, y, width, height }: Box) =>
  crosses(line, [
    { x, y },
    { x: x + width, y: y + height },
  ]) ||
  crosses(line, [
    { x: x + width, y },
    { x, y: y + height },
  ]);

/** The item that lies nearest to the middle of them all. */
export function mostCentral<Item>(items: readonly Item[], pointOf: (item: Item) => Point): Item {
  const middle = middleOf(boundsOf(items.map(pointOf)));
  const distanceOf = (item: Item) => Math.hypot(pointOf(item).x - middle.x, pointOf(item).y - middle.y);
  return items.reduce((best, item) => (distanceOf(item) < distanceOf(best) ? item : best));
}
