import { anyOf, wordsInAnyLanguage } from "../../text/words.ts";
import { HOUR } from "../durations.ts";
import { alone, type Scanner } from "./scanner.ts";
import type { TimeOfDay } from "./time-of-day.ts";

/** "Tonight" names the day as well. */
export type PartOfDay = (typeof PARTS)[number];

/** "Tonight" goes first, since in most languages it holds a word for the evening. */
const PARTS = ["tonight", "morning", "afternoon", "smallHours", "evening"] as const;
const PATTERNS = PARTS.map((part) => ({ part, pattern: alone(anyOf(wordsInAnyLanguage((words) => words[part]))) }));

const NOON = 12 * HOUR;
/** "Tonight at 2" is after midnight, and "tonight at 5" before it. */
export const EVENING_FROM = 5 * HOUR;

export function takePartOfDay(scanner: Scanner): PartOfDay | undefined {
  for (const { part, pattern } of PATTERNS) if (scanner.take(pattern)) return part;
  return undefined;
}

/** The seconds from midnight. None if the two disagree, or leave the day open as "tomorrow night at 2" does. */
export function secondsWithin(part: PartOfDay | undefined, time: TimeOfDay): number | undefined {
  switch (part) {
    case "morning":
      return time.seconds < NOON ? time.seconds : undefined;
    case "afternoon": {
      const seconds = time.mayBeEitherHalf ? (time.seconds % NOON) + NOON : time.seconds;
      return seconds >= NOON ? seconds : undefined;
    }
    case "smallHours":
      // Twelve at night could be at either end of the day.
      return Math.floor(time.seconds / HOUR) === 12 ? undefined : inTheNight(time);
    case "evening":
      return inTheNight(time) >= NOON ? inTheNight(time) : undefined;
    case "tonight":
      return inTheNight(time);
    default:
      return time.seconds;
  }
}

function inTheNight({ seconds, mayBeEitherHalf }: TimeOfDay): number {
  if (!mayBeEitherHalf) return seconds;
  const pastTwelve = seconds % NOON;
  return pastTwelve >= EVENING_FROM ? pastTwelve + NOON : pastTwelve;
}
