import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { durationText, parseDuration, twoDigits } from "../../src/plan/durations.ts";
import { clockText, landingText, parseClockOffset, parseLanding, zoneText } from "../../src/plan/game-clock.ts";
import {
  earliestLanding,
  fixedPlaces,
  reordered,
  SPEEDS,
  timeWaves,
  withoutWave,
  withWave,
} from "../../src/plan/wave-times.ts";
import { LANGUAGES } from "../../src/text/languages.ts";

const at = (time) => Date.parse(`2026-12-20T${time}Z`);
const marches = fc.array(
  fc.record({ march: fc.integer({ min: 1, max: 5 * 86_400 }), speed: fc.constantFrom(...SPEEDS) }),
  { minLength: 1, maxLength: 50 },
);
const clocks = fc.record({
  now: fc.integer({ min: at("00:00:00"), max: at("00:00:00") + 2 * 86_400_000 }),
  offset: fc.integer({ min: -44, max: 51 }).map((quarters) => 15 * quarters),
});
const gaps = fc.nat(600);

describe("the waves' times", () => {
  it("have an hour's march at speed 2 launch at 21:30:10 to land at 22:00:10", () => {
    expect(clockText(timeWaves([{ march: 3600, speed: 2 }], at("22:00:10"), 5)[0].launchAt, 0)).toBe("21:30:10");
  });

  it("land one gap apart, whatever the marches, across midnight and over days", () => {
    fc.assert(
      fc.property(marches, clocks, gaps, (waves, { now, offset }, gap) => {
        const first = Math.floor(now / 1000) * 1000;
        for (const [place, { launchAt, wave }] of timeWaves(waves, first, gap).entries()) {
          // A second opinion: Date's own arithmetic, marching from the launch.
          const arrival = new Date(launchAt);
          arrival.setUTCSeconds(arrival.getUTCSeconds() + Math.floor(wave.march / wave.speed));
          expect(arrival.getTime() - first).toBe(place * gap * 1000);
          expect(clockText(launchAt, offset)).toBe(new Date(launchAt + offset * 60_000).toISOString().slice(11, 19));
        }
      }),
    );
  });

  it("can be offered so that the first launch is three minutes away, in words that read back", () => {
    fc.assert(
      fc.property(marches, clocks, gaps, (waves, clock, gap) => {
        const landing = earliestLanding(waves, gap, clock.now);
        const spareMs = Math.min(...timeWaves(waves, landing, gap).map(({ launchAt }) => launchAt)) - clock.now;
        expect([spareMs >= 180_000, spareMs < 181_000]).toEqual([true, true]);
        expect(
          parseLanding(landingText(landing, clock), "en", { ...clock, now: clock.now + 90_000 }, clock.now).landAt,
        ).toBe(landing);
      }),
    );
  });

  it("keep the order of joining, with the captains last", () => {
    fc.assert(
      fc.property(fc.array(fc.boolean()), (captains) => {
        const joined = captains.map((hasCaptain, id) => ({ id, hasCaptain }));
        expect(joined.reduce((waves, wave) => withWave(waves, wave), [])).toEqual(
          joined.toSorted((a, b) => a.hasCaptain - b.hasCaptain),
        );
      }),
    );
  });

  it("of armies that have left stay as they are, whoever joins or withdraws", () => {
    fc.assert(
      fc.property(marches, fc.nat(), fc.integer({ min: 0, max: 2 * 86_400_000 }), (given, pick, landAt) => {
        const waves = given.map((wave, id) => ({ ...wave, id, hasCaptain: id > given.length / 2 }));
        const [fixed, leaver] = [fixedPlaces({ waves, landAt, gap: 5 }, 0), waves[pick % waves.length]];
        const launched = (all) =>
          timeWaves(all, landAt, 5)
            .filter(({ wave, launchAt }) => launchAt <= 0 && wave.id !== leaver.id && wave.id < fixed)
            .map(({ wave, launchAt }) => [wave.id, launchAt]);
        expect(launched(withoutWave(waves, leaver, fixed))).toEqual(launched(waves));
        expect(launched(withWave(waves, { march: 1, speed: 1, hasCaptain: false }, fixed))).toEqual(launched(waves));
      }),
    );
  });

  it("can be reordered by number", () => {
    expect(["3 1 2", "4", "2, 1"].map((typed) => reordered([..."abcd"], typed).join(""))).toEqual([
      "cabd",
      "dabc",
      "bacd",
    ]);
    for (const typed of ["1 1", "5", "0", "first"]) expect(() => reordered([..."abcd"], typed)).toThrow("from 1 to 4");
  });
});

