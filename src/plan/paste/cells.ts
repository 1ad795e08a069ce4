import { oneLine } from "../../text/plain.ts";
import { readingsOf } from "../durations.ts";
import { readTroops } from "../wave-troops.ts";
import type { Line } from "./chat.ts";
import { isDenial, readRemark } from "./remarks.ts";
import { splitAtTimes } from "./times.ts";

/** Excel writes a march of 0:40:51 as "12:40:51 AM". */
const EXCEL_TIME = /^(\d{1,2})(:\d\d:\d\d)\s?([ap])\.?\s?m\.?$/i;
/** The "1. " or "#2) " that numbers a list. */
const LIST_NUMBER = /^#?\d+[.)] /;
/** The " - " of "Fox - 1:00:00". */
const MARKS_AROUND = /^[-–—:,;) ]+|[-–—:,;( ]+$/g;
/** "Ashford: sorry", but neither "Wave 1: Ashford" nor "Player: Ashford March:". */
const NAME_AND_WORDS = /^[^:]*\p{L}\d*: [^:]+$/u;
/** This is enough words for every troop type, with its count and the words between. */
const MOST_TROOP_WORDS = 30;

export const withoutHalfOfDay = (cell: string) =>
  cell.replace(EXCEL_TIME, (_, hour, rest, half) => `${(hour % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`);

/** A time that cannot be read, such as "1:42", counts too, so that its row is left out for that reason. */
export const isTime = (cell: string, language: string) =>
  splitAtTimes(cell)[1] === cell || readingsOf(withoutHalfOfDay(cell), language).length > 0;

/** One word, such as "Cap" or "Archer", may as well be a player. */
export const isTroops = (cell: string) => /[\d ]/.test(cell) && readTroops(cell) !== undefined;

/** Gives each time a cell, and the text before, between and after them two each, so that all lines have the same columns. */
export const cellsRoundTimes = ({ text, author }: Line): string[] =>
  splitAtTimes(oneLine(text).replace(LIST_NUMBER, "").replaceAll("`", "")).flatMap((part, index, [first = ""]) => {
    if (index % 2 === 1) return part;
    const words = part.replace(MARKS_AROUND, "").split(" ").filter(Boolean);
    const beginsWithSender = author === undefined && (index === 0 || first.trim() === "");
    const at = beginsWithSender ? endOfSender(words, NAME_AND_WORDS.test(part)) : endOfStrayNumber(words);
    return [words.slice(0, at), words.slice(at)].map((some) => some.join(" ").replace(MARKS_AROUND, ""));
  });

/** "2 500 archers" is a stray number and 500 archers. */
const hasStrayNumber = (words: readonly string[]) => /^\d+ \d/.test(words.join(" "));
const endOfStrayNumber = (words: readonly string[]) => (hasStrayNumber(words) ? 1 : words.length);

/** A sender's name ends at its colon, or where counted troops or a speed begin, as in "Red Fox 400 archers x2". */
function endOfSender(words: readonly string[], hasColon: boolean): number {
  const at = words.findIndex((_, start) => {
    if (hasColon && words[start - 1]?.endsWith(":")) return true;
    const rest = words.slice(start);
    if (rest.length > MOST_TROOP_WORDS || !/\d/.test(rest.join()) || hasStrayNumber(rest)) return false;
    const { unread, name } = readRemark(rest.join(" "), () => false);
    return !unread && !name && !isDenial(words[start - 1]);
  });
  return at < 0 ? words.length : at;
}
