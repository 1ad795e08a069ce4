import { phrase } from "../text/message.ts";
import { loosen } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { DAY, durationText, HOUR, LONGEST_DAYS, MINUTE, parseDuration, quoted, twoDigits } from "./durations.ts";

/** The game's clock at one moment. */
export interface GameClock {
  /** Milliseconds since 1970. */
  readonly now: number;
  /** Minutes ahead of UTC. */
  readonly offset: number;
}

const TIME_OF_DAY = /^(\d{1,2})(?:([:.h])([0-5]\d)(?:[:.]([0-5]\d))?)? ?(?:([ap])\.?m\.?|(uhr))?$/;
const DAYS_LATER = / ?\+ ?(\d{1,2}) ?d$/;
const FROM_NOW = /^(?:\+ ?|(?:in|dans|en|dentro de|tra|fra|za|em|daqui a|через) )(.+)$|^(.+) (?:sonra|icinde)$/;
/** Where "22h30" is a time of day, and not a length of time. */
const H_LANGUAGES = ["fr", "pt"];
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
  const [whole, hour, mark, minutes = 0, seconds = 0, half, uhr] = TIME_OF_DAY.exec(text) ?? [];
  const hours = Number(hour);
  if (!whole || !(mark || half || uhr) || (mark === "h" && !H_LANGUAGES.includes(language))) return undefined;
  if (half ? hours < 1 || hours > 12 : hours > 23) return undefined;
  return (half ? (hours % 12) + (half === "p" ? 12 : 0) : hours) * HOUR + Number(minutes) * MINUTE + Number(seconds);
}

/** Reads "22:00:10", which is its next occurrence on the game's clock, "22:00:10 +1d", or "in 3h". */
export function parseLanding(typed: string, language: string, { now, offset }: GameClock): number {
  const text = loosen(typed);
  const thisSecond = Math.floor(now / 1000) * 1000;
  const [, after, before] = FROM_NOW.exec(text) ?? [];
  const wait = after ?? before;
  if (wait) return thisSecond + parseDuration(wait, language) * 1000;

  const days = Number(DAYS_LATER.exec(text)?.[1] ?? 0);
  const time = readTimeOfDay(text.replace(DAYS_LATER, ""), language);
  if (time === undefined) throw new Refusal(phrase("time.badLanding", { entry: quoted(typed) }));
  if (days > LONGEST_DAYS) throw new Refusal(phrase("time.outOfRange", { entry: quoted(typed), limit: LONGEST_DAYS }));
  return thisSecond + ((modulo(time - secondOfDay(now, offset), DAY) || DAY) + days * DAY) * 1000;
}

/** A time to come, in the words that `parseLanding` reads back. */
export function landingText(at: number, { now, offset }: GameClock): string {
  const days = Math.floor((at / 1000 - Math.floor(now / 1000) - 1) / DAY);
  return clockText(at, offset) + (days > 0 ? ` +${days}d` : "");
}

/** The game's offset from UTC, by the time that it shows now. Near a time zone's, the rest is put down to typing. */
export function parseClockOffset(typed: string, language: string, now: number): number {
  const time = readTimeOfDay(loosen(typed), language);
  if (time === undefined) throw new Refusal(phrase("time.badClock", { entry: quoted(typed) }));
  const minutes = (time - secondOfDay(now, 0)) / MINUTE;
  const zone = Math.round(minutes / ZONE_STEP_MINUTES) * ZONE_STEP_MINUTES;
  const offset = Math.abs(minutes - zone) <= TYPING_MINUTES ? zone : Math.round(minutes);
  // Zones run from about 11 hours behind UTC to 13 ahead.
  return modulo(offset + 11 * 60, 24 * 60) - 11 * 60;
}
