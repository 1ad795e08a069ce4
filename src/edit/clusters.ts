import type { Position, Unit } from "../cas/model.ts";
import { square, tileKey, tilesOf } from "../game/field.ts";

/** A gap of one tile does not part a group. Catapults stand further apart, by their size. */
const REACH = { soldier: 2, catapult: 3 };

/** Numbers the groups that units stand in, and gives each unit's. */
export function clustersOf(units: readonly Unit[]): Map<Unit, number> {
  const unvisited = new Map(units.map((unit) => [tileKey(unit.position), unit]));
  const clusters = new Map<Unit, number>();
  for (const [cluster, first] of units.entries()) {
    const found = unvisited.delete(tileKey(first.position)) ? [first] : [];
    for (const unit of found) {
      clusters.set(unit, cluster);
      const reach = REACH[unit.type === "catapult" ? "catapult" : "soldier"];
      for (const tile of tilesOf(square({ x: unit.position.x - reach, y: unit.position.y - reach }, 2 * reach + 1))) {
        const neighbour = unvisited.get(tileKey(tile));
        if (neighbour && unvisited.delete(tileKey(tile))) found.push(neighbour);
      }
    }
  }
  return clusters;
}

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
