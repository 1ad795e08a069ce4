import { canAim } from "../cas/attack.ts";
import type { Position, Unit } from "../cas/model.ts";
import { UNIT_TYPES } from "../game/army.ts";
import { square, tileKey, tilesOf } from "../game/field.ts";
import { Refusal, refusalOr } from "../text/refusal.ts";
import { type MoveName, moveOf } from "./move.ts";
import { turn } from "./turn.ts";

/** An attack after a turn or a mirror, and then a shift. */
export interface Overlay {
  readonly moves: readonly MoveName[];
  readonly shift: Position;
  /** The units as they stand afterwards, in their old order, with their targets moved too. */
  readonly units: readonly Unit[];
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
const LONGEST_SHIFT = 6;
/** Turning a larger file eight ways would hold the bot up, and no army is that large. */
const MOST_TURNED_UNITS = 2000;
/** The shortest shift comes first. */
const SHIFTS = tilesOf(square({ x: -LONGEST_SHIFT, y: -LONGEST_SHIFT }, 2 * LONGEST_SHIFT + 1)).sort(
  (a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y),
);

/** The overlays that leave the most units in place, the plainest first. There are none unless that is half of both armies. */
export function bestOverlays(before: readonly Unit[], after: readonly Unit[]): Overlay[] {
  const inPlace = placeCounter(after);
  const symmetries = before.length <= MOST_TURNED_UNITS ? SYMMETRIES : [[]];
  const turns = symmetries.flatMap((moves) => {
    // A move is refused if it leaves a catapult no room.
    const units = moves.length === 0 ? before : refusalOr(() => turn(before, moveOf(moves)).units);
    return units instanceof Refusal ? [] : { moves, units, countAt: inPlace(units) };
  });
  const candidates = SHIFTS.flatMap((shift) =>
    turns.map(({ moves, units, countAt }) => ({ moves, units, shift, count: countAt(shift) })),
  );
  const most = Math.max(...candidates.map(({ count }) => count));
  if (2 * most < Math.max(before.length, after.length)) return [];
  return candidates
    .filter(({ count }) => count === most)
    .slice(0, SYMMETRIES.length)
    .map(({ moves, shift, units }) => ({ moves, shift, units: units.map((unit) => shifted(unit, shift)) }));
}

/** Counts how many units stand, after a shift, where `others` has one of their type. Flat arrays keep a million look-ups quick. */
function placeCounter(others: readonly Unit[]) {
  const keyOf = ({ position }: Unit) => tileKey({ x: position.x + LONGEST_SHIFT, y: position.y + LONGEST_SHIFT });
  const bitOf = ({ type }: Unit) => 1 << UNIT_TYPES.indexOf(type);
  const typesOn = new Uint8Array(tileKey({ x: 0, y: 256 + 2 * LONGEST_SHIFT }));
  for (const unit of others) typesOn[keyOf(unit)] = (typesOn[keyOf(unit)] as number) | bitOf(unit);
  return (units: readonly Unit[]) => {
    const [keys, bits] = [Int32Array.from(units, keyOf), Uint8Array.from(units, bitOf)];
    return (shift: Position) => {
      const offset = tileKey(shift) | 0;
      let count = 0;
      for (let at = 0; at < keys.length; at++)
        if ((typesOn[(keys[at] as number) + offset] as number) & (bits[at] as number)) count++;
      return count;
    };
  };
}

function shifted(unit: Unit, shift: Position): Unit {
  const moved = ({ x, y }: Position) => ({ x: x + shift.x, y: y + shift.y });
  const aimed = canAim(unit) && unit.target ? { ...unit, target: moved(unit.target) } : unit;
  return { ...aimed, position: moved(unit.position) };
}
