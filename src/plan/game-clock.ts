import { phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { anyOf, vocabularyOf, wordsInAnyLanguage } from "../text/words.ts";
import { DAY, durationText, HOUR, LONGEST_DAYS, MINUTE, parseDuration, twoDigits } from "./durations.ts";

/** The game's clock at one moment. */
export interface GameClock {
  /** Milliseconds since 1970. */
  readonly now: number;
  /** Minutes ahead of UTC. */
  readonly offset: number;
}

const TIME_OF_DAY = /^(\d{1,2})(?:[:.]([0-5]\d)(?:[:.]([0-5]\d))?(?: ?h)?)? ?(?:([ap])\.?m\.?|(uhr))?$/;
const WITH_H = /^(\d{1,2}) ?h ?(\d\d)?$/;
const IN_UTC = / ?(?:utc|gmt)$/;
const DAYS_LATER = / ?\+ ?(\d{1,2}) ?d$/;
const BEFORE_WAIT = anyOf(wordsInAnyLanguage(({ beforeWait }) => beforeWait));
const AFTER_WAIT = anyOf(wordsInAnyLanguage(({ afterWait }) => afterWait));
const FROM_NOW = new RegExp(`^(?:\\+ ?|${BEFORE_WAIT} )(.+)$|^(.+) ${AFTER_WAIT}$`);
const ZONE_STEP_MINUTES = 15;
const TYPING_MINUTES = 3;

const modulo = (value: number, period: number) => ((value % period) + period) % period;
const secondOfDay = (at: number, offset: number) => modulo(Math.floor(at / 1000) + offset * MINUTE, DAY);

/** HH:MM:SS on the game's clock. */
export const clockText = (at: number, offset: number) => durationText(secondOfDay(at, offset)).padStart(8, "0");

export function zoneText(offset: number): string {
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  return offset === 0 ? "UTC" : `UTC${offset > 0 ? "+" : "−"}${hours}${minutes ? `:${twoDigits(minutes)}` : ""}`;
}

function readTimeOfDay(text: string, language: string): number | undefined {
  const plain = vocabularyOf(language).writesTimeWithH
    ? text.replace(WITH_H, (_, hour, minutes = "00") => `${hour}:${minutes}`)
    : text;
  const [whole, hour, minutes, seconds = 0, half, uhr] = TIME_OF_DAY.exec(plain) ?? [];
  const hours = Number(hour);
  if (!whole || !(minutes || half || uhr)) return undefined;
  if (half ? hours < 1 || hours > 12 : hours > 23) return undefined;
  return (
    (half ? (hours % 12) + (half === "p" ? 12 : 0) : hours) * HOUR + Number(minutes ?? 0) * MINUTE + Number(seconds)
  );
}

export interface Landing {
  readonly landAt: number;
  /** It was given as a time on the game's clock, which it keeps if that clock turns out to be another. */
  readonly isOnClock: boolean;
}

/**
 * Reads "22:00:10", which is its next occurrence on the game's clock, "22:00:10 +1d", "22:00 UTC" or "in 3h".
 * The next occurrence counts from `askedAt`, so that a time which was offered means the same when it is sent back.
 */
export function parseLanding(typed: string, language: string, { now, offset }: GameClock, askedAt = now): Landing {
  const text = forMatching(typed);
  const secondsAfter = (at: number, seconds: number) => (Math.floor(at / 1000) + seconds) * 1000;
  const [, after, before] = FROM_NOW.exec(text) ?? [];
  const wait = after ?? before;
  if (wait) return { landAt: secondsAfter(now, parseDuration(wait, language)), isOnClock: false };

  const days = Number(DAYS_LATER.exec(text)?.[1] ?? 0);
  const timeText = text.replace(DAYS_LATER, "");
  const time = readTimeOfDay(timeText.replace(IN_UTC, ""), language);
  if (time === undefined) throw new Refusal(phrase("time.badLanding", { entry: excerpt(typed) }));
  if (days > LONGEST_DAYS) throw new Refusal(phrase("time.outOfRange", { entry: excerpt(typed), limit: LONGEST_DAYS }));
  const isOnClock = !IN_UTC.test(timeText);
  const untilNext = modulo(time - secondOfDay(askedAt, isOnClock ? offset : 0), DAY) || DAY;
  return { landAt: secondsAfter(askedAt, untilNext + days * DAY), isOnClock };
}

/** " −1d" for a moment on the day before another, by the game's clock; nothing on the same day. */
export function dayMark(at: number, other: number, offset: number): string {
  const dayOf = (moment: number) => Math.floor((moment / 1000 + offset * MINUTE) / DAY);
  return dayOf(at) < dayOf(other) ? ` −${dayOf(other) - dayOf(at)}d` : "";
}

/** A time to come, in the words that `parseLanding` reads back. */
export function landingText(at: number, { now, offset }: GameClock): string {
  const days = Math.floor((at / 1000 - Math.floor(now / 1000) - 1) / DAY);
  return clockText(at, offset) + (days > 0 ? ` +${days}d` : "");
}

/** The game's offset from UTC, by the time that it shows now. Near a time zone's, the rest is put down to typing. */
export function parseClockOffset(typed: string, language: string, now: number): number {
  const time = readTimeOfDay(forMatching(typed), language);
  if (time === undefined) throw new Refusal(phrase("time.badClock", { entry: excerpt(typed) }));
  const minutes = (time - secondOfDay(now, 0)) / MINUTE;
  const zone = Math.round(minutes / ZONE_STEP_MINUTES) * ZONE_STEP_MINUTES;
  const offset = Math.abs(minutes - zone) <= TYPING_MINUTES ? zone : Math.round(minutes);
  // Zones run from about 11 hours behind UTC to 13 ahead.
  return modulo(offset + 11 * 60, 24 * 60) - 11 * 60;
}
