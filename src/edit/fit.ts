import type { Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { type TROOP_TYPES, UNIT_TYPES } from "../game/army.ts";
import { deploy, footprintOf, Ground } from "../game/deploy.ts";
import { sideOf } from "../game/field.ts";
import { captainsByTime, delayHolds } from "../game/tactics.ts";
import { tally } from "../game/tally.ts";
import { clusterNumbers, thin } from "./thin.ts";

/** A count, or a share of the units that deploy. */
export type Limit = number | { readonly percent: number };

export type TroopCounts = { readonly [Type in (typeof TROOP_TYPES)[number]]?: Limit };

export interface Fit {
  /** The most of each type. One that is left out keeps its count. */
  readonly troops?: TroopCounts;
  /** The most units in all. */
  readonly size?: number;
}

/** Takes units out until the army fits. The rest stay as they are, where they are, in their order. */
export function fit(units: readonly Unit[], { troops = {}, size = Infinity }: Fit): Unit[] {
  const { placed, dropped } = deploy(units);
  const deployable = groupBy(placed, ({ type }) => type);
  const limitOf = (type: Unit["type"]) => {
    const limit = (type === "unknown" ? undefined : troops[type]) ?? Infinity;
    return typeof limit === "number" ? limit : Math.round(((deployable.get(type)?.length ?? 0) * limit.percent) / 100);
  };
  const withinLimits = new Map([...deployable].map(([type, same]) => [type, Math.min(same.length, limitOf(type))]));
  const counts = withinSize(withinLimits, size);

  const bands = clusterNumbers(placed);
  const kept = new Set(
    [...deployable].flatMap(([type, same]) => {
      const count = counts.get(type) ?? 0;
      return type === "captain" ? captainsByNeed(placed).slice(0, count) : thin(same, count, bands);
    }),
  );
  manEverySide(kept, placed, limitOf);
  // Units that would not deploy stay only as far as the limits leave room for them.
  const keptCounts = new Map(tally(UNIT_TYPES, [...kept]).map(({ type, count }) => [type, count]));
  for (const { unit } of dropped) {
    const count = keptCounts.get(unit.type) ?? 0;
    if (kept.size >= size || count >= limitOf(unit.type)) continue;
    kept.add(unit);
    keptCounts.set(unit.type, count + 1);
  }
  const fitted = withoutIntruders(
    units.filter((unit) => kept.has(unit)),
    new Set(placed),
  );
  // The first record tells what kind a file is, and an unknown code there could make it a castle.
  const hasNewUnknownFirst = fitted[0]?.type === "unknown" && fitted[0] !== units[0];
  if (!hasNewUnknownFirst) return fitted;
  const known = units.filter(({ type }) => type !== "unknown");
  return fit(known, { troops, size });
}

/** A side that has lost all its troops gets one back, in place of one from the fullest side. Captains stay as they are. */
function manEverySide(kept: Set<Unit>, placed: readonly Unit[], limitOf: (type: Unit["type"]) => number): void {
  const sides = [...groupBy(placed, ({ position }) => sideOf(position)).values()];
  const keptOf = (units: readonly Unit[]) => units.filter((unit) => kept.has(unit));
  for (const side of sides.filter((units) => keptOf(units).length === 0)) {
    const fullestFirst = sides.map(keptOf).sort((a, b) => b.length - a.length);
    const spare = fullestFirst.flatMap((units) => (units.length > 1 ? units : [])).filter(isSoldier);
    const spareByType = groupBy(spare, ({ type }) => type);
    const [commonest] = [...spareByType.values()].sort((a, b) => b.length - a.length);
    for (const [type, [returning]] of groupBy(side.filter(isSoldier), ({ type }) => type)) {
      const isBelowLimit = [...kept].filter((unit) => unit.type === type).length < limitOf(type);
      const leaving = spareByType.get(type)?.[0] ?? (isBelowLimit ? commonest?.[0] : undefined);
      if (!leaving) continue;
      kept.delete(leaving);
      kept.add(returning);
      break;
    }
  }
}

const isSoldier = ({ type }: Unit) => type !== "captain";

/** Captains whose Delay holds troops come first, since without them those would march at once. The rest are in the card's order. */
function captainsByNeed(placed: readonly Unit[]): Unit[] {
  const holders = new Set([...delayHolds(placed)].filter(([unit]) => unit.type !== "captain").map(([, { by }]) => by));
  const captains = captainsByTime(placed);
  return [
    ...captains.filter((captain) => holders.has(captain)),
    ...captains.filter((captain) => !holders.has(captain)),
  ];
}

/** A unit that was left out can fit once its blocker is gone, and must not then take the tile of a later one. */
function withoutIntruders(units: readonly Unit[], wasPlaced: ReadonlySet<Unit>): Unit[] {
  const promised = new Ground();
  const deployed = new Ground();
  for (const unit of units) if (wasPlaced.has(unit)) promised.take(footprintOf(unit));
  return units.filter((unit) => {
    const footprint = footprintOf(unit);
    if (deployed.obstacle(footprint)) return true;
    if (!wasPlaced.has(unit) && promised.obstacle(footprint)) return false;
    deployed.take(footprint);
    return true;
  });
}

/** Captains are kept first, and the other types share the rest of the room by largest remainder. */
function withinSize(counts: ReadonlyMap<Unit["type"], number>, size: number): Map<Unit["type"], number> {
  const captains = Math.min(counts.get("captain") ?? 0, size);
  const others = [...counts].filter(([type]) => type !== "captain");
  const total = others.reduce((sum, [, count]) => sum + count, 0);
  const room = Math.min(total, size - captains);
  const dues = others
    .map(([type, count]) => ({
      type,
      whole: Math.floor((count * room) / total) || 0,
      remainder: (count * room) % total,
    }))
    .sort((a, b) => b.remainder - a.remainder);
  const spare = room - dues.reduce((sum, { whole }) => sum + whole, 0);
  return new Map([
    ["captain", captains],
    ...dues.map(({ type, whole }, at) => [type, at < spare ? whole + 1 : whole] as const),
  ]);
}
