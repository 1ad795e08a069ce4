import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { clockText, landingText, zoneText } from "../../../src/plan/game-clock.ts";
import { clockOffsetsFor } from "../../../src/plan/typed/clock-setting.ts";
import { parseLanding } from "../../../src/plan/typed/landing.ts";
import { reordered } from "../../../src/plan/typed/numbers.ts";
import { LANGUAGES } from "../../../src/text/languages.ts";
import { Refusal } from "../../../src/text/refusal.ts";

/** A Friday. The game's clock is two hours ahead, and shows 18:00. */
const NOW = Date.parse("2026-12-18T16:00:00.400Z");
const OFFSET = 120;
const read = (words, locale = "en-US", replaces = null) =>
  parseLanding({ words, locale, typedAt: NOW, replaces }, OFFSET);
const shown = (...given) => landingText(read(...given).landAt, OFFSET);
const clocks = fc.record({
  now: fc.integer({ min: NOW, max: NOW + 2 * 86_400_000 }),
  offset: fc.integer({ min: -44, max: 51 }).map((quarters) => 15 * quarters),
});

const READINGS = {
  "2026-12-18 22:00:00": {
    "en-US": [
      "22:00",
      "10:00 PM",
      "10pm",
      "at 22:00",
      "at 22",
      "22h00",
      "tonight 10pm",
      "tonight at 10",
      "today 22:00",
      "fri 22:00",
      "21:00 UTC+1",
      "20:00 UTC",
      "8pmGMT",
      "15:00 GMT-5",
      "2026-12-18T20:00Z",
      "in 4h",
      "+4h",
      "`22:00`",
    ],
    de: ["um 22 Uhr", "22.00 Uhr", "heute Abend um 10", "heute 22:00", "in 4 Stunden"],
    fr: ["22h", "22 h 00", "à 22h00", "ce soir 22h", "aujourd’hui 22h", "aujourd'hui à 22:00"],
    "es-ES": ["a las 22:00", "22:00h", "hoy a las 22", "esta noche a las 10"],
    it: ["ore 22:00", "alle 22", "stasera alle 22.00"],
    pl: ["o 22:00", "dziś o 22:00", "dzisiaj godz. 22:00"],
    "pt-BR": ["às 22h", "hoje à noite às 10", "às 22 horas"],
    ru: ["в 22:00", "сегодня в 22 часа", "сегодня вечером в 10", "через 4 часа"],
    tr: ["saat 22:00", "bu akşam 22:00'de", "4 saat sonra"],
  },
  "2026-12-19 22:00:00": {
    "en-US": [
      "tomorrow 22:00",
      "22:00 tomorrow",
      "sat 22:00",
      "Saturday at 10pm",
      "2026-12-19 22:00",
      "19.12. 22:00",
      "19/12 22:00",
      "12/19 10pm",
      "Dec 19 22:00",
      "on the 19th of December at 22:00",
      "Sat, Dec 19, 2026 10:00 PM",
      "22:00 +1d",
      "20:00 UTC +1d",
      "morgen 22:00",
      "<t:1797710400:F>",
    ],
    de: [
      "morgen 22:00",
      "Sa 22 Uhr",
      "am Samstag um 22:00",
      "19.12.2026 22:00",
      "19.12 22.00",
      "Sa. 19.12. 22:00",
      "19. Dezember 22:00",
      "22:00 +1T",
    ],
    fr: ["demain 22h", "samedi à 22h", "le 19 décembre à 22h00", "19/12 22h", "19 déc. 22h"],
    "es-ES": ["mañana a las 22:00", "el sábado 22:00", "19 de diciembre 22:00"],
    it: ["domani alle 22", "sabato ore 22:00", "19 dic 22:00"],
    pl: ["jutro 22:00", "w sobotę o 22:00", "19 grudnia 22:00"],
    "pt-BR": ["amanhã às 22h", "sábado 22:00", "dia 19 de dezembro às 22:00"],
    ru: ["завтра в 22:00", "в субботу в 22:00", "19 декабря 22:00", "22:00 +1д", "сб 22:00"],
    tr: ["yarın 22:00", "cumartesi saat 22:00", "19 Aralık 22:00"],
  },
  "2026-12-18 19:00:00": {
    "en-US": ["in an hour"],
    ru: ["через час"],
    de: ["in einer Stunde"],
    pl: ["za godzinę"],
    it: ["tra un'ora"],
    tr: ["bir saat sonra"],
  },
  "2026-12-19 00:00:00": { "en-US": ["24:00", "today 24:00", "12am", "tonight at 12"], fr: ["0 h"] },
  "2026-12-19 12:30:00": { de: ["12:30 am Samstag"], "en-US": ["12:30 pm"] },
  "2026-12-19 01:30:00": { "en-US": ["tonight 1:30"] },
  "2026-12-20 22:00:00": { de: ["übermorgen 22:00"], "pt-BR": ["depois de amanhã 22h"], tr: ["pazar 22:00"] },
  "2026-12-22 22:00:00": { "es-ES": ["mar 22:00"], "pt-BR": ["terça-feira 22h"] },
  "2026-12-25 17:00:00": { "en-US": ["friday 17:00"], tr: ["cuma 17:00"] },
  "2027-01-05 22:00:00": { "en-GB": ["05/01 22:00"], "en-US": ["01/05 22:00", "5.1. 22:00", "jan 5 22:00"] },
};

