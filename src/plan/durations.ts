import { phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";

export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const LONGEST_DAYS = 30;

/** The units as people write them in the nine languages, loosened. */
const UNIT_WORDS: readonly (readonly [seconds: number, words: string])[] = [
  [DAY, "d day days t tag tage tagen j jour jours dia dias gg giorno giorni dn dni dzien gun д дн день дня днеи"],
  [
    HOUR,
    "h hr hrs hour hours st std stunde stunden heure heures hora horas o ora ore godz godzin godzina godzine godziny sa saat ч час часа часов",
  ],
  [
    MINUTE,
    "m mn min mins minut minuta minute minuten minutes minuti minuto minutos minuty dk dak dakika м мин минут минута минуту минуты",
  ],
  [
    1,
    "s sec secs second seconds seconde secondes secondi secondo sek sekund sekunda sekunde sekunden sekundy seg segundo segundos sn saniye с сек секунд секунда секунду секунды",
  ],
];
const UNITS = new Map(
  UNIT_WORDS.flatMap(([seconds, words]) => words.split(" ").map((word) => [word, seconds] as const)),
);
const NEXT_SMALLER = new Map([
  [DAY, HOUR],
  [HOUR, MINUTE],
  [MINUTE, 1],
]);

/** Some letters differ by language: g is a Polish hour and an Italian or Turkish day, and Turkish has s and d for hours and minutes. */
function meaningsOf(word: string, language: string): number[] {
  if (word === "g") return language === "pl" ? [HOUR] : ["it", "tr"].includes(language) ? [DAY] : [DAY, HOUR];
  const turkish = language === "tr" ? { s: HOUR, d: MINUTE }[word as "s" | "d"] : undefined;
  return [UNITS.get(word), turkish].filter((seconds) => typeof seconds === "number");
}

const COLONS = /^(?:(\d{1,2})(?::| ?(\p{L}+)[ ,:]*))?(\d{1,3}):([0-5]?\d):([0-5]?\d)(?:[.,]0+)?(?: ?(?:h|std|ч))?$/u;
/** Some regions' spreadsheets write a time with full stops. */
const STOPS = /^(\d{1,3})\.(\d\d)\.(\d\d)$/;
const TERM = /(\d{1,7}(?:[.,]\d{1,2})?) ?(\p{L}*)\.?(?:[ :,]+(?:(?:and|und|et|y|e|i|ve|и) )?)?/guy;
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
  const spoken = terms.some(([, , word]) => word === "sn" || word === "dk") ? "tr" : language;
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
