import type { Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import type { Count } from "./tally.ts";

const ARMS = ["bow", "pike", "sword", "armour", "catapult"] as const;
type Arm = (typeof ARMS)[number];

/** The weapons are the game client's. The gold is from wikis and guides, and a world may differ. */
const PRICES: Readonly<Partial<Record<Unit["type"], { readonly gold: number; readonly arms: readonly Arm[] }>>> = {
  peasant: { gold: 3, arms: [] },
  archer: { gold: 20, arms: ["bow"] },
  pikeman: { gold: 50, arms: ["pike", "armour"] },
  swordsman: { gold: 80, arms: ["sword", "armour"] },
  catapult: { gold: 200, arms: ["catapult"] },
};
/** Each captain costs this much more than the one before. */
const CAPTAIN_STEP = 1000;

export interface ArmyCost {
  /** The gold that a player pays who has no captain yet. */
  readonly gold: number;
  readonly arms: readonly Count<Arm>[];
}

export function armyCost(units: readonly Unit[]): ArmyCost {
  const byType = groupBy(units, ({ type }) => type);
  const priced = [...byType].flatMap(([type, same]) => (PRICES[type] ? [{ ...PRICES[type], count: same.length }] : []));
  const captains = byType.get("captain")?.length ?? 0;
  const captainGold = (CAPTAIN_STEP * captains * (captains + 1)) / 2;
  const troopGold = priced.reduce((sum, { gold, count }) => sum + gold * count, 0);
  const carrying = (arm: Arm) =>
    priced.filter(({ arms }) => arms.includes(arm)).reduce((sum, { count }) => sum + count, 0);
  return {
    gold: captainGold + troopGold,
    arms: ARMS.map((type) => ({ type, count: carrying(type) })).filter(({ count }) => count > 0),
  };
}
