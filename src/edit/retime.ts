import { canAim } from "../cas/attack.ts";
import type { Captain, Unit } from "../cas/model.ts";
import { type Ability, captainsByTime, isValidTimer } from "../game/tactics.ts";
import { defaultTarget } from "../game/targets.ts";
import { phrase } from "../text/message.ts";
import { excerpt } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";

/** New orders for some captains, from one typed line. */
export interface CaptainLine {
  /** The line as it was typed, for a refusal to quote. */
  readonly typed: string;
  /** Runs of the card's numbers. A line without any is for every captain. */
  readonly numbers?: readonly (readonly [first: number, last: number])[];
  /** A line for every captain may look like one for the captain of this number, as "1:30" does. */
  readonly couldName?: number;
  /** A timer of 0 takes the captain out. */
  readonly waitTime?: number;
  readonly ability?: Ability;
}

/** A retiming's parts are applied in the order of its fields. */
export interface Retiming {
  /** One timer for each captain, in the card's order. */
  readonly timers?: readonly number[];
  /** Where two lines set the same thing, the later one counts. */
  readonly lines?: readonly CaptainLine[];
  /** Seconds to add to every timer. */
  readonly shift?: number;
}

/** A captain, with the number that he has on his card. */
export interface NumberedCaptain {
  readonly number: number;
  readonly captain: Captain;
}

/** A captain who is taken out has no `after`. */
export interface CaptainChange {
  readonly before: NumberedCaptain;
  readonly after?: NumberedCaptain;
}

export const hasNewOrders = ({ before, after }: CaptainChange) =>
  after?.captain.waitTime !== before.captain.waitTime || after.captain.ability !== before.captain.ability;

export const namesCaptain = ({ numbers }: CaptainLine, number: number) =>
  numbers?.some(([first, last]) => first <= number && number <= last) ?? true;

export function retime(
  units: readonly Unit[],
  { timers, lines = [], shift = 0 }: Retiming,
): { units: Unit[]; captains: CaptainChange[] } {
  const captains = captainsByTime(units);
  if (captains.length === 0) throw new Refusal(phrase("timings.noCaptains"));
  if (timers && timers.length !== captains.length)
    throw new Refusal(phrase("timings.wrongCount", { expected: captains.length, given: timers.length }));
  for (const line of lines) checkNumbers(line, captains.length);

  const successors = new Map<Unit, Captain[]>();
  for (const [index, captain] of captains.entries()) {
    const number = index + 1;
    const own = lines.filter((line) => namesCaptain(line, number));
    const timerLine = own.findLast(({ waitTime }) => waitTime !== undefined);
    const timer = timerLine?.waitTime ?? timers?.[index] ?? captain.waitTime;
    // A file can hold any timer, even 0, and the form's own line for it must change nothing.
    const isOddAndNew = !isValidTimer(timer) && timer !== captain.waitTime;
    if (isOddAndNew && timer === 0) {
      successors.set(captain, []);
      continue;
    }
    if (isOddAndNew && timerLine) throw new Refusal(phrase("captains.badTimer", { line: excerpt(timerLine.typed) }));
    const waitTime = timer + shift;
    if (shift !== 0 && !isValidTimer(waitTime))
      throw new Refusal(phrase("timings.outOfRange", { number, seconds: waitTime }));
    const tacticLine = own.findLast(({ ability }) => ability !== undefined);
    successors.set(captain, [{ ...withTactic(captain, tacticLine), waitTime }]);
  }
  const retimed = withKnownUnitFirst(
    units.flatMap((unit): Unit | Unit[] => successors.get(unit) ?? unit),
    units,
  );
  const numbers = new Map(captainsByTime(retimed).map((captain, index) => [captain, index + 1]));
  const changeOf = (captain: Captain, index: number): CaptainChange => ({
    before: { captain, number: index + 1 },
    after: successors.get(captain)?.map((next) => ({ captain: next, number: numbers.get(next) ?? 0 }))[0],
  });
  return { units: retimed, captains: captains.map(changeOf) };
}

function checkNumbers({ typed, numbers = [], couldName }: CaptainLine, count: number): void {
  const line = excerpt(typed);
  if (numbers.flat().some((number) => number < 1 || number > count))
    throw new Refusal(phrase("captains.noSuchCaptain", { line, count }));
  if (couldName && couldName <= count && count > 1)
    throw new Refusal(phrase("captains.unclear", { line, number: couldName }));
}

function withTactic(captain: Captain, line: CaptainLine | undefined): Captain {
  if (!line?.ability || line.ability === captain.ability) return captain;
  const { ability, typed } = line;
  if (ability === "unknown") throw new Refusal(phrase("captains.badLine", { line: excerpt(typed) }));
  const { type, position, waitTime } = captain;
  if (ability !== "arrowVolley" && ability !== "catapultVolley") return { type, position, waitTime, ability };
  const target = (canAim(captain) && captain.target) || defaultTarget(position);
  return { type, position, waitTime, ability, target };
}

/** The first record tells what kind a file is, and an unknown code there could make it a castle. */
function withKnownUnitFirst(units: Unit[], original: readonly Unit[]): Unit[] {
  const known = units.find(({ type }) => type !== "unknown");
  return known && original[0]?.type !== "unknown" ? [known, ...units.filter((unit) => unit !== known)] : units;
}
