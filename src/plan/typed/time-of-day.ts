import { anyOf, wordsInAnyLanguage } from "../../text/words.ts";
import { HOUR, MINUTE } from "../durations.ts";
import { alone, type Scanner } from "./scanner.ts";

export interface TimeOfDay {
  /** The seconds from midnight. "24:00" is a whole day. */
  readonly seconds: number;
  /** The time could be on a 12-hour clock, as "4:31" could, and "04:31" or "4:31 PM" could not. */
  readonly mayBeEitherHalf: boolean;
}

const HOURS = "(?<hours>\\d{1,2})";
const MINUTES = "(?<minutes>[0-5]\\d)";
const SECONDS = "(?<seconds>[0-5]\\d)";
const HALF = " ?(?<half>[ap])\\.? ?m\\.?";
const O_CLOCK = ` ?${anyOf(wordsInAnyLanguage(({ oClock }) => oClock))}`;
export const LITTLE_WORDS = wordsInAnyLanguage(({ aroundTime }) => aroundTime);
/** Words that also lead up to a time are left out: the Italian "19 ore 22" is the 19th at 22:00. */
export const HOUR_WORDS = wordsInAnyLanguage(({ units }) => units.hour).filter((word) => !LITTLE_WORDS.includes(word));
const HOUR_WORD = ` ?${anyOf(HOUR_WORDS)}`;
const ENDING = `(?:${HALF}|${O_CLOCK}| ?h)?`;
/** The 12 of "19.12" is no hour. */
const NOT_IN_A_DATE = "(?<!\\.)";
/** In "19.12 22.00", "19.12. 22.00" and "19.12 at 22", only the last is a time. */
const NO_TIME_FOLLOWS = `(?!\\.|.*\\d\\.\\d| ${anyOf(LITTLE_WORDS)}\\.? \\d\\d?$)`;

const PLAIN_FORMS = [
  // "22:00 horas". With one digit, "1:30 hours" is a length of time.
  alone(`(?<!:)(?<hours>\\d\\d):${MINUTES}${HOUR_WORD}`),
  // "22:00", "10:00:30 pm"
  alone(`${HOURS}:${MINUTES}(?::${SECONDS})?${ENDING}`),
  // "10pm", "22 Uhr", "22 Uhr 30"
  alone(`${NOT_IN_A_DATE}${HOURS}(?:${HALF}|${O_CLOCK}(?: ${MINUTES}$)?)`),
  // "22h00"
  alone(`(?<hours>\\d\\d)h${MINUTES}`),
];
/** "3h", "3h30", "22 horas" */
const FORM_LIKE_A_WAIT = alone(`${NOT_IN_A_DATE}${HOURS}${HOUR_WORD}(?: ?${MINUTES}(?![./-]\\d| \\p{L}))?`);
/** "22.00" */
const FORM_WITH_STOPS = alone(`${NOT_IN_A_DATE}${HOURS}\\.${MINUTES}(?:\\.${SECONDS})?${NO_TIME_FOLLOWS}${ENDING}`);

/** `acceptsH` is for where "3h30" cannot be meant as a length of time. */
export function takeTimeOfDay(scanner: Scanner, acceptsH: boolean): TimeOfDay | undefined {
  for (const form of [...PLAIN_FORMS, ...(acceptsH ? [FORM_LIKE_A_WAIT] : []), FORM_WITH_STOPS]) {
    const parts = scanner.take(form)?.groups;
    if (parts) return timeOf(parts);
  }
  return undefined;
}

export function timeOf(parts: Readonly<Record<string, string | undefined>>): TimeOfDay | undefined {
  const { hours = "", minutes = 0, seconds = 0, half } = parts;
  const hour = Number(hours);
  const pastHour = Number(minutes) * MINUTE + Number(seconds);
  const fitsHalfDay = hour >= 1 && hour <= 12;
  if (half) {
    const hourOfDay = (hour % 12) + (half === "p" ? 12 : 0);
    return fitsHalfDay ? { seconds: hourOfDay * HOUR + pastHour, mayBeEitherHalf: false } : undefined;
  }
  if (hour * HOUR + pastHour > 24 * HOUR) return undefined;
  return { seconds: hour * HOUR + pastHour, mayBeEitherHalf: fitsHalfDay && !hours.startsWith("0") };
}
