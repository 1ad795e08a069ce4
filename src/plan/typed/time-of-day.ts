import type { Language } from "../../text/languages.ts";
import { anyOf, wordsIn, wordsInAnyLanguage } from "../../text/words.ts";
import { DAY, HOUR, MINUTE } from "../durations.ts";
import { AFTER_AT, LITTLE_WORDS, NOT_AFTER_AT, O_CLOCK } from "./little-words.ts";
import type { Reading, TimeOfDay } from "./reading.ts";
import { type Form, form, type Groups } from "./readings.ts";

const HOURS = "(?<hours>\\d{1,2})";
const MINUTES = "(?<minutes>[0-5]\\d)";
const SECONDS = "(?<seconds>[0-5]\\d)";

const AND = anyOf(wordsInAnyLanguage(({ and }) => and));
const MINUTE_WORD = ` ?${anyOf(wordsInAnyLanguage(({ units }) => units.minute).filter((word) => /^[mм]/.test(word)))}`;

/** Short Latin words count only in the member's language: "sa" is a Turkish hour, and a German Saturday. */
function hourWordsIn(language: Language): string[] {
  const own = [language, "en" as const].flatMap((each) => wordsIn(each, ({ units }) => units.hour));
  // The Italian "19 ore 22" is the 19th at 22:00, so words that lead up to a time are left out.
  return wordsInAnyLanguage(({ units }) => units.hour).filter(
    (word) => (own.includes(word) || !/^[a-z]{1,3}$/.test(word)) && !LITTLE_WORDS.includes(word),
  );
}

export function timeForms(language: Language): Form[] {
  const hourWords = hourWordsIn(language);
  const hourWord = ` ?${anyOf(hourWords)}`;
  const shortHourWord = ` ?${anyOf(hourWords.filter(({ length }) => length <= 2))}`;
  const longHourWord = ` ?${anyOf(hourWords.filter(({ length }) => length > 2))}`;
  // In the German "12:30 am Samstag", "am" is no half of the day.
  const notLittleAm = wordsIn(language, ({ aroundTime }) => aroundTime).includes("am") ? "(?!am \\S)" : "";
  const half = ` ?${notLittleAm}(?<half>[ap])\\.? ?m\\.?`;
  const ending = `(?:${half}|${O_CLOCK}| ?h)?`;

  const time = (source: string, looksLike?: TimeOfDay["looksLike"]) =>
    form(source, (groups) => timeOf(groups, looksLike));
  const vague = (source: string, looksLike: TimeOfDay["looksLike"]) => [
    time(AFTER_AT + source),
    time(NOT_AFTER_AT + source, looksLike),
  ];
  return [
    // "22:00", "10:00:30 pm", "22.00"
    time(`${HOURS}:${MINUTES}(?::${SECONDS})?${ending}`),
    time(`${HOURS}\\.${MINUTES}(?:\\.${SECONDS})?(?!\\.)${ending}`),
    // "22:00 horas". With one digit, "1:30 hours" is a length of time.
    time(`(?<hours>\\d\\d):${MINUTES}${hourWord}`),
    // "10pm", "22 Uhr", "22 Uhr 30"
    time(`${HOURS}(?:${half}|${O_CLOCK})`),
    time(`${HOURS}${O_CLOCK} ${MINUTES}`),
    // "2200", "21-30", "22h00"
    time(`(?<hours>\\d\\d)${MINUTES}(?:${hourWord}|${O_CLOCK})?`),
    time(`${HOURS}-${MINUTES}(?:${hourWord})?`),
    time(`(?<hours>\\d\\d)h${MINUTES}`),
    // "22h", "3h30min", "22 horas"
    ...["", `(?: ${AND})? ?${MINUTES}(?:${MINUTE_WORD})?`].flatMap((minutes) => [
      ...vague(HOURS + shortHourWord + minutes, "short"),
      ...vague(HOURS + longHourWord + minutes, "words"),
    ]),
    // "22", "22 30", "22 e 30"
    time(AFTER_AT + HOURS, "hour"),
    time(NOT_AFTER_AT + HOURS, "number"),
    ...vague(`${HOURS} (?:${AND} )?${MINUTES}(?:${half})?`, "number"),
  ];
}

function timeOf(
  { hours = "", minutes = "0", seconds = "0", half }: Groups,
  looksLike: TimeOfDay["looksLike"],
): Reading[] {
  const hour = Number(hours);
  const pastHour = Number(minutes) * MINUTE + Number(seconds);
  const fitsHalfDay = hour >= 1 && hour <= 12;
  if (half) {
    const hourOfDay = (hour % 12) + (half === "p" ? 12 : 0);
    return fitsHalfDay ? [{ time: { seconds: hourOfDay * HOUR + pastHour, mayBeEitherHalf: false } }] : [];
  }
  if (hour * HOUR + pastHour > DAY) return [];
  return [
    { time: { seconds: hour * HOUR + pastHour, mayBeEitherHalf: fitsHalfDay && !hours.startsWith("0"), looksLike } },
  ];
}
