import type { Unit } from "../cas/model.ts";
import { captainsByTime, isValidTimer } from "../game/tactics.ts";
import { phrase } from "../text/message.ts";
import { excerpt } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";

const SECONDS = "(?:s|sn|se[ckg]\\p{L}*|saniye|с|сек\\p{L}*)\\.?";
const MINUTES = "(?:m|min\\p{L}*|dk|м|мин\\p{L}*)\\.?";
const SPACE_BEFORE_UNIT = new RegExp(`(?<=\\d) +(?=(?:${SECONDS}|${MINUTES})(?!\\p{L}))`, "giu");
const SPACE_WITHIN_TIME = new RegExp(`(?<=\\d${MINUTES}) +(?=[0-5]?\\d(?:${SECONDS})?(?![\\d:\\p{L}]))`, "giu");
const CLOCK = /^(\d{1,2}):([0-5]\d)$/;
const WITH_UNITS = new RegExp(`^(?:(\\d{1,2})${MINUTES})?(?:(\\d{1,4})(?:${SECONDS})?)?$`, "iu");

/** Evens out what keyboards differ in: wide digits, odd spaces, invisible marks, the spaces in "1 min 30 s". */
const withPlainDigitsAndSpaces = (typed: string) =>
  typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(SPACE_BEFORE_UNIT, "")
    .replace(SPACE_WITHIN_TIME, "");

function secondsIn(entry: string): number {
  const [whole, minutes = 0, seconds = 0] = CLOCK.exec(entry) ?? WITH_UNITS.exec(entry) ?? [];
  return whole ? Number(minutes) * 60 + Number(seconds) : Number.NaN;
}

/** Reads timers as people type them: "45", "45s" or "1:30", with commas, semicolons or white space between. */
export function parseTimers(typed: string): number[] {
  const entries = withPlainDigitsAndSpaces(typed)
    .split(/[\s,;]+/)
    .filter(Boolean);
  return entries.map((entry, index) => {
    const seconds = secondsIn(entry);
    if (isValidTimer(seconds)) return seconds;
    throw new Refusal(phrase("timings.badEntry", { number: index + 1, entry: excerpt(entry) }));
  });
}

/** Reads "+10", "-5s" or "-0:30". */
export function parseShift(typed: string): number {
  const [, sign = "", amount = ""] = /^([-+−–—]?)\s*(.*)$/s.exec(withPlainDigitsAndSpaces(typed).trim()) ?? [];
  const seconds = secondsIn(amount);
  if (seconds % 5 !== 0) throw new Refusal(phrase("timings.badShift", { entry: excerpt(typed) }));
  return sign === "" || sign === "+" ? seconds : 0 - seconds;
}

export interface Retiming {
  /** One for each captain, in the card's order. */
  readonly timers?: readonly number[];
  /** Seconds to add to every timer, after `timers`. */
  readonly shift?: number;
}

export function retime(units: readonly Unit[], { timers, shift = 0 }: Retiming): Unit[] {
  const captains = captainsByTime(units);
  if (captains.length === 0) throw new Refusal(phrase("timings.noCaptains"));
  if (timers && timers.length !== captains.length) {
    throw new Refusal(phrase("timings.wrongCount", { expected: captains.length, given: timers.length }));
  }
  const retimed = new Map<Unit, Unit>();
  for (const [index, captain] of captains.entries()) {
    const waitTime = (timers?.[index] ?? captain.waitTime) + shift;
    if (!isValidTimer(waitTime))
      throw new Refusal(phrase("timings.outOfRange", { number: index + 1, seconds: waitTime }));
    retimed.set(captain, { ...captain, waitTime });
  }
  return units.map((unit) => retimed.get(unit) ?? unit);
}
