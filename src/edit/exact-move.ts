import { canAim } from "../cas/attack.ts";
import type { Position, Unit } from "../cas/model.ts";
import { deploy } from "../game/deploy.ts";
import { Refusal, refusalOr } from "../text/refusal.ts";
import { type MoveName, moveOf } from "./move.ts";
import { turn } from "./turn.ts";

/** A turn or a mirror, and then a shift. Either may be missing. */
export interface ExactMove {
  readonly moves: readonly MoveName[];
  /** The shift's length in tiles, with a diagonal step as one. */
  readonly shiftedBy: number;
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

const targetOf = (unit: Unit | undefined) => (unit && canAim(unit) && unit.target) || undefined;
const typesIn = (units: readonly Unit[]) => String(units.map(({ type }) => type).sort());
const stepsOf = ({ moves, shiftedBy }: ExactMove) => moves.length + Math.sign(shiftedBy);

/** The plainest move that makes one attack the other, if any does. */
export function exactMove(before: readonly Unit[], after: readonly Unit[]): ExactMove | undefined {
  if (typesIn(before) !== typesIn(after)) return undefined;
  const wanted = contentsOf(after);
  const fitting = (before.length <= MOST_TURNED_UNITS ? SYMMETRIES : [[]]).flatMap((moves) => {
    // A turn is refused if it leaves a catapult no room.
    const turned = moves.length === 0 ? before : refusalOr(() => turn(before, moveOf(moves)).units);
    if (turned instanceof Refusal) return [];
    const shift = { x: lowest(after, "x") - lowest(turned, "x"), y: lowest(after, "y") - lowest(turned, "y") };
    const moved = turned.map((unit) => shifted(unit, shift));
    // A player may take the targets along, for the turn or all the way, or leave them on the castle.
    const fits = [moved, turned, before].some((aimers) => contentsOf(moved, aimers) === wanted);
    return fits ? { moves, shiftedBy: Math.max(Math.abs(shift.x), Math.abs(shift.y)) } : [];
  });
  const [plainest] = fitting.sort((a, b) => stepsOf(a) - stepsOf(b));
  // Where units overlap, the order of the records decides which of them the game places.
  const deploysAlike = () => contentsOf(deploy(before).placed) === contentsOf(deploy(after).placed);
  return plainest && (stepsOf(plainest) > 0 || deploysAlike()) ? plainest : undefined;
}

const lowest = (units: readonly Unit[], axis: keyof Position) =>
  Math.min(0xff, ...units.map(({ position }) => position[axis]));

function shifted(unit: Unit, shift: Position): Unit {
  const moved = ({ x, y }: Position) => ({ x: x + shift.x, y: y + shift.y });
  const aimed = canAim(unit) && unit.target ? { ...unit, target: moved(unit.target) } : unit;
  return { ...aimed, position: moved(unit.position) };
}

/** The records in no order, as one text. Each unit has the target of its counterpart in `aimers`. */
function contentsOf(units: readonly Unit[], aimers = units): string {
  const records = units.map((unit, index) => {
    const target = targetOf(aimers[index]);
    const order = unit.type === "captain" && [unit.waitTime, unit.ability];
    return [unit.position.x, unit.position.y, unit.type, "code" in unit && unit.code, order, target?.x, target?.y];
  });
  return records.map(String).sort().join("\n");
}
