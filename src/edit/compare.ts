// Records have no identity, so nobody can know which archer went where. A comparison holds only what can be counted.

import { canAim } from "../cas/attack.ts";
import { type Captain, type Cas, recordsOf, type Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { UNIT_TYPES } from "../game/army.ts";
import { deploy } from "../game/deploy.ts";
import { SIDES, sideOf, tileKey } from "../game/field.ts";
import { captainsByTime, delayHolds } from "../game/tactics.ts";
import type { CaptainChange } from "./retime.ts";

export interface Recount<Subject> {
  readonly of: Subject;
  readonly before: number;
  readonly after: number;
}

/** The values that the two lists have in different numbers. */
function recount<Value>(before: readonly Value[], after: readonly Value[], rankOf = (_: Value) => 0): Recount<Value>[] {
  const [earlier, later] = [groupBy(before, (value) => value), groupBy(after, (value) => value)];
  return [...new Set([...before, ...after])]
    .map((of) => ({ of, before: earlier.get(of)?.length ?? 0, after: later.get(of)?.length ?? 0 }))
    .filter((count) => count.before !== count.after)
    .sort((a, b) => rankOf(a.of) - rankOf(b.of));
}

const typesIn = (units: readonly Unit[]) => units.map(({ type }) => type);
const sidesIn = (units: readonly Unit[]) => deploy(units).placed.map(({ position }) => sideOf(position));
const waitsIn = (units: readonly Unit[]) => [...delayHolds(deploy(units).placed).values()].map(({ by }) => by.waitTime);
const shotsIn = (units: readonly Unit[]) =>
  units.flatMap((unit) => (canAim(unit) && unit.target ? tileKey(unit.target) : []));
const placeOf = ({ type, position }: Unit) => `${type} ${tileKey(position)}`;
const orderOf = (captain: Captain) => `${captain.waitTime} ${captain.ability} ${"code" in captain && captain.code}`;

export type Differences = ReturnType<typeof compareAttacks>;

export function compareAttacks(before: readonly Unit[], after: readonly Unit[]) {
  const earlierPlaces = new Set(before.map(placeOf));
  const gainedShots = recount(shotsIn(before), shotsIn(after)).map((shots) => Math.max(0, shots.after - shots.before));
  return {
    types: recount(typesIn(before), typesIn(after), (type) => UNIT_TYPES.indexOf(type)),
    sides: recount(sidesIn(before), sidesIn(after), (side) => SIDES.indexOf(side)),
    ...compareOrders(captainsByTime(before), captainsByTime(after)),
    waits: recount(waitsIn(before), waitsIn(after), (seconds) => seconds),
    newShots: gainedShots.reduce((sum, count) => sum + count, 0),
    newPlaces: after.filter((unit) => !earlierPlaces.has(placeOf(unit))).length,
  };
}

/** The orders are compared as a set. One that is gone became one that is new only if their captains share a tile. */
function compareOrders(before: readonly Captain[], after: readonly Captain[]) {
  const counts = recount(before.map(orderOf), after.map(orderOf));
  const gains = new Map(counts.map((count) => [count.of, count.after - count.before]));
  const gainOf = (captain: Captain) => gains.get(orderOf(captain)) ?? 0;
  const earlierOn = new Map(before.map((captain, at) => [placeOf(captain), { captain, number: at + 1 }]));
  const changedOrders: CaptainChange[] = [];
  for (const [at, captain] of after.entries()) {
    const was = earlierOn.get(placeOf(captain));
    if (!was || gainOf(was.captain) >= 0 || gainOf(captain) <= 0) continue;
    changedOrders.push({ before: was, after: { captain, number: at + 1 } });
    gains.set(orderOf(was.captain), gainOf(was.captain) + 1).set(orderOf(captain), gainOf(captain) - 1);
  }
  const rest = (captains: readonly Captain[], sign: 1 | -1) =>
    [...groupBy(captains, orderOf).values()].flatMap((alike) => alike.slice(0, Math.max(0, sign * gainOf(alike[0]))));
  return { changedOrders, goneOrders: rest(before, -1), newOrders: rest(after, 1) };
}

/** Whether two castles or two garrisons hold the same, whatever the order of their records. */
export function areSameDefence(before: Cas, after: Cas): boolean {
  const recordsIn = (cas: Cas) =>
    recordsOf(cas).map((record, index) => JSON.stringify([record, cas.kind === "castle" && cas.codes[index]]));
  return before.kind === after.kind && recount(recordsIn(before), recordsIn(after)).length === 0;
}
