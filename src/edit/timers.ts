import { isValidTimer } from "../game/tactics.ts";
import { phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { anyOf, wordsInAnyLanguage } from "../text/words.ts";

const SECONDS = `${anyOf(wordsInAnyLanguage(({ units }) => units.second))}\\.?`;
const MINUTES = `${anyOf(wordsInAnyLanguage(({ units }) => units.minute))}\\.?`;
/** The space in "30 s". */
const SPACE_BEFORE_UNIT = new RegExp(`(\\d) (?=(?:${SECONDS}|${MINUTES})(?!\\p{L}))`, "gu");
/** The space in "1min 30s", but not the one in "1min 120" or "1min 2:00", which parts two timers. */
const SPACE_AFTER_MINUTES = new RegExp(`(\\d${MINUTES}) (?=[0-5]?\\d(?:${SECONDS})?(?![\\d:\\p{L}]))`, "gu");
const CLOCK = /^(\d{1,2}):([0-5]\d)$/;
const WITH_UNITS = new RegExp(`^(?:(\\d{1,2})${MINUTES})?(?:(\\d{1,4})(?:${SECONDS})?)?$`, "u");

/** Makes one word of "1 min 30 s". */
export const withTimesJoined = (line: string) =>
  forMatching(line).replace(SPACE_BEFORE_UNIT, "$1").replace(SPACE_AFTER_MINUTES, "$1");

/** Gives NaN if the entry is no time. */
export function secondsIn(entry: string): number {
  const [whole, minutes = 0, seconds = 0] = CLOCK.exec(entry) ?? WITH_UNITS.exec(entry) ?? [];
  return whole ? Number(minutes) * 60 + Number(seconds) : Number.NaN;
}

/** Reads timers as people type them: "45", "45s" or "1:30", with commas, semicolons or white space between. */
export function parseTimers(typed: string): number[] {
  const entries = typed
    .split(/[\r\n\t]/)
    .flatMap((line) => withTimesJoined(line).split(/[ ,;]/))
    .filter(Boolean);
  return entries.map((entry, index) => {
    const seconds = secondsIn(entry);
    if (isValidTimer(seconds)) return seconds;
    throw new Refusal(phrase("timings.badEntry", { number: index + 1, entry: excerpt(entry) }));
  });
}

/** Reads "+10", "-5s" or "-0:30". */
export function parseShift(typed: string): number {
  const [, sign = "", amount = ""] = /^([-+]?)\s*(.*)$/s.exec(withTimesJoined(typed)) ?? [];
  const seconds = secondsIn(amount);
  if (seconds % 5 !== 0) throw new Refusal(phrase("timings.badShift", { entry: excerpt(typed) }));
  return sign === "" || sign === "+" ? seconds : 0 - seconds;
}
