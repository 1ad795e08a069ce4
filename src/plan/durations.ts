import { groupBy } from "../collections/group-by.ts";
import { LANGUAGES, type Language, languageOf } from "../text/languages.ts";
import { phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import type { TimeUnit } from "../text/vocabulary.ts";
import { anyOf, wordsIn, wordsInAnyLanguage } from "../text/words.ts";

export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const LONGEST_DAYS = 30;

const SECONDS_IN: Readonly<Record<TimeUnit, number>> = { day: DAY, hour: HOUR, minute: MINUTE, second: 1 };

/** Every word for a unit of time, with the seconds that it stands for in each language that has it. */
const MEANINGS = groupBy(
  LANGUAGES.flatMap((language) =>
    Object.entries(SECONDS_IN).flatMap(([unit, seconds]) =>
      wordsIn(language, ({ units }) => units[unit as TimeUnit]).map((word) => ({ word, language, seconds })),
    ),
  ),
  ({ word }) => word,
);
const NEXT_SMALLER = new Map([
  [DAY, HOUR],
  [HOUR, MINUTE],
  [MINUTE, 1],
]);

/**
 * The units that a word can stand for. Some letters differ by language: g is a Polish hour and an Italian day,
 * and a Turkish s is an hour. So the language that is spoken, and English, go before the others.
 */
function meaningsOf(word: string, spoken: string): number[] {
  const all = MEANINGS.get(word) ?? [];
  const likely = all.filter(({ language }) => language === "en" || language === languageOf(spoken));
  return [...new Set((likely.length > 0 ? likely : all).map(({ seconds }) => seconds))];
}

/** A word that only one language has, such as the Turkish "dk", tells the language of the letters beside it. */
function languageToldBy(words: readonly string[]): Language | undefined {
  const telling = words.map((word) => MEANINGS.get(word) ?? []).filter(({ length }) => length === 1);
  return telling.flat().find(({ language }) => language !== "en")?.language;
}

export const isUnit = (word: string) => MEANINGS.has(forMatching(word));

/** The unit that a word names, if it can be only one. */
export function unitNamed(word: string, language: string): number | undefined {
  const [seconds, ...others] = meaningsOf(forMatching(word).replace(/\.$/, ""), language);
  return others.length === 0 ? seconds : undefined;
}

/** "1d 02:00:00" and "1:02:00:00": the number and its word. */
const LEADING_DAYS = /(?:(\d{1,2})(?::| ?(\p{L}+)[ ,:]*))?/u;
/** "1:42:08", perhaps with days before it and "h" after it. */
const THREE_PARTS = new RegExp(
  `^${LEADING_DAYS.source}(\\d{1,3}):([0-5]?\\d):([0-5]?\\d)(?:[.,]0+)?(?: ?(\\p{L}+)\\.?)?$`,
  "u",
);
/** "1:42 h" and "42:08 min": the unit is that of the first part. */
const TWO_PARTS = /^(\d{1,3}):([0-5]\d) ?(\p{L}+)\.?$/u;
/** Some regions' spreadsheets write "1.42.08", and thumbs type "1;42;08" or "1 42 08". */
const OTHER_THAN_COLONS = /^(\d{1,3})[.;: ]([0-5]\d)[.;: ]([0-5]\d)$/;
const AND = anyOf(wordsInAnyLanguage(({ and }) => and));
/** A number, its unit, and what parts it from the next: "1 hour, ", "42m:" or "8". */
const TERM = new RegExp(`(\\d{1,7}(?:[.,]\\d{1,2})?) ?(\\p{L}*)\\.?(?:[ :,]+(?:${AND} )?)?`, "guy");
const MOST_TERMS = 4;
/** "1:42" or "90": hours and minutes, or minutes and seconds? */
const WITHOUT_UNIT = /^\d+(?:[:.]\d+)?$/;
/** "1.42h": 1:42 or 1:25? "1.5h" and "1.75h" can only be fractions. */
const MINUTES_OR_FRACTION = /(?<![\d:])\d+[.,](?!00)[0-5]\d ?\p{L}/u;

/** Takes out a chat's code marks, and spells out the marks of 42'08". */
const spelledOut = (typed: string) =>
  forMatching(typed.replaceAll("`", ""))
    .replace(/(\d)(?:"|'')$/, "$1")
    .replace(/(\d)'/, "$1m")
    .replace(OTHER_THAN_COLONS, "$1:$2:$3");

function readColons(text: string, language: string): number[] {
  const names = (word: string | undefined, unit: number) => !word || meaningsOf(word, language).includes(unit);
  const [isThreeParts, days = 0, dayWord, hours, minutes, seconds, hourWord] = THREE_PARTS.exec(text) ?? [];
  if (isThreeParts && names(dayWord, DAY) && names(hourWord, HOUR))
    return [Number(days) * DAY + Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds)];

  const [, whole, sixtieths, word = ""] = TWO_PARTS.exec(text) ?? [];
  return meaningsOf(word, language)
    .filter((unit) => unit === HOUR || unit === MINUTE)
    .map((unit) => Number(whole) * unit + (Number(sixtieths) * unit) / 60);
}

function readTerms(text: string, language: string): number[] {
  const terms = [...text.matchAll(TERM)];
  if (terms.length === 0 || terms.length > MOST_TERMS || terms.map(([term]) => term).join("") !== text) return [];
  const spoken = languageToldBy(terms.map(([, , word = ""]) => word)) ?? language;
  // Units only ever get smaller, which settles most letters that could be two.
  let readings = [{ total: 0, lastUnit: Infinity }];
  for (const [index, [, amount = "", word = ""]] of terms.entries()) {
    readings = readings.flatMap(({ total, lastUnit }) => {
      // The last number may go without a unit, as in "1h42".
      const implied = index === terms.length - 1 ? NEXT_SMALLER.get(lastUnit) : undefined;
      const units = word ? meaningsOf(word, spoken) : [implied ?? Infinity];
      return units
        .filter((unit) => unit < lastUnit)
        .map((unit) => ({ total: total + Math.round(Number(amount.replace(",", ".")) * unit), lastUnit: unit }));
    });
  }
  return [...new Set(readings.map(({ total }) => total))];
}

/** Every number of seconds that a text can mean. */
export function readingsOf(typed: string, language: string): number[] {
  const text = spelledOut(typed);
  const withColons = readColons(text, language);
  return withColons.length > 0 ? withColons : readTerms(text, language);
}

/** Reads a length of time as the game writes it, "1d:02h:03m:04s", or as people type it. Gives seconds. A refusal quotes `whole`. */
export function parseDuration(typed: string, language: string, whole = typed): number {
  const [seconds, ...others] = readingsOf(typed, language);
  const entry = excerpt(whole);
  const text = spelledOut(typed);
  if (others.length > 0) throw new Refusal(phrase("time.unclearLetter", { entry }));
  if (seconds === undefined)
    throw new Refusal(phrase(WITHOUT_UNIT.test(text) ? "time.unclear" : "time.badDuration", { entry }));
  if (MINUTES_OR_FRACTION.test(text)) throw new Refusal(phrase("time.unclearFraction", { entry }));
  if (seconds < 1 || seconds > LONGEST_DAYS * DAY)
    throw new Refusal(phrase("time.outOfRange", { entry, limit: LONGEST_DAYS }));
  return seconds;
}

export const twoDigits = (number: number) => String(number).padStart(2, "0");

/** "26:03:04", which means the same in every language. */
export const durationText = (seconds: number) =>
  `${Math.floor(seconds / HOUR)}:${twoDigits(Math.floor(seconds / MINUTE) % 60)}:${twoDigits(seconds % 60)}`;
