import { canAim } from "../cas/attack.ts";
import type { Captain, Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { UNIT_TYPES } from "../game/army.ts";
import { tileKey } from "../game/field.ts";
import { captainsByTime } from "../game/tactics.ts";
import { reaimOf } from "../game/targets.ts";
import { Refusal } from "../text/refusal.ts";
import { type MoveName, moveOf } from "./move.ts";
import { turn } from "./turn.ts";

/** A captain who is new has no `before`, and one who is taken out has no `after`. */
export interface CaptainChange {
  /** The captain's number on the earlier card or, if he is new, on the later one. */
  readonly number: number;
  readonly before?: Captain;
  readonly after?: Captain;
}

/** What differs between two versions of an attack, once the earlier one has made `moves`. */
export interface Differences {
  readonly moves: readonly MoveName[];
  readonly counts: readonly { readonly type: Unit["type"]; readonly before: number; readonly after: number }[];
  readonly captains: readonly CaptainChange[];
  /** How many troops stand elsewhere. */
  readonly moved: number;
  /** How many catapults aim elsewhere. */
  readonly reaimed: number;
}

const SYMMETRIES: readonly (readonly MoveName[])[] = [
  [],
  ["90"],
  ["180"],
  ["270"],
  ["left-right"],
  ["top-bottom"],
  ["90", "left-right"],
  ["270", "left-right"],
];
/** Turning a larger file eight ways would hold the bot up, and no army is that large. */
const MOST_TURNED_UNITS = 2000;

const placeOf = ({ type, position }: Unit) => `${type} ${tileKey(position)}`;

/** The tile that the game would have the unit aim at. */
function aimOf(unit: Unit): number | undefined {
  const target = canAim(unit) && (reaimOf(unit) ?? unit.target);
  return target ? tileKey(target) : undefined;
}

const orderOf = (captain: Captain) => `${captain.waitTime} ${captain.ability} ${aimOf(captain)}`;

/** Pairs the units of two versions by the first key on which they agree. */
function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  ...keys: ((item: Item) => unknown)[]
): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  for (const keyOf of keys) {
    const taken = new Set(pairs.values());
    const free = groupBy(after.filter((item) => !taken.has(item)).reverse(), keyOf);
    for (const item of before) {
      const partner = pairs.has(item) ? undefined : free.get(keyOf(item))?.pop();
      if (partner) pairs.set(item, partner);
    }
  }
  return pairs;
}

export function differencesBetween(
  before: readonly Unit[],
  after: readonly Unit[],
  moves: readonly MoveName[] = [],
): Differences {
  const isCaptain = (unit: Unit) => unit.type === "captain";
  const [earlier, later] = [captainsByTime(before), captainsByTime(after)];
  const successors = pairUp(
    earlier,
    later,
    (each) => `${placeOf(each)} ${orderOf(each)}`,
    placeOf,
    orderOf,
    () => "any",
  );
  const troops = pairUp(
    before.filter((unit) => !isCaptain(unit)),
    after.filter((unit) => !isCaptain(unit)),
    placeOf,
    (unit) => `${unit.type} ${aimOf(unit)}`,
    ({ type }) => type,
  );
  const countOf = (units: readonly Unit[], type: Unit["type"]) => units.filter((unit) => unit.type === type).length;
  const stayed = new Set(successors.values());
  return {
    moves,
    counts: UNIT_TYPES.map((type) => ({ type, before: countOf(before, type), after: countOf(after, type) })).filter(
      (count) => count.before !== count.after,
    ),
    captains: [
      ...earlier
        .map((captain, index) => ({ number: index + 1, before: captain, after: successors.get(captain) }))
        .filter((change) => !change.after || orderOf(change.after) !== orderOf(change.before)),
      ...later.flatMap((captain, index) => (stayed.has(captain) ? [] : { number: index + 1, after: captain })),
    ],
    moved: [...troops, ...successors].filter(([was, now]) => placeOf(was) !== placeOf(now)).length,
    reaimed: [...troops].filter(([was, now]) => aimOf(was) !== aimOf(now)).length,
  };
}

/**
 * Whether two attacks are versions of one. The solid blocks of unrelated armies overlap by chance, so the captains and
 * catapults decide. If few of those are in place, nearly all troops have to be.
 */
function areVersions(before: readonly Unit[], after: readonly Unit[]): boolean {
  const overlapOf = (earlier: readonly Unit[], later: readonly Unit[]) => {
    const inPlace = pairUp(earlier, later, placeOf).size;
    const fewer = Math.min(earlier.length, later.length);
    return { inPlace, fewer, more: Math.max(earlier.length, later.length), share: inPlace / fewer };
  };
  const isLandmark = ({ type }: Unit) => type === "captain" || type === "catapult";
  const troops = overlapOf(before, after);
  const landmarks = overlapOf(before.filter(isLandmark), after.filter(isLandmark));
  const agreeOnLandmarks = landmarks.inPlace >= 2 && landmarks.share >= 1 / 3;
  const mayAgree = landmarks.fewer === 0 || landmarks.inPlace > 0 || landmarks.fewer === landmarks.more;
  return agreeOnLandmarks ? troops.share >= 0.5 : mayAgree && troops.share >= 0.9;
}

/** Says what differs between two attacks, however one is turned. Unrelated armies give `undefined`. */
export function compareAttacks(before: readonly Unit[], after: readonly Unit[]): Differences | undefined {
  const sizeOf = ({ moved, reaimed, captains }: Differences) => moved + reaimed + captains.length;
  const candidates = (before.length <= MOST_TURNED_UNITS ? SYMMETRIES : [[]]).flatMap((moves) => {
    const turned = turnedOrNothing(before, moves);
    return turned && areVersions(turned, after) ? differencesBetween(turned, after, moves) : [];
  });
  return candidates.sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}

/** A move is refused if it leaves a catapult no room. */
function turnedOrNothing(units: readonly Unit[], moves: readonly MoveName[]): readonly Unit[] | undefined {
  try {
    return moves.length === 0 ? units : turn(units, moveOf(moves)).units;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
