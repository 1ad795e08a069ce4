import { readingsOf } from "../durations.ts";
import { troopsNamedIn } from "../wave-troops.ts";

const MARKED_SPEED = /^\(?(?:[x×х] ?(\d+)|(\d+) ?[x×х])\)?(?: \p{L}+)?$/iu;
/** Excel writes a march of 0:40:51 as "12:40:51 AM". */
const EXCEL_TIME = /^(\d{1,2})(:\d\d:\d\d)\s?([ap])m$/i;
const ROW_NUMBER = /^#?\d+[.)] /;
/** Six troops, each with a count and a name of two words. */
const MOST_TROOP_WORDS = 18;

/** "x2" or "(2x)" is a speed wherever it stands. */
export const markedSpeedIn = (cell: string) => MARKED_SPEED.exec(cell)?.slice(1).find(Boolean);

export const withoutHalfOfDay = (cell: string) =>
  cell.replace(EXCEL_TIME, (_, hour, rest, half) => `${(hour % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`);

export const isDuration = (cell: string, language: string) =>
  /^\d/.test(cell) && readingsOf(withoutHalfOfDay(cell), language).length > 0;

/** Also one that cannot be read, such as "1:42", so that its row is left out for that reason. */
export const isTime = (cell: string, language: string) =>
  /^\d+(?::\d+)+(?:[.,]\d+)?$/.test(cell) || isDuration(cell, language);

export const isTroops = (cell: string) => /\p{L}/u.test(cell) && /[\d ]/.test(cell) && troopsNamedIn(cell).length > 0;

/** Gives each time a cell, and the text before, between and after them three each, so that all lines have the same columns. */
export function splitAtTimes(line: string, language: string): string[] {
  const words = line.replace(ROW_NUMBER, "").replaceAll("`", "").split(/\s+/);
  const cells: string[] = [];
  let textStart = 0;
  for (let at = 0; at < words.length; at++) {
    const length = timeLengthAt(words, at, language);
    if (length === 0) continue;
    cells.push(...textCells(words.slice(textStart, at)), joined(words.slice(at, at + length)));
    textStart = at + length;
    at = textStart - 1;
  }
  return [...cells, ...textCells(words.slice(textStart))];
}

const joined = (words: readonly string[]) => words.join(" ").replace(/^[-–—:,; ]+|[-–—:,; ]+$/g, "");

/** How many words from `start` on make the longest time. */
function timeLengthAt(words: readonly string[], start: number, language: string): number {
  // In the village "01 G 02h:12m:05s", the G is no unit: a time does not write some units apart and some not.
  const [, second = "", third = ""] = words.slice(start, start + 3);
  if (/^\p{L}$/u.test(second) && /^\d+[\p{L}:]/u.test(third)) return isTime(words[start] ?? "", language) ? 1 : 0;
  let longest = 0;
  for (let length = 1; length <= longest + 3 && start + length <= words.length; length++) {
    const time = joined(words.slice(start, start + length));
    // A last number without a unit may as well be a speed or a count of troops.
    if (!/ \d+$/.test(time) && isTime(time, language)) longest = length;
  }
  return longest;
}

/** The plain words, the troops at their end, and a speed such as "x2". */
function textCells(all: readonly string[]): string[] {
  const speed = all.find(markedSpeedIn) ?? "";
  const words = all.filter((word) => word !== speed);
  const troopsAt = words.findIndex((_, at) => {
    const rest = joined(words.slice(at));
    // "2 500 archers" is a stray number and 500 archers.
    return at >= words.length - MOST_TROOP_WORDS && !/^\d+ \d/.test(rest) && isTroops(rest);
  });
  const troops = troopsAt < 0 ? [] : words.splice(troopsAt);
  return [joined(words), joined(troops), speed];
}
