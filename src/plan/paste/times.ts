// Finds the times in a line of text. Whether one can be read, and as what, is for durations.ts to say.

import { forMatching } from "../../text/plain.ts";
import { matchAt, wordsInAnyLanguage } from "../../text/words.ts";
import { isUnit } from "../durations.ts";

/** A number that is not the end of a word or of another number. */
const START = /(?<![\p{L}\d]|\d[:.,])\d/gu;
/** "42m", "1,5 hours" or "1:42 h", if its word is a unit. */
const TERM = /\d+(?:[:.,]\d+)? ?(\p{L}+)(\.?)/uy;
/** In "01 G 02h:12m:05s", "01 G" is a village's name and not one day: the game puts no space before a unit. */
const VILLAGE = /\d+ \p{L} \d+\p{L}*:/uy;
/** The ", " of "1h, 42m", and a word after it that may be "and". */
const BETWEEN_TERMS = /([ :,]*)(?:(\p{L}+) )?/uy;
/** The "42" of "1h42". */
const WITHOUT_UNIT = /\d{1,2}/y;
/** "1:42:08", "1.42.08", or the "42'08" of "1h42'08". */
const DIGITS = /\d+(?::\d+|['’] ?\d+|\.\d\d\.\d\d)+/y;
/** "1;42;08", but no part of a longer row of cells. */
const WITH_SEMICOLONS = /(?<!;)\d+;[0-5]\d;[0-5]\d(?!;)/y;
/** The ".00", "h" or " PM" after such digits. */
const AFTER_DIGITS = /[.,]\d+|"|\p{L}+| [ap]\.? ?m\.?| h/iuy;
/** A time cannot end where a word or a number goes on. */
const GOES_ON = /[\p{L}\d'’]|[:.]\d/uy;

const MOST_TERMS = 5;
const AND = wordsInAnyLanguage(({ and }) => and);

const endOf = (pattern: RegExp, line: string, index: number) =>
  index + (matchAt(pattern, line, index)?.[0].length ?? 0);

/** Every place at which a time that begins at `start` could end. */
function possibleEnds(line: string, start: number): number[] {
  const ends = [endOf(WITH_SEMICOLONS, line, start)];
  for (let index = start, terms = 0; terms < MOST_TERMS; terms++) {
    const afterDigits = endOf(DIGITS, line, index);
    if (afterDigits > index) ends.push(afterDigits, endOf(AFTER_DIGITS, line, afterDigits));

    const [term = "", unit = "", fullStop = ""] = matchAt(TERM, line, index) ?? [];
    if (!isUnit(unit) || matchAt(VILLAGE, line, index)) break;
    index += term.length;
    ends.push(index - fullStop.length, index, endOf(WITHOUT_UNIT, line, index));

    const [between = "", marks = "", word = ""] = matchAt(BETWEEN_TERMS, line, index) ?? [];
    index += AND.includes(forMatching(word)) ? between.length : marks.length;
  }
  return ends.filter((end) => !matchAt(GOES_ON, line, end));
}

/** Text and times in turns, with text first and last: ["Fox ", "1h 42m", " archers"]. Each time is as long as it can be. */
export function splitAtTimes(line: string): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const { index: start } of line.matchAll(START)) {
    const end = start < done ? start : Math.max(start, ...possibleEnds(line, start));
    if (end === start) continue;
    parts.push(line.slice(done, start), line.slice(start, end));
    done = end;
  }
  return [...parts, line.slice(done)];
}

export const holdsTime = (text: string) => splitAtTimes(text).length > 1;
