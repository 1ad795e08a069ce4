// Records have no identity, so nobody can know which archer went where. A comparison holds only what can be known.

import { canAim } from "../cas/attack.ts";
import { type Captain, type Cas, type Position, recordsOf, type Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { UNIT_TYPES } from "../game/army.ts";
import { deploy } from "../game/deploy.ts";
import { tileKey } from "../game/field.ts";
import { captainsByTime, delayHolds } from "../game/tactics.ts";
import type { MoveName } from "./move.ts";
import { bestOverlays, type Overlay } from "./overlay.ts";
import type { CaptainChange } from "./retime.ts";

export interface Recount<Subject> {
  readonly of: Subject;
  readonly before: number;
  readonly after: number;
}

/** What differs between two versions of an attack, once the earlier one has made `moves` and been shifted. */
export interface Differences {
  readonly moves: readonly MoveName[];
  /** The shift's length in tiles, with a diagonal step as one. */
  readonly shiftedBy: number;
  /** Nothing else differs. */
  readonly isExact: boolean;
  readonly counts: readonly Recount<Unit["type"]>[];
  /** The captains who stand on the same tile in both, with an order that is gone and then one that is new. */
  readonly changedOrders: readonly CaptainChange[];
  readonly goneOrders: readonly Captain[];
  readonly newOrders: readonly Captain[];
  readonly targets: readonly Recount<Position>[];
  /** How many tiles hold another type of unit, or one in only one version. */
  readonly places: number | "most";
  /** How many of the troops in place wait for another time after a turn. */
  readonly holdsChanged: number;
}

/** The things that the two lists have in different numbers. */
function recount<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => unknown,
): Recount<Item>[] {
  const [earlier, later] = [groupBy(before, keyOf), groupBy(after, keyOf)];
  return [...new Map([...earlier, ...later])]
    .map(([key, [of]]) => ({ of, before: earlier.get(key)?.length ?? 0, after: later.get(key)?.length ?? 0 }))
    .filter((count) => count.before !== count.after);
}

const targetOf = (unit: Unit) => (canAim(unit) && unit.target) || undefined;
const codeOf = (unit: Unit) => ("code" in unit ? unit.code : "");
const orderOf = (captain: Captain) => `${captain.waitTime} ${captain.ability} ${codeOf(captain)}`;
const recordOf = (unit: Unit, target: Position | undefined) =>
  `${tileKey(unit.position)} ${unit.type === "captain" ? orderOf(unit) : `${unit.type} ${codeOf(unit)}`} ${target && tileKey(target)}`;

/** Gives `undefined` for armies that share less than half of their places, however one is turned or shifted. */
export function compareAttacks(before: readonly Unit[], after: readonly Unit[]): Differences | undefined {
  const sizeOf = ({ isExact, targets, changedOrders }: Differences) =>
    Number(!isExact) + targets.length + changedOrders.length;
  return bestOverlays(before, after)
    .map((overlay) => differencesOver(overlay, before, after))
    .sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}

function differencesOver(
  { moves, shift, units }: Overlay,
  before: readonly Unit[],
  after: readonly Unit[],
): Differences {
  // A player who moves an army may take its targets along, or leave them on the castle.
  const recountTargets = (aimers: readonly Unit[]) =>
    recount(
      aimers.flatMap((unit) => targetOf(unit) ?? []),
      after.flatMap((unit) => targetOf(unit) ?? []),
      tileKey,
    );
  const shotsIn = (counts: readonly Recount<Position>[]) =>
    counts.reduce((sum, count) => sum + Math.abs(count.after - count.before), 0);
  const [asInFile, asMoved] = [recountTargets(before), recountTargets(units)];
  const hasSameRecords = (aimers: readonly Unit[]) =>
    recount(
      units.map((unit, index) => recordOf(unit, targetOf(aimers[index] as Unit))),
      after.map((unit) => recordOf(unit, targetOf(unit))),
      String,
    ).length === 0;
  const places = differingPlaces(units, after);
  return {
    moves,
    shiftedBy: Math.max(Math.abs(shift.x), Math.abs(shift.y)),
    isExact: places === 0 && [before, units].some(hasSameRecords),
    counts: recount(
      before.map(({ type }) => type),
      after.map(({ type }) => type),
      String,
    ).sort((a, b) => UNIT_TYPES.indexOf(a.of) - UNIT_TYPES.indexOf(b.of)),
    ...differingOrders(captainsByTime(units), captainsByTime(after)),
    targets: shotsIn(asMoved) < shotsIn(asInFile) ? asMoved : asInFile,
    places,
    holdsChanged: moves.length > 0 ? changedHolds(before, units, after) : 0,
  };
}

function differingOrders(before: readonly Captain[], after: readonly Captain[]) {
  const gained = new Map(
    recount(before, after, orderOf).map((count) => [orderOf(count.of), count.after - count.before]),
  );
  const gainOf = (captain: Captain) => gained.get(orderOf(captain)) ?? 0;
  /** Accounts for one of the orders that were gained (1) or lost (-1), if any like the captain's is left. */
  const accountFor = (captain: Captain, sign: 1 | -1) =>
    Math.sign(gainOf(captain)) === sign && !!gained.set(orderOf(captain), gainOf(captain) - sign);
  const earlierOn = new Map(
    before.map((captain, index) => [tileKey(captain.position), { captain, number: index + 1 }]),
  );
  const changedOrders = after.flatMap((captain, index) => {
    const was = earlierOn.get(tileKey(captain.position));
    if (!was || gainOf(was.captain) >= 0 || !accountFor(captain, 1)) return [];
    accountFor(was.captain, -1);
    return { before: was, after: { captain, number: index + 1 } };
  });
  return {
    changedOrders,
    goneOrders: before.filter((captain) => accountFor(captain, -1)),
    newOrders: after.filter((captain) => accountFor(captain, 1)),
  };
}

function differingPlaces(before: readonly Unit[], after: readonly Unit[]): Differences["places"] {
  const [earlier, later] = [before, after].map((units) => groupBy(units, ({ position }) => tileKey(position)));
  const contentsOf = (units: readonly Unit[] = []) =>
    units.map((unit) => (unit.type === "unknown" ? unit.code : unit.type)).join();
  const tiles = new Set([...before, ...after].map(({ position }) => tileKey(position)));
  const count = [...tiles].filter((tile) => contentsOf(earlier?.get(tile)) !== contentsOf(later?.get(tile))).length;
  return 2 * count > tiles.size ? "most" : count;
}

function changedHolds(before: readonly Unit[], overlaid: readonly Unit[], after: readonly Unit[]): number {
  const [earlier, later] = [delayHolds(deploy(before).placed), delayHolds(deploy(after).placed)];
  const laterOn = new Map(after.map((unit) => [tileKey(unit.position), unit]));
  return overlaid.filter(({ type, position }, index) => {
    const now = laterOn.get(tileKey(position));
    return now?.type === type && earlier.get(before[index] as Unit)?.by.waitTime !== later.get(now)?.by.waitTime;
  }).length;
}

/** Whether two castles or two garrisons hold the same, whatever the order of their records. */
export function areSameDefence(before: Cas, after: Cas): boolean {
  const recordsIn = (cas: Cas) =>
    recordsOf(cas).map((record, index) => JSON.stringify([record, cas.kind === "castle" && cas.codes[index]]));
  return before.kind === after.kind && recount(recordsIn(before), recordsIn(after), String).length === 0;
}
