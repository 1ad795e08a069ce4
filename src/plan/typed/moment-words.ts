// Takes a typed landing apart. landing.ts works out which moment the parts mean.

import { languageOf } from "../../text/languages.ts";
import { anyOf, vocabularyOf, wordsIn, wordsInAnyLanguage } from "../../text/words.ts";
import { DAY, HOUR } from "../durations.ts";
import { dayNumber } from "../game-clock.ts";
import { dayWords, mayBeWeekday, monthNamed } from "./calendar.ts";
import { agreed, dayInWords, type NamedDay, takeYearFirstDate, takeYearLastDate } from "./dates.ts";
import { type PartOfDay, takePartOfDay } from "./part-of-day.ts";
import { alone, Scanner } from "./scanner.ts";
import { HOUR_WORDS, LITTLE_WORDS, type TimeOfDay, takeTimeOfDay, timeOf } from "./time-of-day.ts";
import { takeZone, type Zone } from "./zones.ts";

export interface MomentWords {
  readonly time: TimeOfDay | undefined;
  readonly partOfDay: PartOfDay | undefined;
  readonly day: NamedDay | undefined;
  readonly zone: Zone | undefined;
  /** The text has a word like the "next" of "next Saturday". */
  readonly saysNext: boolean;
}

const GAME_CLOCK = wordsInAnyLanguage(({ gameClock }) => gameClock);
const NEXT = wordsInAnyLanguage(({ next }) => next);
const AT = wordsInAnyLanguage(({ at }) => at);
/** "noon" and "12 noon" */
const NOON = alone(`(?:12 )?${anyOf(wordsInAnyLanguage(({ noon }) => noon))}`);
const MIDNIGHT = alone(`(?:12 )?${anyOf(wordsInAnyLanguage(({ midnight }) => midnight))}`);
const DAY_UNIT = anyOf(wordsInAnyLanguage(({ units }) => units.day));

/** "+1d" */
const DAYS_LATER = new RegExp(`\\+ ?(\\d{1,2}) ?${DAY_UNIT}(?!\\p{L})`, "u");
/** In the German "12:30 am Samstag", "am" is no half of the day. */
const AM_BETWEEN_TIME_AND_DAY = /(?<=\d )am(?= \S)/;
/** German writes "Samstagabend" and "Mittwochnachmittag" as one word. */
const JOINED_WEEKDAY = /(?:tag|mittwoch)(?=\p{L}{4})/u;
/** "2200" */
const FOUR_DIGITS = /^(?<hours>\d\d)(?<minutes>[0-5]\d)$/;
/** "21-30" */
const WITH_HYPHEN = /^(?<hours>\d{1,2})-(?<minutes>[0-5]\d)$/;
const BARE_HOUR = /^\d{1,2}$/;

/** `offset` is the game's clock, which counts unless the text names a zone. */
export function momentWordsIn(text: string, locale: string, typedAt: number, offset: number): MomentWords {
  const scanner = new Scanner(text.replace(JOINED_WEEKDAY, "$& "));
  const daysLater = scanner.take(DAYS_LATER)?.[1];
  scanner.takeWord(GAME_CLOCK);
  const saysNext = scanner.takeWord(NEXT) !== undefined;
  // Midnight ends its day. It goes first, since the Portuguese "meia-noite" has a word for the night in it.
  const midnight = scanner.take(MIDNIGHT) ? { seconds: DAY, mayBeEitherHalf: false } : undefined;
  // The part of the day is taken before the zone, which would read the French "cet après-midi" as Central European
  // Time.
  const partOfDay = takePartOfDay(scanner);
  const zone = takeZone(scanner);
  const today = dayNumber(typedAt, zone?.offset ?? offset);

  const days = [
    takeDayWord(scanner, today),
    takeYearFirstDate(scanner, today),
    takeWeekdayLikeAnHour(scanner, locale, today),
  ];
  const isDayKnown = partOfDay !== undefined || days.some(Boolean);
  const time = midnight ?? takeTime(scanner, locale, isDayKnown, partOfDay !== undefined);
  days.push(takeYearLastDate(scanner, locale, today));
  const rest = scanner.words.filter((word) => !isLittleWord(word, locale));
  if (rest.length > 0) days.push(dayInWords(rest, locale, today));
  if (daysLater) days.push({ kind: "date", day: today + Number(daysLater) });

  const named = days.filter((day) => day !== undefined);
  return { time, partOfDay, zone, saysNext, day: named.length > 0 ? named.reduce(agreed) : undefined };
}

