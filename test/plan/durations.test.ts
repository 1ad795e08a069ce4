import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { durationText, parseDuration, twoDigits } from "../../src/plan/durations.ts";
import { LANGUAGES } from "../../src/text/languages.ts";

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
    ["fr", "1h42'08"],
    ["en", "1h 42' 08\""],
    ["en", "`1:42:08`"],
    ["ru", "1ч 42м 8c"],
    ["pl", "1:42:08 godz."],
  ])("in %s may be %j", (language, typed) => {
    expect(parseDuration(typed, language)).toBe(6128);
  });

  it.each([
    ["en", "1:42h", 6120],
    ["de", "1:42 Std", 6120],
    ["tr", "1:42 saat", 6120],
    ["en", "42:08 min", 2528],
    ["ru", "42:08 мин", 2528],
    ["en", "1.5h", 5400],
    ["en", "1.75h", 6300],
  ])("in %s reads %j as %i seconds", (language, typed, seconds) => {
    expect(parseDuration(typed, language)).toBe(seconds);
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
    ["en", "1.42h", "minutes or a fraction"],
    ["de", "1,30 Std", "minutes or a fraction"],
    ["ru", "1,30 ч", "minutes or a fraction"],
    ["en", "42.08 min", "minutes or a fraction"],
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