describe("a march time", () => {
  it("is read as the game writes it, with its zeros left out, and as it is shown", () => {
    fc.assert(
      fc.property(
        fc.nat(9),
        fc.nat(23),
        fc.nat(59),
        fc.integer({ min: 1, max: 59 }),
        fc.constantFrom(...LANGUAGES.filter((code) => code !== "tr")),
        (d, h, m, s, language) => {
          const text = [d && `${d}d`, h && `${twoDigits(h)}h`, m && `${twoDigits(m)}m`, `${twoDigits(s)}s`]
            .filter(Boolean)
            .join(":");
          const seconds = ((d * 24 + h) * 60 + m) * 60 + s;
          expect([parseDuration(text, language), parseDuration(durationText(seconds), language)]).toEqual([
            seconds,
            seconds,
          ]);
        },
      ),
    );
  });

  it.each([
    ["en", "1:42:08"],
    ["en", "1h 42m 8s"],
    ["en", " 1 HR 42 min 08 sec"],
    ["en", "1 hour, 42 minutes and 8 seconds"],
    ["en", "1h42m8"],
    ["de", "1:42:08 h"],
    ["it", "1.42.08"],
    ["en", "102m 8s"],
    ["de", "1 Std. 42 Min. 8 Sek."],
    ["fr", "1 heure 42 mn 8 s"],
    ["es", "1 hora 42 min 8 seg"],
    ["it", "1 ora 42 minuti 8 secondi"],
    ["pl", "1g:42m:08s"],
    ["pt", "1h 42min 8seg"],
    ["ru", "01ч:42м:08с"],
    ["tr", "1 saat 42 dk 8 sn"],
    ["tr", "01s:42d:08s"],
    ["tr", "01h:42m:08s"],
    ["en", "1s 42dk 8sn"],
  ])("in %s may be %j", (language, typed) => {
    expect(parseDuration(typed, language)).toBe(6128);
  });

  it.each([
    ["en", "1d 02:00:00"],
    ["en", "1:02:00:00"],
    ["it", "1g:02h"],
    ["de", "1 Tag 2 Stunden"],
    ["ru", "1 день 2 часа"],
    ["en", "26:00:00"],
  ])("of more than a day in %s may be %j", (language, typed) => {
    expect(parseDuration(typed, language)).toBe(93_600);
  });

  it.each([
    ["en", "1:42", "ambiguous: it could be hours"],
    ["en", "90", "ambiguous: it could be hours"],
    ["en", "1g 5m", "one of its letters"],
    ["tr", "5d", "one of its letters"],
    ["en", "8s 42m", "not a length"],
    ["en", "12:30.5", "not a length"],
    ["en", "1:72:00", "not a length"],
    ["en", "1:42:08 PM", "not a length"],
    ["en", "-1h", "not a length"],
    ["en", "1 constructor", "not a length"],
    ["en", "0s", "between one second"],
    ["en", "31d", "30 days"],
  ])("in %s may not be %j", (language, typed, cause) => {
    expect(() => parseDuration(typed, language)).toThrow(cause);
  });
});

describe("the game's clock", () => {
  const clock = { now: at("21:30:00.400"), offset: 120 };

  it.each([
    ["en", "23:45", "2026-12-20T21:45:00"],
    ["en", "0:00:10", "2026-12-20T22:00:10"],
    ["en", "23:30", "2026-12-21T21:30:00"],
    ["en", "11:45 PM", "2026-12-20T21:45:00"],
    ["en", "12am", "2026-12-20T22:00:00"],
    ["de", "23.45 Uhr", "2026-12-20T21:45:00"],
    ["fr", "23h45", "2026-12-20T21:45:00"],
    ["en", "23:45 +2d", "2026-12-22T21:45:00"],
    ["en", "22:00 UTC", "2026-12-20T22:00:00"],
    ["es", "23:45h", "2026-12-20T21:45:00"],
    ["fr", "0 h", "2026-12-20T22:00:00"],
    ["en", "in 3h", "2026-12-21T00:30:00"],
    ["ru", "через 1,5 часа", "2026-12-20T23:00:00"],
    ["tr", "3 saat sonra", "2026-12-21T00:30:00"],
  ])("in %s reads the landing %j", (language, typed, utc) => {
    expect(parseLanding(typed, language, clock).landAt).toBe(Date.parse(`${utc}Z`));
  });

  it.each(["3h", "3h30", "24:00", "22", "13pm", "tonight", "in 1:30"])("refuses the landing %j", (typed) => {
    expect(() => parseLanding(typed, "en", clock)).toThrow(/not a landing time|ambiguous/);
  });

  it("is set by the time that it shows, typed up to two minutes late", () => {
    fc.assert(
      fc.property(clocks, fc.nat(120_000), ({ now, offset }, lateMs) => {
        expect(parseClockOffset(clockText(now - lateMs, offset).slice(0, 5), "en", now)).toBe(offset);
      }),
    );
    expect([0, 330, -300].map(zoneText)).toEqual(["UTC", "UTC+5:30", "UTC−5"]);
  });
});