/** The plainest way of writing a time goes first, since each later one could also be a part of a date. */
function takeTime(scanner: Scanner, locale: string, isDayKnown: boolean, isHalfKnown: boolean): TimeOfDay | undefined {
  if (ownLittleWords(locale).includes("am")) scanner.take(AM_BETWEEN_TIME_AND_DAY);
  const { words } = scanner;
  const isPlainlyATime = isDayKnown || /^\p{L}/u.test(words[0] ?? "") || words.some((word) => word.includes("/"));
  const written = takeTimeOfDay(scanner, isPlainlyATime || vocabularyOf(locale).writesTimeWithH);
  if (!scanner.take(NOON))
    return (
      written ??
      takeTimeWithoutColon(scanner, locale, isDayKnown) ??
      takeBareHour(scanner, locale, isPlainlyATime, isHalfKnown)
    );
  // In "morgen mittag 12:30" the word only says which 12:30 is meant.
  const seconds = written?.seconds ?? DAY / 2;
  return Math.abs(seconds - DAY / 2) <= 2 * HOUR ? { seconds, mayBeEitherHalf: false } : undefined;
}

/** "2200", but not the year of "19 dec 2026". "21-30", but not the date "19-12". */
function takeTimeWithoutColon(scanner: Scanner, locale: string, isDayKnown: boolean): TimeOfDay | undefined {
  const namesMonth = scanner.words.some((word) => monthNamed(word, locale) !== undefined);
  for (const word of scanner.words) {
    const [digits, hyphened] = [FOUR_DIGITS.exec(word)?.groups, WITH_HYPHEN.exec(word)?.groups];
    const mayBeYear = namesMonth && word.startsWith("20");
    const mayBeDate = !isDayKnown && word.split("-").some((part) => Number(part) >= 1 && Number(part) <= 12);
    const time = (digits && !mayBeYear && timeOf(digits)) || (hyphened && !mayBeDate && timeOf(hyphened));
    if (time && scanner.take(alone(`${word}(?: ${anyOf(HOUR_WORDS)})?`))) return time;
  }
  return undefined;
}

/** "At 22" is clear, and so is "tonight at 10". "At 10" is not. */
function takeBareHour(scanner: Scanner, locale: string, isPlainlyATime: boolean, isHalfKnown: boolean) {
  const { words } = scanner;
  const afterAt = words.find((word, index) => BARE_HOUR.test(word) && AT.includes(words[index - 1] ?? ""));
  const last = words.findLast((word) => !isLittleWord(word, locale)) ?? "";
  const endsInHour = BARE_HOUR.test(last) && (isPlainlyATime || LITTLE_WORDS.includes(words.at(-2) ?? ""));
  const hours = afterAt ?? (endsInHour ? last : undefined);
  if (!hours) return undefined;
  // The last such number is taken, and none that is a part of "22.12".
  scanner.take(new RegExp(`(?<![\\d./-])${hours}(?![./-]?\\d)(?!.* ${hours}$)`));
  const time = timeOf({ hours });
  return isHalfKnown || !time?.mayBeEitherHalf ? time : undefined;
}

const ownLittleWords = (locale: string) => wordsIn(languageOf(locale) ?? "en", ({ aroundTime }) => aroundTime);

/** Another language's little word is not passed over if it may be a day: the Italian "di" is a German Tuesday. */
const isLittleWord = (word: string, locale: string) =>
  ownLittleWords(locale).includes(word) || (LITTLE_WORDS.includes(word) && !mayBeWeekday(word, locale));

function takeDayWord(scanner: Scanner, today: number): NamedDay | undefined {
  const daysAhead = dayWords();
  const word = scanner.takeWord([...daysAhead.keys()]);
  return word ? { kind: "date", day: today + (daysAhead.get(word) ?? 0) } : undefined;
}

/** "Sa" is a German Saturday and a Turkish hour. It is an hour only for a member in whose language it is one. */
function takeWeekdayLikeAnHour(scanner: Scanner, locale: string, today: number): NamedDay | undefined {
  const ownHours = wordsIn(languageOf(locale) ?? "en", ({ units }) => units.hour);
  const word = HOUR_WORDS.find((each) => !ownHours.includes(each) && mayBeWeekday(each, locale));
  const isTyped = word && scanner.take(new RegExp(`(?<!\\p{L})${word}(?!\\p{L})`, "u"));
  return isTyped ? dayInWords([word], locale, today) : undefined;
}
