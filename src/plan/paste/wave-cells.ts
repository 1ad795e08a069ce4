import { phrase } from "../../text/message.ts";
import { Refusal } from "../../text/refusal.ts";
import { readingsOf } from "../durations.ts";
import { troopsNamedIn } from "../wave-troops.ts";
import type { Column } from "./wave-columns.ts";

/** A row's texts by column. */
export type Cells = { readonly [Name in Column]?: string };

export interface TableContext {
  readonly language: string;
  /** Whether the library has an attack of that name. */
  hasFormation(name: string): boolean;
}

const MARKED_SPEED = /^\(?(?:[x×х] ?(\d+)|(\d+) ?[x×х])\)?(?: \p{L}+)?$/iu;
const BARE_SPEED = /^[1-6](?:[.,]0+)?(?:e\+0+)?$/i;
const NUMBER = /^#?\d[\d.,' ]*\)?$/;

/** "x2" or "(2x)" is a speed wherever it stands. */
export const markedSpeedIn = (cell = "") => MARKED_SPEED.exec(cell)?.slice(1).find(Boolean);

/** Also one that is ambiguous or a time of day, so that it is refused for that and not passed over. */
export const isTime = (cell: string, { language }: TableContext) =>
  /^\d+(?::\d+)+(?:[.,]\d+)?(?: ?[ap]m)?$/i.test(cell) || readingsOf(cell, language).length > 0;

/** In a table without a header, the column in which most rows have their speed, or -1. The first one numbers the rows. */
export function speedColumnIn(rows: readonly (readonly string[])[]): number {
  const isSpeed = (cell = "") => MARKED_SPEED.test(cell) || BARE_SPEED.test(cell);
  const holdsSpeeds = (index: number) => rows.filter((row) => isSpeed(row[index])).length > rows.length / 2;
  return rows[0]?.findIndex((_, index) => index > 0 && holdsSpeeds(index)) ?? -1;
}

/** For a row without a header. */
export function byLooks(row: readonly string[], context: TableContext): Cells {
  // A number at the start is the row's own.
  const cells = row.filter(Boolean).filter((cell, index) => index > 0 || !NUMBER.test(cell));
  const [march, ...otherTimes] = cells.filter((cell) => isTime(cell, context));
  const marked = cells.filter(markedSpeedIn);
  const speeds = marked.length > 0 ? marked : cells.filter((cell) => BARE_SPEED.test(cell));
  // Among several counts, a small one is no more likely a speed than a number of captains.
  const isUnclear =
    speeds.length > 1 ||
    (marked.length === 0 && speeds.length > 0 && cells.filter((cell) => NUMBER.test(cell)).length > 2);
  if (otherTimes.length > 0) throw new Refusal(phrase("plan.severalTimes"));
  if (isUnclear) throw new Refusal(phrase("plan.unclearSpeed"));

  const texts = cells.filter((cell) => cell !== march && cell !== speeds[0]);
  const sender = texts.find((cell) => !/^\d[\d.,]*( |$)/.test(cell));
  const formation = texts.find((cell) => cell !== sender && context.hasFormation(cell));
  return {
    march,
    speed: speeds[0],
    sender,
    formation,
    troops: texts.filter((cell) => cell !== sender && cell !== formation).join(", "),
  };
}

/** Phones turn tabs into single spaces. The longest run of words that is a time then parts what is before it from what is after. */
export function splitAtSpaces(line: string, context: TableContext): string[] {
  const words = line.split(/\s+/);
  for (let length = Math.min(8, words.length); length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const [before, time, after] = [
        words.slice(0, start),
        words.slice(start, start + length).join(" "),
        words.slice(start + length),
      ];
      if (!isTime(time, context) || / \d+$/.test(time)) continue;
      // What touches it may be a part of it: the minutes of "1h 30", or a typing slip such as "42mm".
      const isBareRest =
        /^\d\d?$/.test(after[0] ?? "") &&
        isTime(`${time} ${after[0]}`, context) &&
        troopsNamedIn(after.join(" ")).length === 0;
      const isSlip = [before.at(-1), after[0]].some(
        (word = "") => /^\d+\p{L}{1,4}$/u.test(word) && !markedSpeedIn(word),
      );
      if (isBareRest || isSlip) throw new Refusal(phrase("plan.unclearMarch"));
      return [...cellsBefore(before.join(" ")), time, ...cellsAfter(after.join(" "))];
    }
  }
  return [line];
}

const atMarkedSpeed = (text: string) => text.split(/(?:^| )(\(?(?:[x×]\d+|\d[x×])\)?)(?: |$)/i);

/** A row's number, a name and troops. A single digit there is a part of the name, as in "Village 2". */
const cellsBefore = (text: string) =>
  atMarkedSpeed(text).flatMap((part) => part.split(/(?<=^\d+[.)]?) |(?<!\d\d.*) (?=\d\d)/));

/** A speed may stand at either end, unless its digit counts troops, as in "2 captains". */
const cellsAfter = (text: string) =>
  atMarkedSpeed(text).flatMap((part) =>
    troopsNamedIn(part).length > 0 && !/^\d \d/.test(part) ? [part] : part.split(/(?<=^[1-6]) | (?=[1-6]$)/),
  );
