import type { Unit } from "../cas/model.ts";
import { clustersOf } from "../game/clusters.ts";
import { SIDES, sideOf, squaredDistance, tileKey } from "../game/field.ts";
import { curveIndex } from "./hilbert-curve.ts";

/** A set of units that ought to lose no more and no less than the rest: a side, a group, or the shooters at one target. */
interface Share {
  readonly members: Member[];
  /** How many more of the share's units are kept than its due. */
  surplus: number;
}

interface Member {
  readonly unit: Unit;
  readonly shares: readonly Share[];
  isKept: boolean;
}

/** The threshold is just under zero, so that a rounding error cannot make a tie look like a gain. */
const NO_GAIN = -1e-9;

/** A gap of one tile does not part a group. Catapults stand further apart, by their size. */
const reachOf = ({ type }: Unit) => (type === "catapult" ? 3 : 2);

/** For each unit, the number of the group that it stands in. */
export const clusterNumbers = (units: readonly Unit[]): Map<Unit, number> =>
  new Map(clustersOf(units, reachOf).flatMap((cluster, number) => cluster.map((unit) => [unit, number] as const)));

/**
 * Picks `count` of the deployed units of one type, so that what is left has the same shape.
 * `bands` numbers the clusters of the whole army, in which types mix.
 */
export function thin(units: readonly Unit[], count: number, bands: ReadonlyMap<Unit, number>): Unit[] {
  const ownClusters = clusterNumbers(units);
  // A unit's places go from the widest to the narrowest: its side, its cluster in the army, and its cluster among its
  // own type.
  const placesOf = (unit: Unit) => [
    SIDES.indexOf(sideOf(unit.position)),
    bands.get(unit) ?? 0,
    ownClusters.get(unit) ?? 0,
  ];
  const inLine = units
    .map((unit) => ({ unit, ranks: [...placesOf(unit), curveIndex(unit.position)] }))
    .sort((a, b) => compareRanks(a.ranks, b.ranks));

  // Keeping every so many along that line thins each stretch of it alike: each side, and each patch of ground.
  const ratio = count / units.length;
  const shares = new Map<string, Share>();
  const members = inLine.map(({ unit }, at) => {
    const target = unit.type === "catapult" ? [unit.target ? tileKey(unit.target) : -1] : [];
    const own = [...placesOf(unit), ...target].map((place, level) => {
      const key = `${level} ${place}`;
      const share = shares.get(key) ?? { members: [], surplus: 0 };
      shares.set(key, share);
      return share;
    });
    const member = { unit, shares: own, isKept: false };
    for (const share of own) {
      share.members.push(member);
      share.surplus -= ratio;
    }
    if (Math.round((at + 1) * ratio) > Math.round(at * ratio)) toggle(member);
    return member;
  });

  // Units with one target, or in a group that lies on two sides, are apart in the line, so swaps even their shares out.
  for (let isBetter = true; isBetter; ) {
    isBetter = false;
    for (const share of shares.values())
      while (Math.abs(share.surplus) >= 1 && swapFor(share, members)) isBetter = true;
  }
  return members.filter(({ isKept }) => isKept).map(({ unit }) => unit);
}

/** The first rank that differs decides. */
function compareRanks(a: readonly number[], b: readonly number[]): number {
  const differences = a.map((rank, at) => rank - (b[at] ?? 0));
  return differences.find((difference) => difference !== 0) ?? 0;
}

function toggle(member: Member): void {
  member.isKept = !member.isKept;
  for (const share of member.shares) share.surplus += member.isKept ? 1 : -1;
}

/** What toggling a unit would add to the sum of the shares' squared errors. */
const costOf = ({ shares, isKept }: Member) =>
  shares.reduce((sum, { surplus }) => sum + 1 + (isKept ? -2 : 2) * surplus, 0);

/** Swaps one of the share's units for the nearest outsider that evens things out most, if any does. */
function swapFor(share: Share, all: readonly Member[]): boolean {
  const hasTooMany = share.surplus > 0;
  const candidates = share.members.filter(({ isKept }) => isKept === hasTooMany).sort((a, b) => costOf(a) - costOf(b));
  for (const first of candidates) {
    const firstCost = costOf(first);
    toggle(first);
    let best: { member: Member; score: number } | undefined;
    for (const member of all) {
      if (member.isKept === hasTooMany || firstCost + costOf(member) > NO_GAIN) continue;
      const score = costOf(member) + squaredDistance(member.unit.position, first.unit.position) / 1e6;
      if (!best || score < best.score) best = { member, score };
    }
    toggle(best?.member ?? first);
    if (best) return true;
  }
  return false;
}
