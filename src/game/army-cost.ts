import type { Unit } from "../cas/model.ts";
import { type Count, groupBy } from "./tally.ts";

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
  /** For a player who has no captain yet. */
  readonly gold: number;
  readonly arms: readonly Count<Arm>[];
}

export function armyCost(units: readonly Unit[]): ArmyCost {
  const byType = groupBy(units, ({ type }) => type);
  const priced = [...byType].flatMap(([type, { length }]) => (PRICES[type] ? [{ ...PRICES[type], length }] : []));
  const captains = byType.get("captain")?.length ?? 0;
  return {
    gold: priced.reduce((sum, { gold, length }) => sum + gold * length, (CAPTAIN_STEP * captains * (captains + 1)) / 2),
    arms: ARMS.map((type) => ({
      type,
      count: priced.reduce((sum, { arms, length }) => sum + (arms.includes(type) ? length : 0), 0),
    })).filter(({ count }) => count > 0),
  };
}