describe("a landing", () => {
  it.each([
    ["tomorrow evening 10:00", "en-US", "22:00"],
    ["tomorrow night at 10", "en-US", "22:00"],
    ["sat 10:00 in the morning", "en-US", "10:00"],
    ["sat 19th 22:00", "en-US", "22:00"],
    ["morgen Abend 22:00", "de", "22:00"],
    ["morgen früh um 8", "de", "08:00"],
    ["19.12. um 22", "de", "22:00"],
    ["demain soir 22h", "fr", "22:00"],
    ["samedi 19 22h", "fr", "22:00"],
    ["mañana a las 10 de la noche", "es-ES", "22:00"],
    ["sábado a las 10:00 de la mañana", "es-ES", "10:00"],
    ["mañana 22:00 horas", "es-ES", "22:00"],
    ["domani sera 22:00", "it", "22:00"],
    ["sabato 19 ore 22", "it", "22:00"],
    ["19 dicembre ore 22", "it", "22:00"],
    ["sobota 19 o 22", "pl", "22:00"],
    ["19 grudnia o 22", "pl", "22:00"],
    ["19.12 godz. 22", "pl", "22:00"],
    ["amanhã às 10 da noite", "pt-BR", "22:00"],
    ["завтра в 10 вечера", "ru", "22:00"],
    ["yarın akşam 22:00", "tr", "22:00"],
    ["19 Aralık Cumartesi 22:00", "tr", "22:00"],
  ])("typed as %j in %s is Saturday at %s", (words, locale, time) => {
    expect(shown(words, locale)).toBe(`2026-12-19 ${time}:00`);
  });

  it.each([
    ["Di 22:00", "de", "2026-12-22"],
    ["Di. 22 Uhr", "de", "2026-12-22"],
    ["Do 22:00", "de", "2026-12-24"],
    ["pt 22:00", "pl", "2026-12-18"],
    ["сб 22:00", "en-US", "2026-12-19"],
    ["we wtorek o 22:00", "pl", "2026-12-22"],
    ["w sobotę o 22:00", "en-US", "2026-12-19"],
    ["alle 22:00 di sabato", "it", "2026-12-19"],
    ["22h do sábado", "pt-BR", "2026-12-19"],
  ])("tells the weekday from the little words in %j, typed in %s", (words, locale, date) => {
    expect(shown(words, locale)).toBe(`${date} 22:00:00`);
  });

  it.each([
    ["Di 22:00", "en-US"],
    ["Do 22:00", "en-US"],
    ["We 22:00", "en-US"],
    ["di 22h", "fr"],
    ["do 22:00", "es-ES"],
    ["so 22:00", "pl"],
    ["po 22:00", "pl"],
    ["Pt 22:00", "tr"],
    ["qu 22h", "pt-BR"],
    ["Di 23.12. 22:00", "de"],
  ])("does not guess the day of %j in %s", (words, locale) => {
    expect(() => read(words, locale)).toThrow(/not a landing time|the day from the month/);
  });

  it.each(LANGUAGES)("in %s, a weekday cut to any length is that day or is refused", (language) => {
    // Two prepositions, and the Turkish Friday and Sunday, which begin the names of the days after them.
    const wordsOfTheirOwn = { pt: ["do"], ru: ["во"], tr: ["Cum", "Cuma", "Paz", "Pazar"] };
    const dateOrRefusal = (words) => {
      try {
        return shown(words, language).slice(0, 10);
      } catch (error) {
        return error.phrase.key;
      }
    };
    for (let day = 18; day < 25; day++) {
      const date = `2026-12-${day}`;
      const name = new Date(date).toLocaleDateString(language, { weekday: "long", timeZone: "UTC" });
      expect(dateOrRefusal(`${name} 22:00`)).toBe(date);
      for (let length = 2; length < name.length; length++) {
        if (wordsOfTheirOwn[language]?.includes(name.slice(0, length))) continue;
        const words = `${name.slice(0, length)} 22:00`;
        expect([date, "time.badLanding"], words).toContain(dateOrRefusal(words));
      }
    }
  });

  it("does not take the Spanish morning for tomorrow", () => {
    const typedAt = Date.parse("2026-12-18T07:00:00Z");
    const { landAt } = parseLanding({ words: "a las 10:00 de la mañana", locale: "es-ES", typedAt, replaces: null }, 0);
    expect(landingText(landAt, 0)).toBe("2026-12-18 10:00:00");
  });

  const cases = Object.entries(READINGS).flatMap(([moment, byLocale]) =>
    Object.entries(byLocale).flatMap(([locale, texts]) => texts.map((words) => [words, locale, moment])),
  );
  it.each(cases)("typed as %j in %s is %s", (words, locale, moment) => {
    expect(shown(words, locale)).toBe(moment);
  });

  it.each([
    ...[
      "22",
      "13pm",
      "24:01",
      "tonight",
      "sun 19.12. 22:00",
      "31.11. 22:00",
      "22:00 23:00",
      "tomorrow morning 22:00",
      "sat 20 22:00",
      "1:30 hours",
    ].map((words) => [words, "not a landing time"]),
    ["in 1:30", "ambiguous"],
    ["tomorrow", "a day without a time"],
    ["3h", "could be Fri, Dec 18 21:00 or Sat, Dec 19 03:00"],
    ["3h30", "could be Fri, Dec 18 21:30 or Sat, Dec 19 03:30"],
    ["at 10", "could be Fri, Dec 18 22:00 or Sat, Dec 19 10:00"],
    ["tomorrow night 2:00", "could be Sat, Dec 19 02:00 or Sun, Dec 20 02:00"],
    ["19 dec 22", "could be Sat, Dec 19 22:00 or Tue, Dec 22 19:00"],
    ["05/01 22:00", "could be Tue, Jan 5 22:00 or Sat, May 1 22:00"],
    ...["today 17:00", "17.12. 22:00", "2027-06-01 22:00", "22:00 +40d", "<t:1>"].map((words) => [
      words,
      "already past",
    ]),
  ])("typed as %j is refused: %s", (words, cause) => {
    expect(() => read(words)).toThrow(cause);
  });

  it("that is moved to a bare time stays on the nearest day, unless that is past", () => {
    const old = (words) => read(words).landAt;
    expect([
      shown("18:30", "en", old("tomorrow 17:30")),
      shown("23:50", "en", old("20.12. 0:10")),
      shown("17:00", "en", old("19:00")),
    ]).toEqual(["2026-12-19 18:30:00", "2026-12-19 23:50:00", "2026-12-19 17:00:00"]);
  });

  it.each([
    ["+15m", "2026-12-18 22:15:00"],
    ["+ 1h 30m", "2026-12-18 23:30:00"],
    ["-10m", "2026-12-18 21:50:00"],
    ["−10 min", "2026-12-18 21:50:00"],
    ["-30s", "2026-12-18 21:59:30"],
    ["in 15m", "2026-12-18 18:15:00"],
  ])("at 22:00 that is moved by %j is at %s", (words, moment) => {
    expect(shown(words, "en", read("22:00").landAt)).toBe(moment);
  });

  it("counts +15m from now if the plan has no landing, and refuses -15m", () => {
    expect(shown("+15m")).toBe("2026-12-18 18:15:00");
    expect(() => read("-15m")).toThrow(Refusal);
  });

  it.each(["+15", "-5h", "2026-12-18 22:00:00 +15m", "2026-12-18 22:00:00-10m"])(
    "at 22:00 is not moved by %j, which is unclear or past",
    (words) => {
      expect(() => read(words, "en", read("22:00").landAt)).toThrow(Refusal);
    },
  );

  it("keeps its words only if they depend on the game's clock", () => {
    expect(["sat 22:00", "in 3h", "22:00 UTC+1", "<t:1797710400>"].map((words) => read(words).typed?.words)).toEqual([
      "sat 22:00",
      undefined,
      undefined,
      undefined,
    ]);
  });

  it("reads back as it is offered, in every language", () => {
    fc.assert(
      fc.property(
        clocks,
        fc.integer({ min: 1, max: 30 * 86_400 }),
        fc.constantFrom(...LANGUAGES),
        ({ now, offset }, seconds, locale) => {
          const landAt = (Math.floor(now / 1000) + seconds) * 1000;
          expect(
            parseLanding({ words: landingText(landAt, offset), locale, typedAt: now, replaces: null }, offset).landAt,
          ).toBe(landAt);
        },
      ),
    );
  });
});

