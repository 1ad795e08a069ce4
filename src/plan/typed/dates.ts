import { anyOf } from "../../text/words.ts";
import { DAY, LONGEST_DAYS } from "../durations.ts";
import { dateOf } from "../game-clock.ts";
import { monthNamed, writesMonthFirst } from "./calendar.ts";
import { LITTLE_WORDS, NOT_AFTER_AT, O_CLOCK } from "./little-words.ts";
import type { Reading, TypedDate } from "./reading.ts";
import { type Form, form, type Groups } from "./readings.ts";

const DAY_NUMBER = `${NOT_AFTER_AT}(?<day>\\d{1,2})(?:st|nd|rd|th|er|o)?`;
const LITTLE_WORD = `(?:${anyOf(LITTLE_WORDS)} )?`;
const MONTH = "(?<month>\\p{L}+)";
const YEAR = "(?<year>\\d{4}|\\d\\d)";

function inNumbers({ first, second, mark, year }: Groups, locale: string, needsTime = false): Reading[] {
  const [a, b] = [Number(first), Number(second)];
  const dayFirst = { dayOfMonth: a, month: b - 1, year };
  if (mark === ".") return [{ date: { ...dayFirst, needsTime } }];
  const monthFirst = { dayOfMonth: b, month: a - 1, year };
  if (a === b || Math.max(a, b) > 12) return [{ date: b > 12 ? monthFirst : dayFirst }];
  const [own, other] = writesMonthFirst(locale) ? [monthFirst, dayFirst] : [dayFirst, monthFirst];
  return [{ date: { ...own, order: "own" } }, { date: { ...other, order: "other" } }];
}

function inWords({ day, month: name = "", year }: Groups, locale: string): Reading[] {
  const month = monthNamed(name, locale);
  return month === undefined ? [] : [{ date: { dayOfMonth: Number(day), month, year } }];
}

const NUMBERS = `${NOT_AFTER_AT}(?<first>\\d{1,2})(?<mark>[-./ ])(?<second>\\d{1,2})`;

export const DATE_FORMS: readonly Form[] = [
  // "2026-12-19"
  form("(?<year>\\d{4})[-./](?<month>\\d{1,2})[-./](?<day>\\d{1,2})", ({ year, month, day }) => [
    { date: { dayOfMonth: Number(day), month: Number(month) - 1, year } },
  ]),
  // "19.12.", "19/12" and "12/19/26"
  form(`^${NUMBERS}(?<stop>\\.)?`, (groups, locale) => inNumbers(groups, locale, !groups.stop)),
  form(`(?!^)${NUMBERS}`, inNumbers),
  form(`${NUMBERS}\\k<mark> ?${YEAR}`, inNumbers),
  form(`${NUMBERS},? (?<year>\\d{4})`, inNumbers),
  // "19th of December" and "Dec 19, 2026"
  ...[`${DAY_NUMBER}[ .-]*${LITTLE_WORD}${MONTH}`, `${MONTH}[ .-]+${LITTLE_WORD}${DAY_NUMBER}`].flatMap((source) => [
    form(source, inWords),
    form(`${source}[ .,-]+${LITTLE_WORD}${YEAR}`, inWords),
  ]),
  // The 10 of "Sonntag 17 Uhr 10" is minutes, even if that Sunday is the 10th.
  form(`(?<!\\d${O_CLOCK} )${DAY_NUMBER}`, ({ day }) => [{ dayOfMonth: Number(day) }]),
];

/** The day's number from 1970, if there is such a day. Without a year, it is the next one that is not past. */
function dayOf({ dayOfMonth, month, year }: TypedDate, today: number): number | undefined {
  const thisYear = dateOf(today).getUTCFullYear();
  // Two digits are a year only if it is near, so that "22.10.30" is a time.
  if (year?.length === 2 && Math.abs(Number(year) - (thisYear % 100)) > 1) return undefined;
  const days = (year ? [Number(year.padStart(4, "20"))] : [thisYear, thisYear + 1])
    .map((each) => new Date(Date.UTC(each, month, dayOfMonth)))
    .filter((date) => date.getUTCMonth() === month && date.getUTCDate() === dayOfMonth)
    .map((date) => date.getTime() / 1000 / DAY);
  return days.find((day) => day >= today) ?? days[0];
}

/**
 * The days that a reading can mean, the soonest first. There are none if it names its day twice and disagrees, as
 * "Sunday 19.12." may. A reading that names no day gives `undefined`.
 */
export function daysMeantBy(
  { date, daysAhead, weekday, dayOfMonth, saysNext }: Reading,
  today: number,
): number[] | undefined {
  const isWeekday = (day: number) => weekday === undefined || dateOf(day).getUTCDay() === weekday;
  const named = [...(date ? [dayOf(date, today)] : []), ...(daysAhead === undefined ? [] : [today + daysAhead])];
  if (named.length > 0) {
    const [day] = named;
    return day !== undefined && dayOfMonth === undefined && isWeekday(day) && named.every((each) => each === day)
      ? [day]
      : [];
  }
  if (weekday === undefined) return dayOfMonth !== undefined || saysNext ? [] : undefined;
  const coming = Array.from({ length: LONGEST_DAYS + 2 }, (_, ahead) => today + ahead).filter(isWeekday);
  return dayOfMonth === undefined ? coming : coming.filter((day) => dateOf(day).getUTCDate() === dayOfMonth);
}
