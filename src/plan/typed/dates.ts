import { DAY, LONGEST_DAYS } from "../durations.ts";
import { dateOf, modulo } from "../game-clock.ts";
import { monthNamed, weekdayNamed, writesMonthFirst } from "./calendar.ts";
import { alone, type Scanner } from "./scanner.ts";

/** What a text says of its day. Days are counted from 1970, on the game's clock. */
export type NamedDay =
  | { readonly kind: "date"; readonly day: number }
  /** `day` is the next one with that name, which may be today. */
  | { readonly kind: "weekday"; readonly day: number }
  /** The date's day and month could be either way round. */
  | { readonly kind: "unclear" }
  | { readonly kind: "unreadable" };

const UNREADABLE = { kind: "unreadable" } as const;

/** "2026-12-19", also with the T of "2026-12-19T22:00". */
const YEAR_FIRST = /(?<!\d)(\d{4})[-./](\d{1,2})[-./](\d{1,2})(?!\d)t?(?!\p{L})/u;
/** "19.12.", "19/12" and "12/19/26". */
const YEAR_LAST = alone("(\\d{1,2})([-./])(\\d{1,2})(?:\\2(\\d{4}|\\d\\d))?");
/** "19", "19th" and the French "1er". */
const DAY_OF_MONTH = /^(\d{1,2})(?:st|nd|rd|th|er|o)?$/;

/** Without a year, a date is the next one that is not past. */
function dateNamed(dayOfMonth: number, month: number, typedYear: string | undefined, today: number): NamedDay {
  const thisYear = dateOf(today).getUTCFullYear();
  const years = typedYear ? [Number(typedYear.padStart(4, "20"))] : [thisYear, thisYear + 1];
  const days = years
    .map((year) => new Date(Date.UTC(year, month, dayOfMonth)))
    .filter((date) => date.getUTCMonth() === month && date.getUTCDate() === dayOfMonth)
    .map((date) => date.getTime() / 1000 / DAY);
  const day = days.find((candidate) => candidate >= today) ?? days[0];
  return day === undefined ? UNREADABLE : { kind: "date", day };
}

/** The date has to be taken before the time, which "2026-12-19T22:00" would otherwise hide. */
export function takeYearFirstDate(scanner: Scanner, today: number): NamedDay | undefined {
  const [date, year, month, dayOfMonth] = scanner.take(YEAR_FIRST) ?? [];
  return date ? dateNamed(Number(dayOfMonth), Number(month) - 1, year, today) : undefined;
}

export function takeYearLastDate(scanner: Scanner, locale: string, today: number): NamedDay | undefined {
  const [date, first, separator, second, year] = scanner.take(YEAR_LAST) ?? [];
  if (!date) return undefined;
  const dayFirst = dateNamed(Number(first), Number(second) - 1, year, today);
  const monthFirst = dateNamed(Number(second), Number(first) - 1, year, today);
  if (separator === "." || Number(first) === Number(second)) return dayFirst;
  const own = writesMonthFirst(locale) ? monthFirst : dayFirst;
  const other = own === dayFirst ? monthFirst : dayFirst;
  if (own.kind === "unreadable") return other;
  // Many who write the day first have Discord in American English, so the other order counts if it is near too.
  const isOtherNear = other.kind === "date" && other.day >= today && other.day <= today + LONGEST_DAYS;
  return isOtherNear ? { kind: "unclear" } : own;
}

/** Reads "sat", "sat 19", "dec 19" or "saturday 19 december 2026". Every word has to be a part of it. */
export function dayInWords(words: readonly string[], locale: string, today: number): NamedDay {
  const numbers = words.filter((word) => /^\d/.test(word));
  const names = words.filter((word) => !numbers.includes(word));
  if (numbers.length === 0) return nextWeekday(names, locale, today);

  const [dayText = "", year, ...surplus] = numbers;
  const dayOfMonth = Number(DAY_OF_MONTH.exec(dayText)?.[1]);
  if (!dayOfMonth || surplus.length > 0 || (year && !/^\d{4}$/.test(year))) return UNREADABLE;
  // The month is sought from the end, since the French "mar 22 déc" begins with a Tuesday.
  const monthAt = names.findLastIndex((name) => monthNamed(name, locale) !== undefined);
  const month = monthNamed(names[monthAt] ?? "", locale);
  if (month === undefined) return year ? UNREADABLE : fallingOn(dayOfMonth, nextWeekday(names, locale, today));
  const date = dateNamed(dayOfMonth, month, year, today);
  return names.length === 1 ? date : agreed(date, nextWeekday(names.toSpliced(monthAt, 1), locale, today));
}

function nextWeekday([name = "", ...surplus]: readonly string[], locale: string, today: number): NamedDay {
  const weekday = weekdayNamed(name, locale);
  if (weekday === undefined || surplus.length > 0) return UNREADABLE;
  return { kind: "weekday", day: today + modulo(weekday - dateOf(today).getUTCDay(), 7) };
}

/** The Saturday of the coming weeks that is the 19th. */
function fallingOn(dayOfMonth: number, weekday: NamedDay): NamedDay {
  const days = "day" in weekday ? [0, 1, 2, 3, 4].map((weeks) => weekday.day + 7 * weeks) : [];
  const day = days.find((candidate) => dateOf(candidate).getUTCDate() === dayOfMonth);
  return day === undefined ? UNREADABLE : { kind: "date", day };
}

/** A day that is named twice, as in "sat 19.12.", has to be the same both times. */
export function agreed(first: NamedDay, second: NamedDay): NamedDay {
  if (!("day" in first)) return first;
  if (!("day" in second)) return second;
  const isSame = second.kind === "weekday" ? modulo(first.day - second.day, 7) === 0 : first.day === second.day;
  return isSame ? first : UNREADABLE;
}
