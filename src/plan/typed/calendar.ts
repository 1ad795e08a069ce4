import { LANGUAGES, type Language, languageOf } from "../../text/languages.ts";
import { forMatching } from "../../text/plain.ts";
import { wordsIn } from "../../text/words.ts";

/** The ways to write each weekday from Sunday, or each month from January. */
type Names = readonly (readonly string[])[];

interface Calendar {
  /** The words for today, tomorrow and the day after. */
  readonly days: Names;
  readonly weekdays: Names;
  readonly months: Names;
}

const A_SUNDAY_IN_JANUARY = 4;
const SHORTEST_PREFIX = 3;
const SHORTEST_DECLINED = 5;
/** A word of two letters is read only in the member's language: "do" is a German Thursday, and a Spanish Sunday. */
const TWO_LATIN_LETTERS = /^[a-z]{2}$/;

const calendars = new Map<Language, Calendar>();

/** A calendar is made on first use, since `Intl` takes a moment for each language. */
function calendarOf(language: Language): Calendar {
  const calendar = calendars.get(language) ?? makeCalendar(language);
  calendars.set(language, calendar);
  return calendar;
}

function makeCalendar(language: Language): Calendar {
  const namesOf = (part: "weekday" | "month", dates: readonly number[], styles: Intl.DateTimeFormatOptions[]) => {
    const formats = styles.map((style) => new Intl.DateTimeFormat(language, { ...style, timeZone: "UTC" }));
    // Of "segunda-feira" and "déc." people type the first word alone.
    const nameIn = (format: Intl.DateTimeFormat, date: number) =>
      forMatching(format.formatToParts(date).find(({ type }) => type === part)?.value ?? "").replace(/[-.].*/, "");
    return dates.map((date) => formats.map((format) => nameIn(format, date)));
  };
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2026, 0, A_SUNDAY_IN_JANUARY + day));
  const year = Array.from({ length: 12 }, (_, month) => Date.UTC(2026, month, 1));
  const relative = new Intl.RelativeTimeFormat(language, { numeric: "auto" });
  return {
    days: [0, 1, 2].map((days) => [
      forMatching(relative.format(days, "day")),
      ...wordsIn(language, ({ today, tomorrow }) => [today, tomorrow][days] ?? ""),
    ]),
    weekdays: namesOf("weekday", week, [{ weekday: "long" }, { weekday: "short" }]),
    // Polish and Russian decline a month that follows its day.
    months: namesOf("month", year, [{ month: "long" }, { month: "short" }, { month: "long", day: "numeric" }]),
  };
}

/** "today", "morgen" and the like, with how many days ahead each is. */
export const dayWords = () =>
  new Map(
    LANGUAGES.flatMap((language) =>
      calendarOf(language).days.flatMap((words, daysAhead) => words.map((word) => [word, daysAhead] as const)),
    ),
  );

/** The start of a name, as "thurs", or one with another ending, as the Polish "sobotę". */
const resembles = (word: string, name: string) =>
  (word.length >= SHORTEST_PREFIX && name.startsWith(word)) ||
  (word.length >= SHORTEST_DECLINED && word.slice(0, -1) === name.slice(0, -1));

/** The member's language goes first, then English, then the rest. A word that could be two is not read. */
function indexNamed(word: string, kind: "weekdays" | "months", locale: string): number | undefined {
  const own = [languageOf(locale) ?? "en"];
  for (const languages of TWO_LATIN_LETTERS.test(word) ? [own] : [own, ["en" as const], LANGUAGES]) {
    for (const isMatch of [(name: string) => name === word, (name: string) => resembles(word, name)]) {
      const found = languages.flatMap((language) =>
        calendarOf(language)[kind].flatMap((names, index) => (names.some(isMatch) ? [index] : [])),
      );
      if (found.length > 0) return new Set(found).size === 1 ? found[0] : undefined;
    }
  }
  return undefined;
}

/** 0 is Sunday. */
export const weekdayNamed = (word: string, locale: string) => indexNamed(word, "weekdays", locale);

/** Whether a word could be meant as a weekday, even if it is too short to say which. */
export function mayBeWeekday(word: string, locale: string): boolean {
  const namesIn = (language: Language) => calendarOf(language).weekdays.flat();
  const familiar = [...namesIn(languageOf(locale) ?? "en"), ...namesIn("en")];
  const beginsFamiliarName = word.length > 1 && familiar.some((name) => name.startsWith(word));
  return beginsFamiliarName || LANGUAGES.flatMap(namesIn).includes(word);
}

/** 0 is January. */
export const monthNamed = (word: string, locale: string) => indexNamed(word, "months", locale);

export function writesMonthFirst(locale: string): boolean {
  const order = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return order.indexOf("month") < order.indexOf("day");
}
