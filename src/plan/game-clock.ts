import { DAY, durationText, MINUTE, twoDigits } from "./durations.ts";

/** The game's clock at one moment. */
export interface GameClock {
  /** Milliseconds since 1970. */
  readonly now: number;
  /** Minutes ahead of UTC. */
  readonly offset: number;
}

export const modulo = (value: number, period: number) => ((value % period) + period) % period;

const secondsOnClock = (at: number, offset: number) => Math.floor(at / 1000) + offset * MINUTE;

export const secondOfDay = (at: number, offset: number) => modulo(secondsOnClock(at, offset), DAY);

/** The days since 1970, as the game's clock counts them. */
export const dayNumber = (at: number, offset: number) => Math.floor(secondsOnClock(at, offset) / DAY);

export const momentOn = (day: number, second: number, offset: number) => (day * DAY + second - offset * MINUTE) * 1000;

/** A date whose UTC fields are those of the game's day. */
export const dateOf = (day: number) => new Date(day * DAY * 1000);

/** "22:00:10" */
export const clockText = (at: number, offset: number) => durationText(secondOfDay(at, offset)).padStart(8, "0");

const DATE_FORMAT = { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" } as const;

/** "Sat, Dec 19" */
export const dateText = (at: number, offset: number, language: string) =>
  dateOf(dayNumber(at, offset)).toLocaleDateString(language, DATE_FORMAT);

/** "2026-12-19 22:00:10", which `parseLanding` reads back alike in every language and at any time. */
export const landingText = (at: number, offset: number) =>
  `${dateOf(dayNumber(at, offset)).toISOString().slice(0, 10)} ${clockText(at, offset)}`;

/** "UTC+5:30" */
export function zoneText(offset: number): string {
  if (offset === 0) return "UTC";
  const hours = Math.floor(Math.abs(offset) / 60);
  const minutes = Math.abs(offset) % 60;
  return `UTC${offset > 0 ? "+" : "−"}${hours}${minutes ? `:${twoDigits(minutes)}` : ""}`;
}
