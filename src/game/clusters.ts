import type { Position } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { tileKey } from "./field.ts";

/** Sorts things into the groups that they stand in. Each reaches its neighbours within so many tiles along both axes. */
export function clustersOf<Item extends { readonly position: Position }>(
  items: readonly Item[],
  reachOf: (item: Item) => number,
): Item[][] {
  const unvisited = groupBy(items, ({ position }) => tileKey(position));
  const moveInto = (cluster: Item[], tile: Position) => {
    const key = tileKey(tile);
    const found = unvisited.get(key);
    if (!found) return;
    unvisited.delete(key);
    cluster.push(...found);
  };
  const clusters: Item[][] = [];
  for (const first of items) {
    const cluster: Item[] = [];
    moveInto(cluster, first.position);
    for (const item of cluster) {
      if (unvisited.size === 0) break;
      const { x, y } = item.position;
      const reach = reachOf(item);
      for (let dy = -reach; dy <= reach; dy++)
        for (let dx = -reach; dx <= reach; dx++) moveInto(cluster, { x: x + dx, y: y + dy });
    }
    if (cluster.length > 0) clusters.push(cluster);
  }
  return clusters;
}
