import type { Box, Point } from "./geometry.ts";

/** Each row of pixels is measured at this many heights, which smooths an edge in as many steps or more. */
const SAMPLES = 4;

/** Takes offsets into rows that each begin with one spare byte. */
export interface ScanTarget {
  /** Pixels that the shape covers wholly, from `start` up to but not including `end`. */
  span(start: number, end: number): void;
  /** A pixel on the edge, with the share of it that is covered. */
  edge(at: number, coverage: number): void;
}

let lefts = new Float32Array(0);
let rights = new Float32Array(0);

/** Tells `target` which pixels within `clip` a convex polygon covers. */
export function scanConvex(points: readonly Point[], clip: Box, stride: number, target: ScanTarget): void {
  const top = Math.max(clip.y, Math.floor(Math.min(...points.map(({ y }) => y))));
  const bottom = Math.min(clip.y + clip.height, Math.ceil(Math.max(...points.map(({ y }) => y))));
  if (!(bottom > top)) return;
  traceOutline(points, top, (bottom - top) * SAMPLES);

  for (let y = top | 0, first = 0; y < bottom; y++, first += SAMPLES) {
    let outerLeft = Infinity;
    let innerLeft = -Infinity;
    let innerRight = Infinity;
    let outerRight = -Infinity;
    for (let sample = first; sample < first + SAMPLES; sample++) {
      outerLeft = Math.min(outerLeft, lefts[sample] as number);
      innerLeft = Math.max(innerLeft, lefts[sample] as number);
      innerRight = Math.min(innerRight, rights[sample] as number);
      outerRight = Math.max(outerRight, rights[sample] as number);
    }
    if (outerLeft > outerRight) continue;
    const row = (y * stride + 1) | 0;
    const end = Math.min(clip.x + clip.width, Math.ceil(outerRight)) | 0;
    for (let x = Math.max(clip.x, Math.floor(outerLeft)) | 0; x < end; ) {
      if (x >= innerLeft && x + 1 <= innerRight) {
        const right = Math.min(end, innerRight) | 0;
        target.span(row + x, row + right);
        x = right;
      } else {
        target.edge(row + x, coverageAt(x, first));
        x++;
      }
    }
  }
}

/** Notes how far left and right the polygon reaches at each sample height. */
function traceOutline(points: readonly Point[], top: number, count: number): void {
  if (lefts.length < count) [lefts, rights] = [new Float32Array(count), new Float32Array(count)];
  lefts.fill(Infinity, 0, count);
  rights.fill(-Infinity, 0, count);
  const firstSampleBelow = (y: number) => Math.min(count, Math.max(0, Math.ceil((y - top) * SAMPLES - 0.5)));
  for (const [index, from] of points.entries()) {
    const to = points[(index + 1) % points.length] as Point;
    const slope = (to.x - from.x) / (to.y - from.y);
    const end = firstSampleBelow(Math.max(from.y, to.y));
    for (let sample = firstSampleBelow(Math.min(from.y, to.y)); sample < end; sample++) {
      const x = from.x + (top + (sample + 0.5) / SAMPLES - from.y) * slope;
      if (x < (lefts[sample] as number)) lefts[sample] = x;
      if (x > (rights[sample] as number)) rights[sample] = x;
    }
  }
}

function coverageAt(x: number, first: number): number {
  let covered = 0;
  for (let sample = first; sample < first + SAMPLES; sample++) {
    covered += Math.max(0, Math.min(x + 1, rights[sample] as number) - Math.max(x, lefts[sample] as number));
  }
  return covered / SAMPLES;
}
