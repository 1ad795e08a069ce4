import { languageOf } from "../../text/languages.ts";
import { phrase } from "../../text/message.ts";
import { excerpt, forMatching } from "../../text/plain.ts";
import { Refusal, refusalOr } from "../../text/refusal.ts";
import { anyOf, vocabularyOf, wordsInAnyLanguage } from "../../text/words.ts";
import { DAY, LONGEST_DAYS, parseDuration } from "../durations.ts";
import { clockText, dateText, dayNumber, momentOn } from "../game-clock.ts";
import type { Landing, TypedLanding } from "../model.ts";
import { writesMonthFirst } from "./calendar.ts";
import { daysMeantBy } from "./dates.ts";
import { AFTER_WAIT, BEFORE_WAIT } from "./little-words.ts";
import { momentsIn } from "./moment-forms.ts";
import { secondsWithin } from "./part-of-day.ts";
import type { Reading } from "./reading.ts";
import { offsetInForce } from "./zones.ts";

const DAY_MS = DAY * 1000;
const HALF_DAY = DAY / 2;

/** "<t:1797854400:T>" */
const DISCORD_TIMESTAMP = /^<t:(\d{1,11})(?::[a-z])?>$/;
/** "+15m" and "-10m", which move the landing that a plan has. */
const SHIFT = /^([-+]) ?(.+)$/;
/** "in 3h", "3 saat sonra" and, for a plan without a landing, "+3h" */
const WAIT = new RegExp(`^(?:\\+ ?|${BEFORE_WAIT} )(.+)$|^(.+) ${AFTER_WAIT}$`);
/** The start of "an hour", "un'ora" and the Russian "час". */
const UNSPOKEN_ONE = new RegExp(`^(?:${anyOf(wordsInAnyLanguage(({ one }) => one))}[ '])?(?=\\p{L}+$)`, "u");

/** One thing that the typed words can mean. */
interface Meaning extends Landing {
  readonly reading?: Reading;
  /** The words name this only as the other half of a time such as "9:30". */
  readonly isOtherHalf?: boolean;
  /** The words name a day, and `landAt` is only its end. */
  readonly lacksTime?: boolean;
}

/**
 * Reads a time on the game's clock, with a day or without, a wait such as "in 3h", a shift such as "+15m", or a Discord timestamp.
 * `offset` is the game's clock, in minutes ahead of UTC.
 * @throws Refusal, which is a question if the words can mean two things.
 */
export const parseLanding = (typed: TypedLanding, offset: number): Landing =>
  theOneOf(meaningsOf(typed, offset), typed, offset);

/** Reads again the words that were accepted on another clock. They keep the half of the day that they were taken in then. */
export const rereadLanding = (typed: TypedLanding, offset: number): Landing =>
  theOneOf(
    meaningsOf(typed, offset).filter(({ isOtherHalf }) => !isOtherHalf),
    typed,
    offset,
  );

function theOneOf(all: readonly Meaning[], { words, locale, typedAt }: TypedLanding, offset: number): Landing {
  const entry = excerpt(words);
  const isInRange = ({ landAt }: Meaning) => landAt > typedAt && landAt <= typedAt + (LONGEST_DAYS + 1) * DAY_MS;
  const meanings = all.filter(({ lacksTime }) => !lacksTime);
  // "July 29 1014" has a time, and not a year.
  const hasDayAndTime = meanings.some(({ reading }) => reading?.date || reading?.weekday !== undefined);
  if (all.some((each) => each.lacksTime && (isInRange(each) || !hasDayAndTime)))
    throw new Refusal(phrase("time.needsTime", { entry }));

  const possible = meanings.filter(isInRange);
  const [meaning] = possible;
  if (!meaning)
    throw new Refusal(
      meanings.length > 0
        ? phrase("time.landingOutOfRange", { entry, limit: LONGEST_DAYS })
        : phrase("time.badLanding", { entry }),
    );

  // A date is not taken for granted the other way round. But many who write the day first have Discord in American English.
  const ownWay = meanings.filter(({ reading }) => reading?.date?.order === "own");
  const isSettled = ownWay.some(isInRange) && !writesMonthFirst(locale);
  const rivals = [...possible.filter(({ reading }) => !isSettled || reading?.date?.order !== "other"), ...ownWay];
  const moments = [...new Set(rivals.map(({ landAt }) => landAt))].sort((a, b) => a - b);
  if (moments.length > 1) {
    const [early = "", late = ""] = moments.map((at) => unmistakably(at, offset, languageOf(locale) ?? "en"));
    throw new Refusal(phrase("time.unclearHalf", { entry, early, late }));
  }
  const zone = meaning.reading?.zone;
  if (zone && offsetInForce(zone, meaning.landAt) !== zone.offset)
    throw new Refusal(phrase("time.unclearZone", { entry }));
  return { landAt: meaning.landAt, typed: meaning.typed };
}

/** "Sat, Dec 19 09:30", which has one reading in its language. */
const unmistakably = (at: number, offset: number, language: string) =>
  `${dateText(at, offset, language)} ${clockText(at, offset).replace(/:00$/, "")}`;

