import { groupBy } from "../game/tally.ts";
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

const COLONS = /^(?:(\d{1,2})(?::| ?(\p{L}+)[ ,:]*))?(\d{1,3}):([0-5]?\d):([0-5]?\d)(?:[.,]0+)?(?: ?(?:h|std|ч))?$/u;
/** Some regions' spreadsheets write a time with full stops. */
const STOPS = /^(\d{1,3})\.(\d\d)\.(\d\d)$/;
const AND = anyOf(wordsInAnyLanguage(({ and }) => and));
/** A number, its unit, and what parts it from the next: "1 hour, ", "42m:" or "8". */
const TERM = new RegExp(`(\\d{1,7}(?:[.,]\\d{1,2})?) ?(\\p{L}*)\\.?(?:[ :,]+(?:${AND} )?)?`, "guy");
/** Hours and minutes, or minutes and seconds? */
const UNCLEAR = /^\d+(?:[:.]\d+)?$/;

/** Every number of seconds that a text can mean. */
export function readingsOf(typed: string, language: string): number[] {
  const text = forMatching(typed).replace(STOPS, "$1:$2:$3");
  const [whole, days = 0, dayWord, hours, minutes, seconds] = COLONS.exec(text) ?? [];
  if (whole && (!dayWord || meaningsOf(dayWord, language).includes(DAY))) {
    return [Number(days) * DAY + Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds)];
  }

  const terms = [...text.matchAll(TERM)];
  if (terms.length === 0 || terms.length > 4 || terms.map(([term]) => term).join("") !== text) return [];
  const spoken = languageToldBy(terms.map(([, , word = ""]) => word)) ?? language;
  // Units only ever get smaller, which settles most letters that could be two. A last number may go without one: "1h42".
  let readings = [{ total: 0, unit: Infinity }];
  for (const [index, [, amount = "", word = ""]] of terms.entries()) {
    readings = readings.flatMap(({ total, unit: before }) => {
      const implied = index === terms.length - 1 ? NEXT_SMALLER.get(before) : undefined;
      const units = word ? meaningsOf(word, spoken).filter((unit) => unit < before) : implied ? [implied] : [];
      return units.map((unit) => ({ total: total + Math.round(Number(amount.replace(",", ".")) * unit), unit }));
    });
  }
  return [...new Set(readings.map(({ total }) => total))];
}

/** Reads a length of time as the game writes it, "1d:02h:03m:04s", or as people type it. Gives seconds. */
export function parseDuration(typed: string, language: string): number {
  const [seconds, ...others] = readingsOf(typed, language);
  const entry = excerpt(typed);
  if (others.length > 0) throw new Refusal(phrase("time.unclearLetter", { entry }));
  if (seconds === undefined)
    throw new Refusal(phrase(UNCLEAR.test(forMatching(typed)) ? "time.unclear" : "time.badDuration", { entry }));
  if (seconds < 1 || seconds > LONGEST_DAYS * DAY)
    throw new Refusal(phrase("time.outOfRange", { entry, limit: LONGEST_DAYS }));
  return seconds;
}

export const twoDigits = (number: number) => String(number).padStart(2, "0");

/** "26:03:04", which means the same in every language. */
export const durationText = (seconds: number) =>
  `${Math.floor(seconds / HOUR)}:${twoDigits(Math.floor(seconds / MINUTE) % 60)}:${twoDigits(seconds % 60)}`;
