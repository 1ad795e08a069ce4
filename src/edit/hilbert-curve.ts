import type { Position } from "../cas/model.ts";

/** A tile's place along a Hilbert curve, which never leaves a patch of ground before it has been all over it. */
export function curveIndex({ x, y }: Position): number {
  let index = 0;
  for (let half = 64; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const down = y & half ? 1 : 0;
    const quadrant = (3 * right) ^ down;
    index += half * half * quadrant;
    if (down) continue;
    // In the upper quadrants the curve is mirrored along a diagonal.
    if (right) {
      x = 127 - x;
      y = 127 - y;
    }
    [x, y] = [y, x];
  }
  return index;
}
