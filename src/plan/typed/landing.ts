import { phrase } from "../../text/message.ts";
import { excerpt, forMatching } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import { anyOf, wordsInAnyLanguage } from "../../text/words.ts";
import { DAY, LONGEST_DAYS, parseDuration } from "../durations.ts";
import { clockText, dayNumber, momentOn } from "../game-clock.ts";
import type { Landing, TypedLanding } from "../model.ts";
import { type MomentWords, momentWordsIn } from "./moment-words.ts";
import { EVENING_FROM, secondsWithin } from "./part-of-day.ts";
import { isInForce } from "./zones.ts";

const DAY_MS = DAY * 1000;
const HALF_DAY = DAY / 2;

/** "<t:1797854400:T>" */
const DISCORD_TIMESTAMP = /^<t:(\d{1,11})(?::[a-z])?>$/;
/** "+15m" and "-10m", which move the landing that a plan has. */
const SHIFT = /^([-+−–—]) ?(.+)$/;
/** "in 3h" and, for a plan without a landing, "+3h" */
const WAIT_AFTER_WORD = new RegExp(`^(?:\\+ ?|${anyOf(wordsInAnyLanguage(({ beforeWait }) => beforeWait))} )(.+)$`);
/** "3 saat sonra" */
const WAIT_BEFORE_WORD = new RegExp(`^(.+) ${anyOf(wordsInAnyLanguage(({ afterWait }) => afterWait))}$`);
/** The start of "an hour", "un'ora" and the Russian "час". */
const UNSPOKEN_ONE = new RegExp(`^(?:${anyOf(wordsInAnyLanguage(({ one }) => one))}[ '’])?(?=\\p{L}+$)`, "u");

/**
 * Reads a time on the game's clock, with a day or without, a wait such as "in 3h", a shift such as "+15m", or a Discord timestamp.
 * `offset` is the game's clock, in minutes ahead of UTC.
 * @throws Refusal, also where it would have to guess.
 */
export function parseLanding(typed: TypedLanding, offset: number): Landing {
  const { parts, ...landing } = read(typed, offset);
  if (parts) checkHalfOfDay(parts, typed, offset);
  return landing;
}

/** Reads again the words that were accepted on another clock. They keep the half of the day that they were taken in then. */
export function rereadLanding(typed: TypedLanding, offset: number): Landing {
  const { parts: _, ...landing } = read(typed, offset);
  return landing;
}

function read(typed: TypedLanding, offset: number): Landing & { parts?: MomentWords } {
  const { words, locale, typedAt, replaces } = typed;
  const text = forMatching(words.replaceAll("`", ""));
  const [, sign, shift] = SHIFT.exec(text) ?? [];
  if (shift && replaces !== null) {
    const shiftMs = (sign === "+" ? 1000 : -1000) * parseDuration(shift, locale);
    return { landAt: inRange(replaces + shiftMs, typed), typed: null };
  }
  const wait = (WAIT_AFTER_WORD.exec(text) ?? WAIT_BEFORE_WORD.exec(text))?.[1];
  if (wait) {
    const seconds = parseDuration(wait.replace(UNSPOKEN_ONE, "1 "), locale);
    return { landAt: (Math.floor(typedAt / 1000) + seconds) * 1000, typed: null };
  }
  const timestamp = DISCORD_TIMESTAMP.exec(text)?.[1];
  if (timestamp) return { landAt: inRange(Number(timestamp) * 1000, typed), typed: null };

  const parts = momentWordsIn(text, locale, typedAt, offset);
  const { zone } = parts;
  const landAt = inRange(momentOf(parts, typed, zone?.offset ?? offset), typed);
  if (zone && !isInForce(zone, landAt)) throw new Refusal(phrase("time.unclearZone", { entry: excerpt(words) }));
  return { landAt, typed: zone ? null : typed, parts };
}

function inRange(landAt: number, { words, typedAt }: TypedLanding): number {
  if (landAt <= typedAt || landAt > typedAt + (LONGEST_DAYS + 1) * DAY_MS)
    throw new Refusal(phrase("time.landingOutOfRange", { entry: excerpt(words), limit: LONGEST_DAYS }));
  return landAt;
}

function momentOf({ time, partOfDay, day, saysNext }: MomentWords, typed: TypedLanding, offset: number): number {
  const { words, typedAt } = typed;
  const entry = excerpt(words);
  const seconds = time && secondsWithin(partOfDay, time);
  const isTonight = partOfDay === "tonight";
  if (day?.kind === "unclear") throw new Refusal(phrase("time.unclearDate", { entry }));
  if (seconds === undefined || day?.kind === "unreadable" || (day && isTonight))
    throw new Refusal(phrase("time.badLanding", { entry }));
  if (saysNext && day?.kind !== "date") throw new Refusal(phrase("time.unclearWeek", { entry }));

  const on = (number: number) => momentOn(number, seconds, offset);
  if (day?.kind === "date") return on(day.day);
  if (day?.kind === "weekday") return on(day.day) > typedAt ? on(day.day) : on(day.day + 7);
  if (!isTonight) return withoutDay(seconds, typed, offset);
  return seconds >= EVENING_FROM
    ? on(dayNumber(typedAt, offset))
    : withoutDay(seconds, { ...typed, replaces: null }, offset);
}

/** The next such time. But whoever moves a landing to "18:30" means the 18:30 nearest to it. */
function withoutDay(seconds: number, { typedAt, replaces }: TypedLanding, offset: number): number {
  const today = momentOn(dayNumber(typedAt, offset), seconds, offset);
  const next = today > typedAt ? today : today + DAY_MS;
  const daysToOld = Math.round(((replaces ?? next) - next) / DAY_MS);
  return next + Math.max(0, daysToOld) * DAY_MS;
}

/** A bare "9:30" is the morning's, unless the evening's is sooner, or nearer the old landing. Then the member is asked. */
function checkHalfOfDay({ time, partOfDay, day, zone }: MomentWords, typed: TypedLanding, offset: number): void {
  if (!time?.mayBeEitherHalf || partOfDay || day) return;
  const { words, typedAt, replaces } = typed;
  const otherHalf = (time.seconds + HALF_DAY) % DAY;
  const distanceOf = (seconds: number) =>
    Math.abs(withoutDay(seconds, typed, zone?.offset ?? offset) - Math.max(typedAt, replaces ?? typedAt));
  if (distanceOf(otherHalf) >= distanceOf(time.seconds)) return;
  const [early = "", late = ""] = [time.seconds, otherHalf].sort((a, b) => a - b).map(unmistakably);
  throw new Refusal(phrase("time.unclearHalf", { entry: excerpt(words), early, late }));
}

/** "09:30" and "21:30" are clear as they stand, and "10:30" is not. */
function unmistakably(seconds: number): string {
  const text = clockText(seconds * 1000, 0).replace(/:00$/, "");
  return /^1[012]/.test(text) ? `${text} ${seconds < HALF_DAY ? "am" : "pm"}` : text;
}
