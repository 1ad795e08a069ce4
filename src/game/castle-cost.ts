import type { Piece } from "../cas/model.ts";
import type { Count } from "./tally.ts";

export const RESOURCES = ["wood", "stone", "iron", "gold"] as const;
type Resource = (typeof RESOURCES)[number];

type Needs = readonly [research: "fortification" | "defences", level: number] | "parish";

/** The Castle Designer's figures. The game's server sets the real ones. */
const PRICES: Readonly<Partial<Record<Piece["type"], readonly [number, Resource, seconds: number, Needs]>>> = {
  woodenWall: [20, "wood", 225, ["fortification", 1]],
  woodenGatehouse: [200, "wood", 3600, ["fortification", 1]],
  woodenTower: [200, "wood", 10_800, ["fortification", 2]],
  stoneWall: [100, "stone", 900, ["fortification", 3]],
  lookoutTower: [300, "stone", 14_400, ["fortification", 4]],
  smallTower: [800, "stone", 28_800, ["fortification", 5]],
  stoneGatehouse: [500, "stone", 7200, ["fortification", 6]],
  largeTower: [1500, "stone", 57_600, ["fortification", 7]],
  greatTower: [2500, "stone", 86_400, ["fortification", 8]],
  guardHouse: [400, "wood", 10_800, ["defences", 1]],
  killingPit: [100, "iron", 3600, ["defences", 2]],
  smelter: [400, "iron", 21_600, ["defences", 5]],
  moat: [20, "gold", 900, ["defences", 7]],
  ballistaTower: [10_000, "wood", 18_000, "parish"],
  turret: [2000, "stone", 14_400, "parish"],
  bombard: [1000, "iron", 43_200, "parish"],
};

/** What is left of the building time with Construction research at its last level. */
export const BEST_CONSTRUCTION = { level: 10, share: 0.4 };

export type CastleCost = Readonly<Record<Resource | "seconds", number>>;

export interface CastleNeeds {
  readonly fortification: number;
  readonly defences: number;
  /** The pieces that a parish building has to allow. */
  readonly parish: readonly Count<Piece["type"]>[];
}

export function priceCastle(counts: readonly Count<Piece["type"]>[]): { cost: CastleCost; needs: CastleNeeds } {
  const cost = { wood: 0, stone: 0, iron: 0, gold: 0, seconds: 0 };
  const needs = { fortification: 0, defences: 0, parish: [] as Count<Piece["type"]>[] };
  for (const { type, count } of counts) {
    const price = PRICES[type];
    if (!price) continue;
    const [amount, resource, seconds, need] = price;
    cost[resource] += amount * count;
    cost.seconds += seconds * count;
    if (need === "parish") {
      needs.parish.push({ type, count });
    } else {
      const [research, level] = need;
      needs[research] = Math.max(needs[research], level);
    }
  }
  return { cost, needs };
}
