import type { Box, Point } from "./geometry.ts";

/** For a smooth edge, each row of pixels is measured at this many heights. */
const SAMPLES = 4;

/** Takes offsets into rows that each begin with one spare byte. */
export interface ScanTarget {
  /** Pixels that the shape covers wholly, from `start` up to but not including `end`. */
  span(start: number, end: number): void;
  /** A pixel on the edge, with the share of it that is covered. */
  edge(at: number, coverage: number): void;
}

/** How far left and right the polygon being scanned reaches, at each sample height. */
let lefts = new Float32Array(0);
let rights = new Float32Array(0);

/** Tells `span` which pixels within `clip` have their middle in a convex polygon. */
export function scanRough(
  points: readonly Point[],
  clip: Box,
  span: (y: number, left: number, right: number) => void,
): void {
  const { top, bottom } = traceOutline(points, clip, 1);
  for (let y = top; y < bottom; y++) {
    const left = Math.max(clip.x, Math.round(lefts[y - top] as number));
    const right = Math.min(clip.x + clip.width, Math.round(rights[y - top] as number));
    if (left < right) span(y, left | 0, right | 0);
  }
}

/** Tells `target` how much of each pixel within `clip` a convex polygon covers. */
export function scanSmooth(points: readonly Point[], clip: Box, stride: number, target: ScanTarget): void {
  const { top, bottom } = traceOutline(points, clip, SAMPLES);
  for (let y = top, first = 0; y < bottom; y++, first += SAMPLES) {
    let outerLeft = Infinity;
    let innerLeft = -Infinity;
    let innerRight = Infinity;
    let outerRight = -Infinity;
    for (let sample = first; sample < first + SAMPLES; sample++) {
      const left = lefts[sample] as number;
      const right = rights[sample] as number;
      if (left < outerLeft) outerLeft = left;
      if (left > innerLeft) innerLeft = left;
      if (right < innerRight) innerRight = right;
      if (right > outerRight) outerRight = right;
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

/** Fills `lefts` and `rights` for the rows that the polygon has within `clip`, and says which those are. */
function traceOutline(points: readonly Point[], clip: Box, samples: number): { top: number; bottom: number } {
  const heights = points.map(({ y }) => y);
  const top = Math.max(clip.y, Math.floor(Math.min(...heights))) | 0;
  const bottom = Math.min(clip.y + clip.height, Math.ceil(Math.max(...heights))) | 0;
  const count = Math.max(0, (bottom - top) * samples);
  if (lefts.length < count) {
    lefts = new Float32Array(count);
    rights = new Float32Array(count);
  }
  lefts.fill(Infinity, 0, count);
  rights.fill(-Infinity, 0, count);

  const firstSampleBelow = (y: number) => Math.min(count, Math.max(0, Math.ceil((y - top) * samples - 0.5))) | 0;
  for (const [index, from] of points.entries()) {
    const to = points[(index + 1) % points.length] as Point;
    const step = (to.x - from.x) / (to.y - from.y) / samples;
    const start = from.x + ((top - from.y) * samples + 0.5) * step;
    const end = firstSampleBelow(Math.max(from.y, to.y));
    for (let sample = firstSampleBelow(Math.min(from.y, to.y)); sample < end; sample++) {
      const x = start + sample * step;
      if (x < (lefts[sample] as number)) lefts[sample] = x;
      if (x > (rights[sample] as number)) rights[sample] = x;
    }
  }
  return { top, bottom };
}

function coverageAt(x: number, first: number): number {
  let covered = 0;
  for (let sample = first; sample < first + SAMPLES; sample++) {
    const left = lefts[sample] as number;
    const right = rights[sample] as number;
    const share = Math.min(right, x + 1) - Math.max(left, x);
    if (share > 0) covered += share;
  }
  return covered / SAMPLES;
}
