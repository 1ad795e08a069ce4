// Text as people really type and paste it, where a wrong reading would cost an army.

import { describe, expect, it } from "vitest";
import { parseDuration } from "../../../src/plan/durations.ts";
import { readTable } from "../../../src/plan/paste/table.ts";
import { parseLanding, rereadLanding } from "../../../src/plan/typed/landing.ts";
import { parseOwnSeconds } from "../../../src/plan/typed/numbers.ts";
import { atTime } from "../../support/plan-model.ts";

/** The day is Wednesday, 1 May. */
const typed = (words, locale = "en", at = "12:00:00", replaces = null) => ({
  words,
  locale,
  typedAt: atTime(at),
  replaces,
});
const landing = (...given) =>
  new Date(parseLanding(typed(...given), 0).landAt).toISOString().slice(5, 16).replace("T", " ");
const table = (text, picks?) => readTable(text, { language: "en", isFormation: () => false }, picks);
const wavesIn = (text) => table(text).waves.map(({ sender, march }) => `${sender} ${march}`);

describe("a landing", () => {
  it.each([
    ["22:00 Sa", "de", "05-04 22:00"],
    ["22:00 Sa.", "de", "05-04 22:00"],
    ["22:00 sa", "tr", "05-01 22:00"],
    ["10:00 +1d", "en", "05-02 10:00"],
    ["22:00 +1d", "en", "05-02 22:00"],
    ["22:00 game time", "en", "05-01 22:00"],
    ["22:00 server", "en", "05-01 22:00"],
    ["22 Uhr Serverzeit", "de", "05-01 22:00"],
    ["22h heure du jeu", "fr", "05-01 22:00"],
    ["midnight", "en", "05-02 00:00"],
    ["sábado a medianoche", "es-ES", "05-05 00:00"],
    ["amanhã à meia-noite", "pt-BR", "05-03 00:00"],
    ["demain à midi", "fr", "05-02 12:00"],
    ["2200", "en", "05-01 22:00"],
    ["2200 hrs", "en", "05-01 22:00"],
    ["22:00 (game time)", "en", "05-01 22:00"],
    ["22:00 (UTC+1)", "en", "05-01 21:00"],
    ["22:00 по мск", "ru", "05-01 19:00"],
    ["tomorrow 12 noon", "en", "05-02 12:00"],
    ["morgen mittag 12:30", "de", "05-02 12:30"],
    ["sat 0930", "en", "05-04 09:30"],
    ["tmrw 20:00", "en", "05-02 20:00"],
    ["сегодня 21-30", "ru", "05-01 21:30"],
    ["завтра 21-05", "ru", "05-02 21:05"],
    ["завтра в 3 ночи", "ru", "05-02 03:00"],
    ["завтра в 3 дня", "ru", "05-02 15:00"],
    ["alle 22 di sabato", "it", "05-04 22:00"],
    ["um 22 am Samstag", "de", "05-04 22:00"],
    ["Samstagabend 22:00", "de", "05-04 22:00"],
    ["Freitagnachmittag um 3", "de", "05-03 15:00"],
    ["Mittwochabend um 9", "de", "05-01 21:00"],
    ["domattina 9:30", "it", "05-02 09:30"],
    ["dziś w nocy o 2", "pl", "05-02 02:00"],
    ["a las 3 de la tarde", "es-ES", "05-01 15:00"],
    ["cet après-midi à 3h", "fr", "05-01 15:00"],
    ["jutro o 3 po południu", "pl", "05-02 15:00"],
    ["yarın öğleden sonra 3", "tr", "05-02 15:00"],
    ["22:00 MESZ", "de", "05-01 20:00"],
    ["21:00 BST", "en", "05-01 20:00"],
    ["8pm EDT", "en", "05-02 00:00"],
    ["22:00 мск", "ru", "05-01 19:00"],
    ["20:00 по Москве", "ru", "05-01 17:00"],
    ["14.02", "de", "05-01 14:02"],
    ["tomorrow 8am", "en", "05-02 08:00"],
    ["May 3 1014", "en", "05-03 10:14"],
    ["Sonntag 17 Uhr 05", "de", "05-05 17:05"],
    ["в субботу 19 15", "ru", "05-04 19:15"],
    ["сб 20 15", "ru", "05-04 20:15"],
    ["в 22 30", "ru", "05-01 22:30"],
    ["22ч", "ru", "05-01 22:00"],
    ["через 5 дней в 20:00", "ru", "05-06 20:00"],
    ["in 2 Tagen um 20 Uhr", "de", "05-03 20:00"],
    ["22h", "de", "05-01 22:00"],
    ["22h", "es-ES", "05-01 22:00"],
    ["22h30min", "fr", "05-01 22:30"],
    ["22h30min", "pt-BR", "05-01 22:30"],
    ["gece 23:00", "tr", "05-01 23:00"],
    ["alle 22 e 30", "it", "05-01 22:30"],
    ["daqui 2h", "pt-BR", "05-01 14:00"],
    ["22:00 laut Spieluhr", "de", "05-01 22:00"],
    ["22:00 Spieluhr", "de", "05-01 22:00"],
    ["20:00 по часам игры", "ru", "05-01 20:00"],
    ["20:00 в игре", "ru", "05-01 20:00"],
    ["22:00 à l’heure du jeu", "fr", "05-01 22:00"],
    ["22:00 en el juego", "es-ES", "05-01 22:00"],
    ["22:00 według zegara gry", "pl", "05-01 22:00"],
    ["oyunda 22:00", "tr", "05-01 22:00"],
    ["22:00 nel gioco", "it", "05-01 22:00"],
    ["22:00 no relógio do jogo", "pt-BR", "05-01 22:00"],
  ])("%j in %s is %s", (words, locale, moment) => {
    expect(landing(words, locale)).toBe(moment);
  });

  it.each([
    ["22:00 sa", "en", /is not a landing time/],
    ["next sat 22:00", "en", /could be Sat, May 4 22:00 or Sat, May 11 22:00/],
    ["samedi prochain 22h", "fr", /could be sam. 4 mai 22:00 or sam. 11 mai 22:00/],
    ["22:00 CET", "en", /not in force.*UTC\+2/],
    ["8pm EST", "en", /not in force/],
    ["20 may 2030", "en", /a day without a time/],
    ["sat 04-05", "de", /a day without a time/],
    ["14.05.2030", "de", /a day without a time/],
    ["14.05 2030", "de", /a day without a time/],
    ["14.05.30", "ru", /a day without a time/],
    ["в субботу 4 15", "ru", /could be/],
    ["dans 2 jours 20h", "fr", /could be ven. 3 mai 20:00 or sam. 4 mai 08:00/],
    ["en 2 días 20h", "es-ES", /could be/],
    ["em 2 dias 20h", "pt-BR", /could be/],
    ["in 2 Tagen 20:00:00", "de", /could be/],
    ["через 2 дня 20:00:00", "ru", /could be/],
    ["Freitag nachts 2 Uhr", "de", /could be Fr., 3. Mai 02:00 or Sa., 4. Mai 02:00/],
    ["Freitag Nacht 2 Uhr", "de", /could be Fr., 3. Mai 02:00 or Sa., 4. Mai 02:00/],
    ["через полчаса", "ru", /^“через полчаса” is not a landing time/],
  ])("%j in %s is asked about", (words, locale, question) => {
    expect(() => landing(words, locale)).toThrow(question);
  });

  it("is asked about if the other half of the day is sooner, or nearer the old landing", () => {
    expect(() => landing("9:30", "en", "18:00:00")).toThrow("could be Wed, May 1 21:30 or Thu, May 2 09:30");
    expect(() => landing("10:30", "en", "08:00:00", atTime("22:00:00"))).toThrow(
      "could be Wed, May 1 10:30 or Wed, May 1 22:30",
    );
    expect(landing("9:30", "en", "08:00:00")).toBe("05-01 09:30");
    for (const words of ["09:30", "tomorrow 9:30", "9:30 am"])
      expect(landing(words, "en", "18:00:00")).toBe("05-02 09:30");
  });

  it("that was accepted is not asked about on another clock", () => {
    expect(rereadLanding(typed("9:30", "en", "08:00:00"), 120).landAt).toBe(atTime("07:30:00") + 86_400_000);
  });
});