describe("the game's clock", () => {
  it.each([
    ["Day 107 - 4:31:07 PM", ["UTC"]],
    ["Day 107 - 17:31:07", ["UTC+1"]],
    ["День 107 - 19:31:07", ["UTC+3"]],
    ["107. Gün - 19:31", ["UTC+3"]],
    ["UTC+1", ["UTC+1"]],
    ["gmt−5:30", ["UTC−5:30"]],
    ["17h31", ["UTC+1"]],
    ["17-31", ["UTC+1"]],
    ["МСК", ["UTC+3"]],
    ["19:31 мск", ["UTC+3"]],
    ["MEZ", ["UTC+1"]],
    ["17:31 CET", ["UTC+1"]],
    ["07:31", ["UTC−9"]],
    ["4:31", ["UTC+12", "UTC"]],
    ["17:27", ["UTC+1", "UTC+0:56"]],
  ])("typed as %j at 16:31 UTC may be %j", (typed, zones) => {
    expect(clockOffsetsFor(typed, Date.parse("2026-12-18T16:31:10Z")).map(zoneText)).toEqual(zones);
  });

  it.each(["soon", "107", "25:00"])("refuses %j", (typed) => {
    expect(() => clockOffsetsFor(typed, NOW)).toThrow("not a time of day");
  });

  it("is among the choices for the time that it shows, typed up to two minutes late", () => {
    fc.assert(
      fc.property(clocks, fc.nat(120_000), ({ now, offset }, lateMs) => {
        expect(clockOffsetsFor(clockText(now - lateMs, offset).slice(0, 5), now)[0]).toBe(offset);
      }),
    );
  });
});

it("waves can be reordered by number", () => {
  expect(["3 1 2", "4", "2, 1"].map((typed) => reordered([..."abcd"], typed).join(""))).toEqual([
    "cabd",
    "dabc",
    "bacd",
  ]);
  for (const typed of ["1 1", "5", "0", "first"]) expect(() => reordered([..."abcd"], typed)).toThrow("from 1 to 4");
});