function meaningsOf(typed: TypedLanding, offset: number): Meaning[] {
  const { words, locale, typedAt, replaces } = typed;
  const text = forMatching(words.replaceAll("`", ""));
  const timestamp = DISCORD_TIMESTAMP.exec(text)?.[1];
  if (timestamp) return [{ landAt: Number(timestamp) * 1000, typed: null }];

  const onClock = momentsIn(text, locale).flatMap((reading) => meaningsOnClock(reading, typed, offset));
  const after = (start: number, length: string, sign = 1): Meaning[] => {
    const seconds = refusalOr(() => parseDuration(length.replace(UNSPOKEN_ONE, "1 "), locale, words));
    if (!(seconds instanceof Refusal))
      return [{ landAt: (Math.floor(start / 1000) + sign * seconds) * 1000, typed: null }];
    // Text that is no length of time at all may be something else.
    if (seconds.phrase.key === "time.badDuration" || onClock.length > 0) return [];
    throw seconds;
  };
  const [, sign, shift] = SHIFT.exec(text) ?? [];
  if (shift && replaces !== null) return after(replaces, shift, sign === "+" ? 1 : -1);
  const wait =
    WAIT.exec(text)?.slice(1).find(Boolean) ??
    (onClock.some(({ reading }) => mayBeWait(reading, locale)) ? text : undefined);
  const waited = wait ? after(typedAt, wait) : [];
  // The Portuguese "em 15h16" is a wait, although "em" may lead up to a date.
  const isPlainWait = waited.length > 0 && wait !== text;
  return [...onClock.filter(({ reading }) => !isPlainWait || reading?.isWait), ...waited];
}

/** "3h" by itself could be 03:00, or three hours from now. Nobody waits for "22h" without saying so. */
const mayBeWait = ({ time }: Reading = {}, locale: string) =>
  time?.looksLike === "words" ||
  (time?.looksLike === "short" && time.mayBeEitherHalf && !vocabularyOf(locale).writesTimeWithH);

function meaningsOnClock(reading: Reading, typed: TypedLanding, gameOffset: number): Meaning[] {
  const { time, partOfDay, zone, date, isWait, saysNext } = reading;
  const offset = zone?.offset ?? gameOffset;
  const today = dayNumber(typed.typedAt, offset);
  const days = daysMeantBy(reading, today);
  if (days?.length === 0) return [];
  if (!time) {
    const mayBeSomethingElse =
      isWait ||
      partOfDay === "noon" ||
      (date?.needsTime && reading.weekday === undefined && reading.daysAhead === undefined);
    const endOf = (day: number) => ({ landAt: momentOn(day, DAY, offset), typed: null, lacksTime: true });
    return mayBeSomethingElse ? [] : (days ?? []).map(endOf);
  }
  const isMereNumber = time.looksLike === "number" && !days && !partOfDay && !zone;
  if (isMereNumber || (isWait && time.looksLike === "words") || (days && partOfDay === "tonight")) return [];

  const meaning = (landAt: number): Meaning => ({ landAt, typed: zone ? null : typed, reading });
  const candidates = secondsWithin(partOfDay, time);
  if (days) {
    // Of a weekday's dates the first that is to come is meant. With "next", some people mean the one after it.
    return candidates.flatMap((seconds) => {
      const moments = days.map((day) => momentOn(day, seconds, offset));
      const toCome = moments.length > 1 ? moments.filter((at) => at > typed.typedAt) : moments;
      return toCome.slice(0, saysNext ? 2 : 1).map(meaning);
    });
  }
  if (partOfDay === "tonight")
    return candidates.map((seconds) =>
      meaning(
        seconds >= HALF_DAY
          ? momentOn(today, seconds, offset)
          : withoutDay(seconds, { ...typed, replaces: null }, offset),
      ),
    );
  const meanings = candidates.map((seconds) => meaning(withoutDay(seconds % DAY, typed, offset)));
  if (partOfDay || !time.mayBeEitherHalf) return meanings;

  // A bare "9:30" is the morning's, unless the evening's is sooner, or nearer the old landing. Then it could be either.
  const otherHalf = withoutDay((time.seconds + HALF_DAY) % DAY, typed, offset);
  const distanceOf = (at: number) => Math.abs(at - Math.max(typed.typedAt, typed.replaces ?? 0));
  const isNearer = meanings.every(({ landAt }) => distanceOf(otherHalf) < distanceOf(landAt));
  return isNearer ? [...meanings, { ...meaning(otherHalf), isOtherHalf: true }] : meanings;
}

/** A time without a day is the next one or, when a landing is moved, the one nearest to that. */
function withoutDay(seconds: number, { typedAt, replaces }: TypedLanding, offset: number): number {
  const today = momentOn(dayNumber(typedAt, offset), seconds, offset);
  const next = today > typedAt ? today : today + DAY_MS;
  const daysToOld = Math.round(((replaces ?? next) - next) / DAY_MS);
  return next + Math.max(0, daysToOld) * DAY_MS;
}
