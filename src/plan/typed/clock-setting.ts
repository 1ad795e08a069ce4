import { phrase } from "../../text/message.ts";
import { excerpt, forMatching } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import { HOUR, MINUTE } from "../durations.ts";
import { modulo, secondOfDay } from "../game-clock.ts";
import { momentsIn } from "./moment-forms.ts";
import type { Reading } from "./reading.ts";
import { offsetInForce } from "./zones.ts";

const ZONE_STEP_MINUTES = 15;
/** This near to a time zone, the difference is put down to the time that typing took. */
const TYPING_MINUTES = 3;
/** Zones run from about 11 hours behind UTC to 13 ahead. */
const WESTMOST_MINUTES = -11 * 60;

/** The "Day 107 - " that the game shows before the time, in any language. */
const DAY_LABEL = /^(?:\p{L}+\.? ?\d+|\d+\.? ?\p{L}{3,})(?: ?[-,] ?| )(?=\d+[:.h]\d)/u;

const asZone = (minutes: number) => modulo(minutes - WESTMOST_MINUTES, 24 * 60) + WESTMOST_MINUTES;

/**
 * Reads the time that the game shows now, or a zone such as "UTC+1" or "CET".
 * Gives each offset from UTC that it could mean, in minutes. With more than one, the member has to be asked.
 */
export function clockOffsetsFor(typed: string, now: number, locale = "en"): number[] {
  const isOnlyClock = (reading: Reading) => Object.keys(reading).every((part) => part === "time" || part === "zone");
  const { time, zone } = momentsIn(forMatching(typed).replace(DAY_LABEL, ""), locale).find(isOnlyClock) ?? {};
  if (zone) return [...new Set([zone.offset, offsetInForce(zone, now)])];
  if (!time || time.looksLike === "number") throw new Refusal(phrase("time.badClock", { entry: excerpt(typed) }));

  const readings = time.mayBeEitherHalf ? [time.seconds, time.seconds + 12 * HOUR] : [time.seconds];
  return readings.flatMap((seconds) => {
    const minutes = (seconds - secondOfDay(now, 0)) / MINUTE;
    const nearestZone = Math.round(minutes / ZONE_STEP_MINUTES) * ZONE_STEP_MINUTES;
    const isNearZone = Math.abs(minutes - nearestZone) <= TYPING_MINUTES;
    return (isNearZone ? [nearestZone] : [nearestZone, Math.round(minutes)]).map(asZone);
  });
}
