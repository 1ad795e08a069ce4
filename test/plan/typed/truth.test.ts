// Starts from what a player means, writes that as they would, and expects it back or a question. Nothing else will do.

import { describe, expect, it } from "vitest";
import { parseDuration } from "../../../src/plan/durations.ts";
import { readTable } from "../../../src/plan/paste/table.ts";
import { parseLanding } from "../../../src/plan/typed/landing.ts";
import { Refusal, refusalOr } from "../../../src/text/refusal.ts";
import { seededRandom } from "../../support/armies.ts";
import { MARCHES_EVERYWHERE, WAYS, writeLength, writeMoment } from "../../support/players-writing.ts";

const [MINUTE, DAY] = [60_000, 86_400_000];
const SEEDS = Array.from({ length: 300 }, (_, index) => index + 1);
const iso = (at) => new Date(at).toISOString();

function chance(seed) {
  const upTo = seededRandom(seed);
  return {
    upTo,
    pick: (items) => items[upTo(items.length)],
    typedAt: Date.UTC(2026, 0, 1) + upTo(730 * 1440) * MINUTE,
  };
}

const read = (words, locale, typedAt) => refusalOr(() => parseLanding({ words, locale, typedAt, replaces: null }, 0));

/** A moment within the next week, with the words for its day and its time. */
function momentOf(seed, locale) {
  const { upTo, pick, typedAt } = chance(seed);
  const { times, hours, dates, days } = WAYS[locale];
  const isOnTheHour = upTo(4) === 0;
  const step = isOnTheHour ? 60 * MINUTE : MINUTE;
  const at = Math.ceil((typedAt + MINUTE + upTo(pick([1, 2, 6]) * 1380) * MINUTE) / step) * step;
  const dayWord = days[Math.floor(at / DAY) - Math.floor(typedAt / DAY)];
  const day = pick([pick(dates), pick(dates), dayWord ?? pick(dates), at - typedAt < DAY ? "" : pick(dates)]);
  const parts = [day, pick(isOnTheHour ? hours : times)].map((pattern) => writeMoment(pattern, at, locale));
  return { at, typedAt, words: (upTo(5) === 0 ? parts.toReversed() : parts).join(" ").trim() };
}

describe.each(Object.keys(WAYS))("in %s", (locale) => {
  const ways = WAYS[locale];

  it("a moment is read as it was meant, or asked about, and most are read", () => {
    let asked = 0;
    for (const seed of SEEDS) {
      const { at, typedAt, words } = momentOf(seed, locale);
      const outcome = read(words, locale, typedAt);
      if (outcome instanceof Refusal) asked++;
      else expect(iso(outcome.landAt), `seed ${seed}: “${words}” at ${iso(typedAt)}`).toBe(iso(at));
    }
    expect(asked).toBeLessThan(SEEDS.length * 0.2);
  });

  it("each moment that a question offers is read as it is written there", () => {
    const offered = SEEDS.flatMap((seed) => {
      const { upTo, pick, typedAt } = chance(seed);
      const words = `${pick(ways.days.slice(1))} ${writeMoment(pick(ways.hours), (1 + upTo(11)) * 60 * MINUTE, locale)}`;
      return [words, "9:30", "11:45", "3/4 12:00"].flatMap((typed) => {
        const { early, late } = read(typed, locale, typedAt).phrase?.values ?? {};
        return early ? [{ early, late, typedAt }] : [];
      });
    });
    expect(offered.length).toBeGreaterThan(50);
    for (const { early, late, typedAt } of offered) {
      for (const words of [early, late]) {
        const outcome = read(words, locale, typedAt);
        // One of two dates may be too far off to be a landing.
        if (outcome.phrase?.key === "time.landingOutOfRange") continue;
        expect(outcome.landAt ? iso(outcome.landAt).slice(11, 16) : outcome.message, words).toBe(words.slice(-5));
      }
    }
  });

  it("a day without a time is asked for its time", () => {
    for (const seed of SEEDS) {
      const { upTo, pick, typedAt } = chance(seed);
      // "14.02" alone is a time.
      const pattern = pick(ways.dates.filter((date) => date !== "DD.NN"));
      const words = writeMoment(pattern, typedAt + (1 + upTo(25)) * DAY, locale);
      expect(read(words, locale, typedAt).phrase?.key, `“${words}” at ${iso(typedAt)}`).toBe("time.needsTime");
    }
  });

  it("a wait is read as it was meant", () => {
    for (const seed of SEEDS.slice(0, 60)) {
      const { upTo, pick, typedAt } = chance(seed);
      const seconds = 60 * (60 + upTo(1300));
      const words = writeLength(pick(ways.waits), seconds);
      expect(read(words, locale, typedAt).landAt, words).toBe(typedAt + seconds * 1000);
    }
  });

  it("a march is read as it was meant, typed or in a pasted row", () => {
    const remarks = [
      "",
      "x2",
      "с капитаном",
      "с основы",
      "s kapitanem",
      "mit HM",
      "sans capitaine",
      "500 archers",
      "m'sieur",
    ];
    for (const seed of SEEDS.slice(0, 100)) {
      const { upTo, pick } = chance(seed);
      const seconds = 3600 + upTo(36_000);
      const march = writeLength(pick([...ways.marches, ...MARCHES_EVERYWHERE]), seconds);
      expect(parseDuration(march, locale), march).toBe(seconds);

      const row = `Alnwick ${march} ${pick(remarks)}`;
      const { waves, leftOutRows } = readTable(row, { language: locale, isFormation: () => false });
      expect(waves[0]?.march ?? leftOutRows[0].reason.key, row).toBeOneOf([seconds, "plan.unclearMarch"]);
    }
  });
});
