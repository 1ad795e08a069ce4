import { DAY, HOUR } from "../durations.ts";
import type { PartOfDay, TimeOfDay } from "./reading.ts";

const NOON = 12 * HOUR;
/** "Tonight at 2" is after midnight, and "tonight at 5" before it. */
const EVENING_FROM = 5 * HOUR;

/**
 * The seconds from the named day's start that a time can mean. There are none if the two disagree, and two if they
 * leave it open: "Friday night at 2" may be on Friday or on Saturday.
 */
export function secondsWithin(part: PartOfDay | undefined, time: TimeOfDay): number[] {
  const { seconds, mayBeEitherHalf, looksLike } = time;
  const halves = mayBeEitherHalf ? [seconds % NOON, (seconds % NOON) + NOON] : [seconds];
  const between = (from: number, until: number) => halves.filter((each) => each >= from && each < until);
  const [lateEvening, smallHours] = [between(NOON + EVENING_FROM, DAY + 1), between(0, EVENING_FROM)];
  const evening = mayBeEitherHalf ? lateEvening : between(NOON, DAY + 1);
  switch (part) {
    case "morning":
      return seconds < NOON ? [seconds] : [];
    case "noon":
      return between(NOON - 2 * HOUR, NOON + 3 * HOUR);
    case "afternoon":
      return between(NOON, DAY + 1);
    case "smallHours":
      // Twelve at night could be at either end of the day.
      if (Math.floor(seconds / HOUR) === 12) return [seconds - NOON, seconds + NOON];
      return seconds >= 10 * HOUR && mayBeEitherHalf ? evening : [seconds];
    case "evening":
      return [...evening, ...smallHours.flatMap((early) => [early, early + DAY])];
    case "tonight":
      return [...evening, ...smallHours];
    default:
      return looksLike === "hour" || looksLike === "number" ? halves : [seconds];
  }
}
