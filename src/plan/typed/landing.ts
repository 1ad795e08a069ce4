import { languageOf } from "../../text/languages.ts";
import { phrase } from "../../text/message.ts";
import { excerpt, forMatching } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import { anyOf, vocabularyOf, wordsIn, wordsInAnyLanguage } from "../../text/words.ts";
import { DAY, LONGEST_DAYS, parseDuration } from "../durations.ts";
import { dayNumber, momentOn } from "../game-clock.ts";
import type { Landing, TypedLanding } from "../model.ts";
import { dayWords, mayBeWeekday } from "./calendar.ts";
import { agreed, dayInWords, type NamedDay, takeYearFirstDate, takeYearLastDate } from "./dates.ts";
import { EVENING_FROM, secondsWithin, takePartOfDay } from "./part-of-day.ts";
import { alone, Scanner } from "./scanner.ts";
import { LITTLE_WORDS, takeTimeOfDay, takeZone, timeOf } from "./time-of-day.ts";

const DAY_MS = DAY * 1000;

const DISCORD_TIMESTAMP = /^<t:(\d{1,11})(?::[a-z])?>$/;
const BEFORE_WAIT = anyOf(wordsInAnyLanguage(({ beforeWait }) => beforeWait));
const AFTER_WAIT = anyOf(wordsInAnyLanguage(({ afterWait }) => afterWait));
/** "in 3h", "+3h" and "3 saat sonra". */
const WAIT = new RegExp(`^(?:\\+ ?|${BEFORE_WAIT} )(.+)$|^(.+) ${AFTER_WAIT}$`);
/** The start of "an hour", "un'ora" and the Russian "час". */
const UNSPOKEN_ONE = new RegExp(`^(?:${anyOf(wordsInAnyLanguage(({ one }) => one))}[ '’])?(?=\\p{L}+$)`, "u");
/** "+1d" */
const DAYS_LATER = new RegExp(`\\+ ?(\\d{1,2}) ?${anyOf(wordsInAnyLanguage(({ units }) => units.day))}(?!\\p{L})`, "u");
const AM_BETWEEN_TIME_AND_DAY = /(?<=\d )am(?= \S)/;

/**
 * Reads a time on the game's clock, with a day or without, a wait such as "in 3h", or a Discord timestamp.
 * `offset` is the game's clock, in minutes ahead of UTC.
 */
export function parseLanding(typed: TypedLanding, offset: number): Landing {
  const { words, locale, typedAt } = typed;
  const text = forMatching(words.replaceAll("`", ""));
  const [, after, before] = WAIT.exec(text) ?? [];
  const wait = after ?? before;
  if (wait) {
    const seconds = parseDuration(wait.replace(UNSPOKEN_ONE, "1 "), locale);
    return { landAt: (Math.floor(typedAt / 1000) + seconds) * 1000, typed: null };
  }

  const timestamp = DISCORD_TIMESTAMP.exec(text)?.[1];
  const scanner = new Scanner(text);
  const daysLater = scanner.take(DAYS_LATER)?.[1];
  const zone = takeZone(scanner);
  const landAt = timestamp ? Number(timestamp) * 1000 : readMoment(scanner, typed, zone ?? offset, daysLater);
  if (landAt <= typedAt || landAt > typedAt + (LONGEST_DAYS + 1) * DAY_MS)
    throw new Refusal(phrase("time.landingOutOfRange", { entry: excerpt(words), limit: LONGEST_DAYS }));
  const isOnGameClock = !timestamp && zone === undefined;
  return { landAt, typed: isOnGameClock ? typed : null };
}

function readMoment(scanner: Scanner, typed: TypedLanding, offset: number, daysLater: string | undefined): number {
  const { words, locale, typedAt, replaces } = typed;
  const today = dayNumber(typedAt, offset);
  const partOfDay = takePartOfDay(scanner);
  const isTonight = partOfDay === "tonight";
  const { time, day } = readTimeAndDay(scanner, locale, today, partOfDay !== undefined);
  const seconds = time && secondsWithin(partOfDay, time);
  const entry = excerpt(words);
  if (day?.kind === "unclear") throw new Refusal(phrase("time.unclearDate", { entry }));
  if (seconds === undefined || day?.kind === "unreadable" || (day && (daysLater || isTonight)))
    throw new Refusal(phrase("time.badLanding", { entry }));

  const on = (dayNumber: number) => momentOn(dayNumber, seconds, offset);
  if (day?.kind === "date") return on(day.day);
  if (day?.kind === "weekday") return on(day.day) > typedAt ? on(day.day) : on(day.day + 7);

  const next = on(today) > typedAt ? on(today) : on(today + 1);
  if (isTonight) return seconds >= EVENING_FROM ? on(today) : next;
  if (daysLater) return next + Number(daysLater) * DAY_MS;
  // Whoever moves a landing to "18:30" means the 18:30 nearest to it.
  const daysToOld = Math.round(((replaces ?? next) - next) / DAY_MS);
  return next + Math.max(0, daysToOld) * DAY_MS;
}

function readTimeAndDay(scanner: Scanner, locale: string, today: number, hasPartOfDay: boolean) {
  const days = [takeDayWord(scanner, today), takeYearFirstDate(scanner, today)];
  takeLittleWordsThatLookLikeAm(scanner, locale);
  const wordsSoFar = scanner.words;
  const isPlainlyATime =
    hasPartOfDay || days.some(Boolean) || /^\p{L}/u.test(wordsSoFar[0] ?? "") || hasDate(wordsSoFar);
  let time = takeTimeOfDay(scanner, isPlainlyATime || vocabularyOf(locale).writesTimeWithH);
  days.push(takeYearLastDate(scanner, locale, today));

  const rest = scanner.words.filter((word) => !isLittleWord(word, locale));
  const followsLittleWord = LITTLE_WORDS.includes(scanner.words.at(-2) ?? "");
  if (!time && (isPlainlyATime || followsLittleWord) && /^\d{1,2}$/.test(rest.at(-1) ?? "")) {
    // "At 22" is clear, and so is "tonight at 10". "At 10" is not.
    const hour = timeOf({ hours: rest.pop() });
    time = hasPartOfDay || !hour?.mayBeEitherHalf ? hour : undefined;
  }
  if (rest.length > 0) days.push(dayInWords(rest, locale, today));
  const named = days.filter((day) => day !== undefined);
  return { time, day: named.length > 0 ? named.reduce(agreed) : undefined };
}

const ownLittleWords = (locale: string) => wordsIn(languageOf(locale) ?? "en", ({ aroundTime }) => aroundTime);

/** Another language's is not passed over if it may be a day: the Italian "di" is a German Tuesday. */
const isLittleWord = (word: string, locale: string) =>
  ownLittleWords(locale).includes(word) || (LITTLE_WORDS.includes(word) && !mayBeWeekday(word, locale));

const hasDate = (words: readonly string[]) => words.some((word) => word.includes("/"));

function takeDayWord(scanner: Scanner, today: number): NamedDay | undefined {
  const daysAhead = dayWords();
  const word = scanner.take(alone(anyOf([...daysAhead.keys()])))?.[0];
  return word ? { kind: "date", day: today + (daysAhead.get(word) ?? 0) } : undefined;
}

/** In the German "12:30 am Samstag", "am" is no half of the day. */
function takeLittleWordsThatLookLikeAm(scanner: Scanner, locale: string): void {
  if (ownLittleWords(locale).includes("am")) scanner.take(AM_BETWEEN_TIME_AND_DAY);
}