it.each(["1;23;45", "1 23 45", "1:23;45"])("the march %j is 1:23:45", (text) => {
  expect(parseDuration(text, "en")).toBe(5025);
});

it.each(["1d 1.30h", "2h 1,30 min"])("the march %j could have a fraction, and is asked about", (text) => {
  expect(() => parseDuration(text, "en")).toThrow("could be minutes or a fraction");
});

it("a wave's own seconds may be as many as it has", () => {
  expect(parseOwnSeconds("4200", "en", 4200)).toBe(4200);
  expect(() => parseOwnSeconds("4200", "en")).toThrow("not 0 to 3,600");
});

describe("a pasted table", () => {
  const captainsIn = (text) => table(text).waves.map(({ hasCaptain = false }) => hasCaptain);

  it.each([
    "captain",
    "CAPTAIN",
    "with cap",
    "mit Hauptmann",
    "kapitan",
    "z kapitanem",
    "кэп",
    "с капитаном",
    "con capitán",
    "kumandanlı",
  ])("has a captain where %j stands in the row", (word) => {
    for (const row of [`Alnwick 47m 9s ${word}`, `Alnwick (${word}) 47m 9s`])
      expect(captainsIn(`${row}\nBodmin 1h 23m 45s archers`), row).toEqual([true, false]);
    expect(captainsIn(`Alnwick\t47m 9s\t400 archers\t${word}\nBodmin\t1h\t500 archers`)).toEqual([true, false]);
  });

  it.each([
    ["Archers: 480 Captains: 0 Catapults: 20", false],
    ["Cats: no Captain: yes", true],
    ["Captain: no Cats: yes", false],
    ["Captain: ✔️", true],
    ["400 archers with a captain", true],
    ["captain, no cats", true],
    ["no cats", undefined],
    ["captain no cats", undefined],
    ["no catapults and captain", undefined],
    ["archers, 50%", undefined],
    ["not (captain)", false],
  ])("with %j has a captain: %s", (words, hasCaptain) => {
    for (const text of [`Alnwick 47m 9s ${words}`, `Name\tMarch\tTroops\nAlnwick\t47m 9s\t${words}`])
      expect(table(text).waves, text).toMatchObject([{ hasCaptain }]);
  });

  it.each([
    "Captain_Jack 47m",
    "Red Cap 47m",
    "Player\tMarch\nCaptain Hook\t47m",
    "Name\tMarch\tCaptain?\nFox\t47m\tN",
  ])("has none in %j", (text) => {
    expect(captainsIn(text)).toEqual([false]);
  });

  it.each([
    "no lleva capitán",
    "nie mam kapitana",
    "non ho capitano",
    "não tenho capitão",
    "I don't have a captain",
    "captain died yesterday",
  ])("has none with %j, and shows what it did not understand", (words) => {
    for (const text of [`Alnwick 47m 9s ${words}`, `Name\tMarch\tNote\nAlnwick\t47m 9s\t${words}`]) {
      expect(captainsIn(text), text).toEqual([false]);
      const [{ unread, troops }] = table(text).waves;
      expect([...unread, troops], text).toContain(words);
    }
  });

  it.each(["mit HM", "2x Hauptmann", "Haupti", "2 капа", "капы", "с 2 капитанами"])(
    "has one with the players' own %j",
    (words) => {
      expect(captainsIn(`Alnwick 47m 9s ${words}\nBodmin 1h 2m`)).toEqual([true, false]);
    },
  );

  it("lists only the remarks that it did not read, each with its row", () => {
    const { waves } = table(
      "Alnwick 47m 9s ohne Hauptmann\nBodmin 50m Tempo 2\nCorfe 1h mit HM\nDover 2:00:00 2er Karte",
    );
    expect(waves.map(({ unread, speed = 1 }) => [unread, speed])).toEqual([
      [[], 1],
      [["Tempo 2"], 1],
      [[], 1],
      [["2er Karte"], 1],
    ]);
  });

  it.each(["1ч42 с капитаном", "1ч42с капитаном", "1ч 42 с капитаном", "1ч 42 с основы"])(
    "does not take the с of %j for seconds",
    (text) => {
      const { waves, leftOutRows } = readTable(`Дима ${text}`, { language: "ru", isFormation: () => false });
      const outcome = waves[0]?.march ?? leftOutRows[0].reason.key;
      expect([6120, "plan.unclearMarch"]).toContain(outcome);
    },
  );

  it.each([
    "no x2",
    "без х2",
    "x2 already used",
    "x2 armies",
    "without x2 card",
    "can't use x2",
    "captain no x2",
    "x2 no",
  ])("has no speed card with %j, and shows the remark", (words) => {
    expect(table(`Alnwick 1:00:00 ${words}`).waves).toMatchObject([{ speed: undefined, unread: [words] }]);
  });

  it.each(["x2", "speed x2", "x2 card", "x2 no captain", "captain x2", "500 archers (2x)"])(
    "has one with %j",
    (words) => {
      expect(table(`Alnwick 1:00:00 ${words}`).waves).toMatchObject([{ speed: 2 }]);
    },
  );

  it("takes the 2x before a troop for its count, and not for a speed card", () => {
    expect(table("Alnwick 1:00:00 2x Hauptmann").waves).toMatchObject([{ speed: undefined }]);
  });

  it("has one under a heading that asks", () => {
    expect(captainsIn("Name\tMarch\tCaptain?\nFox\t47m\tY")).toEqual([true]);
  });

  it.each([
    "Fox first attack 1:00:00",
    "Fox Angriff 1 1:00:00",
    "Player\tMarch\nRaid the King\t1:00:00",
    "Fox 1;00;00",
  ])("reads %j as a wave", (text) => {
    expect(table(text).waves).toMatchObject([{ march: 3600 }]);
  });

  it("does not take a chat's stamp for the march of a line that has none", () => {
    expect(wavesIn("[19:02:11] Bodmin: 1:23:45\n[19:03:40] Fox: ok")).toEqual(["Bodmin 5025"]);
  });

  it.each([
    "no captain",
    "w/o captain",
    "before the captain",
    "ohne Hauptmann",
    "без кэпа",
    "не кэп",
    "sans capitaine",
    "kumandan olmadan",
  ])("has none with %j", (words) => {
    expect(captainsIn(`Alnwick 47m 9s ${words}`)).toEqual([false]);
  });

  it.each([
    "Name\tCard\tTime with card\nAshford\tx2\t1:02:35",
    "Name\tCard\tMarch with card\nAshford\t2\t1:02:35",
    "Bodmin 1:23:45 (x2)",
  ])("asks whether the cards of %j are still to be played", (text) => {
    expect(table(text).cards).toBeUndefined();
    expect(table(text, { cards: "toPlay" }).waves[0].speed).toBe(2);
    expect(table(text, { cards: "notCounted" }).waves[0].speed).toBe(1);
  });

  it.each(["March", "March time", "Marschzeit", "Temps de marche"])("does not ask under the heading %j", (heading) => {
    expect(table(`Name\tCard\t${heading}\nAshford\tx2\t1:02:35`)).toMatchObject({ cards: null, waves: [{ speed: 2 }] });
  });

  it.each([
    "Attack on Wolfstone landing",
    "Angriff auf Wolfstein, Ankunft",
    "Атака на Волчий Камень",
    "First landing on Wolfstone",
    "Wolfstone landing",
    "Target Wolfstone",
    "Wolfstone saldırısı",
  ])("leaves out the title %j", (title) => {
    expect(wavesIn(`${title} 22:00:00\nBodmin 1:23:45\nKing's Landing 0:10:00`)).toEqual([
      "Bodmin 5025",
      "King's Landing 600",
    ]);
  });

  it.each([", ", "; ", " and "])("leaves out a row of two times with %j between, and says why", (between) => {
    const text = `Bodmin 1:23:45${between}2:05:10\nAlnwick 0:47:09`;
    expect(wavesIn(text)).toEqual(["Alnwick 2829"]);
    expect(table(text).leftOutRows).toMatchObject([{ reason: { key: "paste.twoTimes" } }]);
  });

  it.each(["[7:02 PM]", "[19:02]", "[01.05.2030, 19:02:11]"])("passes over a chat's stamp %s", (stamp) => {
    expect(wavesIn(`${stamp} Bodmin: 1h 23m 45s`)).toEqual(["Bodmin 5025"]);
  });

  it.each([
    " — Today at 6:02 PM",
    " — Yesterday at 6:02\u202fPM",
    " — 6:02 PM",
    " — 18:02",
    " — 12/20/2026 6:02 PM",
    " — 20.12.2026 18:02",
    " — heute um 18:02 Uhr",
    " — Aujourd’hui à 18:02",
    " — Сегодня, в 18:02",
    "\n — Today at 6:02 PM",
    "\nRole icon, Officer — 6:02 PM",
  ])("gives the lines under a Discord header (%j) to its author", (stamp) => {
    const copied = `Ashford${stamp}\r\n1h 23m 45s\r\nand 0:47:09\r\nRed Fox${stamp}\r\n2:05:10 x2`;
    expect(wavesIn(copied)).toEqual(["Ashford 5025", "Ashford 2829", "Red Fox 7510"]);
  });

  it("passes over talk between the headers and the marches", () => {
    const copied =
      "Lead — 18:00\nWe land at 22:00, post your marches\nAshford — 18:02\n1:23:45\nOakham — 18:03\nsorry\n0:47:09";
    expect(wavesIn(copied)).toEqual(["Ashford 5025", "Oakham 2829"]);
    expect(wavesIn(copied.replace("sorry\n", ""))).toEqual(["Ashford 5025", "Oakham 2829"]);
  });

  it.each([
    "1:05:37 from home, all archers",
    "ok, 1:05:37",
    "1:05:37; all archers",
    "so,  1:05:37!",
    "1:05:37, from home",
  ])("reads %j among bare times in a chat, whatever their number", (line) => {
    for (const count of [1, 2, 3, 6]) {
      const others = Array.from({ length: count }, (_, at) => `Sender${at} — 18:0${at}\n2:00:0${at}`);
      expect(wavesIn([...others, `Fox — 18:10\n${line}`].join("\n")).at(-1), `among ${count}`).toBe("Fox 3937");
    }
  });

  it.each([
    ["Ashford — 18:02\nI'm 2:14:22", { sender: "Ashford", name: undefined, unread: ["I'm"] }],
    ["[7:02 PM] Ashford: sorry 2:14:22", { sender: "Ashford", name: undefined, unread: ["sorry"] }],
    ["Ashford — 18:02\nsorry (North) 2:14:22", { sender: "Ashford", name: "North", unread: ["sorry"] }],
    ["Ashford — 18:02\n2:14:22 [North] x2", { name: "North", speed: 2, unread: [] }],
    ["Ashford (North) 2:14:22", { sender: "Ashford", name: "North" }],
    ["Ashford\tNorth\t2:14:22", { sender: "Ashford", name: undefined, unread: ["North"] }],
    ["[KOS] Ashford 2:14:22", { sender: "[KOS] Ashford", name: undefined }],
  ])("names a wave only by a heading or brackets: %j", (text, wave) => {
    expect(table(text).waves).toMatchObject([wave]);
  });

  it("does not take a row with a dash for a header", () => {
    expect(wavesIn("Ashford — 1:23:45\nBodmin — 0:47:09")).toEqual(["Ashford 5025", "Bodmin 2829"]);
  });
});
