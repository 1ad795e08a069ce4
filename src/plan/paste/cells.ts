import { AND, ANY_UNIT, readingsOf } from "../durations.ts";
import { markedSpeedIn } from "../typed/numbers.ts";
import { troopsNamedIn } from "../wave-troops.ts";

/** Excel writes a march of 0:40:51 as "12:40:51 AM". */
const EXCEL_TIME = /^(\d{1,2})(:\d\d:\d\d)\s?([ap])\.?\s?m\.?$/i;
/** In "01 G 02h:12m:05s", "01 G" is a village's name and not one day: the game puts no space before a unit. */
const NO_VILLAGE = /(?!\d+ \p{L} \d+\p{L}*:)/u.source;
/** "42m", "1,5 hours" or "1:42 h". */
const TERM = `${NO_VILLAGE}\\d+(?:[:.,]\\d+)? ?${ANY_UNIT}(?!\\p{L})\\.?`;
const BETWEEN_TERMS = `[ :,]*(?:${AND} )?`;
/** "1:42:08 h", "1.42.08", or the "42'08" of "1h42'08". */
const DIGITS = /\d+(?::\d+|['’] ?\d+|\.\d\d\.\d\d)+(?:[.,]\d+|"|\p{L}+| [ap]\.? ?m\.?| h)?/u.source;
const TIME = `(?:${TERM}${BETWEEN_TERMS}){0,4}(?:${TERM}\\d{0,2}|${DIGITS})`;
const NOT_AFTER_WORD_OR_NUMBER = /(?<![\p{L}\d]|\d[:.,])/u.source;
const NOT_BEFORE_WORD_OR_NUMBER = /(?![\p{L}\d'’]|[:.]\d)/u.source;
const WHOLE_TIME = new RegExp(`${NOT_AFTER_WORD_OR_NUMBER}(${TIME})${NOT_BEFORE_WORD_OR_NUMBER}`, "iu");

export const withoutHalfOfDay = (cell: string) =>
  cell.replace(EXCEL_TIME, (_, hour, rest, half) => `${(hour % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`);

/** Also one that cannot be read, such as "1:42", so that its row is left out for that reason. */
export const isTime = (cell: string, language: string) =>
  WHOLE_TIME.exec(cell)?.[0] === cell || readingsOf(withoutHalfOfDay(cell), language).length > 0;

export const isTroops = (cell: string) => /\p{L}/u.test(cell) && /[\d ]/.test(cell) && troopsNamedIn(cell).length > 0;

/** Gives each time a cell, and the text before, between and after them three each, so that all lines have the same columns. */
export function splitAtTimes(line: string): string[] {
  const parts = line.replace(/^#?\d+[.)] |`/g, "").split(WHOLE_TIME);
  return parts.flatMap((part, index) => (index % 2 === 1 ? part : textCells(part.split(" "))));
}

const joined = (words: readonly string[]) => words.join(" ").replace(/^[-–—:,;) ]+|[-–—:,;( ]+$/g, "");

/** The plain words, the troops at their end, and a speed such as "x2". */
function textCells(all: readonly string[]): string[] {
  const speed = all.find(markedSpeedIn) ?? "";
  const words = all.filter((word) => word && word !== speed);
  // "2 500 archers" is a stray number and 500 archers.
  const isTroopList = (text: string) => !/^\d+ \d/.test(text) && isTroops(text);
  const troopsAt = words.findIndex((_, at) => isTroopList(words.slice(at).join(" ")));
  const troops = troopsAt < 0 ? [] : words.splice(troopsAt);
  return [joined(words), joined(troops), speed];
}
