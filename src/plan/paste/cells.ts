import { forMatching } from "../../text/plain.ts";
import { readingsOf } from "../durations.ts";
import { afterName, saysCaptain, speedAmong } from "../remarks.ts";
import { CARD_WORDS } from "../typed/numbers.ts";
import { includesCaptain, troopsNamedIn } from "../wave-troops.ts";
import { splitAtTimes } from "./times.ts";

/** Excel writes a march of 0:40:51 as "12:40:51 AM". */
const EXCEL_TIME = /^(\d{1,2})(:\d\d:\d\d)\s?([ap])\.?\s?m\.?$/i;
/** The "1. " or "#2) " that numbers a list. */
const LIST_NUMBER = /^#?\d+[.)] /;
/** The " - " of "Fox - 1:00:00". */
const MARKS_AROUND = /^[-–—:,;) ]+|[-–—:,;( ]+$/g;
/** This is enough words for every troop type, with its count and the words between. */
const MOST_TROOP_WORDS = 30;

export const withoutHalfOfDay = (cell: string) =>
  cell.replace(EXCEL_TIME, (_, hour, rest, half) => `${(hour % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`);

/** A time that cannot be read, such as "1:42", counts too, so that its row is left out for that reason. */
export const isTime = (cell: string, language: string) =>
  splitAtTimes(cell)[1] === cell || readingsOf(withoutHalfOfDay(cell), language).length > 0;

export const isTroops = (cell: string) => /\p{L}/u.test(cell) && /[\d ]/.test(cell) && troopsNamedIn(cell).length > 0;

/** Gives each time a cell, and the text before, between and after them three each, so that all lines have the same columns. */
export const cellsRoundTimes = (line: string): string[] =>
  splitAtTimes(line.replace(LIST_NUMBER, "").replaceAll("`", "")).flatMap((part, index, [first = ""]) =>
    index % 2 === 1 ? part : textCells(part.split(" "), index === 0 || first.trim() === ""),
  );

const joined = (words: readonly string[]) => words.join(" ").replace(MARKS_AROUND, "");

/** The plain words, the troops at their end, and a speed such as "x2". */
function textCells(all: readonly string[], mayBeginWithName: boolean): string[] {
  const speed = speedAmong(all.filter(Boolean), mayBeginWithName) ?? "";
  const isPartOfSpeed = (word: string) => !!speed && (word === speed || CARD_WORDS.includes(forMatching(word)));
  const words = all.filter((word) => word && !isPartOfSpeed(word));
  // "2 500 archers" is a stray number and 500 archers.
  const isTroopList = (text: string) => !/^\d+ \d/.test(text) && isTroops(text);
  const troopsAt = words.findIndex(
    (_, at) => words.length - at <= MOST_TROOP_WORDS && isTroopList(words.slice(at).join(" ")),
  );
  // In "I don't have a captain", the last words are no list of troops.
  const lead = mayBeginWithName ? afterName(words.slice(0, troopsAt)) : words.slice(0, troopsAt).join(" ");
  const hasCaptain = troopsAt >= 0 && includesCaptain({ troops: words.slice(troopsAt).join(" "), formation: null });
  const isInRemark = hasCaptain && /\p{L}/u.test(lead) && !saysCaptain(`${lead} captain`);
  const troops = troopsAt < 0 || isInRemark ? [] : words.splice(troopsAt);
  return [joined(words), joined(troops), speed];
}
