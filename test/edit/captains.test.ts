import { describe, expect, it } from "vitest";
import { tacticText } from "../../src/card/brief.ts";
import { retimingLines } from "../../src/card/captain-changes.ts";
import { parseCaptainLines } from "../../src/edit/captain-lines.ts";
import { readCaptainsForm } from "../../src/edit/captains-form.ts";
import { retime } from "../../src/edit/retime.ts";
import { captainsByTime } from "../../src/game/tactics.ts";
import { LANGUAGES } from "../../src/text/languages.ts";
import { createTexts } from "../../src/text/texts.ts";
import { english } from "../../src/text/translator.ts";
import { seededRandom } from "../support/armies.ts";
import { editorArmy } from "../support/editor-army.ts";
import { captain, soldier } from "../support/fixtures.ts";

const TARGET = { x: 60, y: 70 };
const ARMY = [
  captain(50, 90, "delay", 5),
  captain(52, 90, "arrowVolley", 20, TARGET),
  captain(54, 90, "battleCry", 35),
  captain(56, 90, "rallyingCry", 90),
  captain(58, 90, "catapultVolley", 140, TARGET),
];
const offeredFor = (units, t = english) =>
  captainsByTime(units).map((each, index) => `${index + 1}. ${tacticText(each, t)}`);
const submitted = (typed, units = ARMY, t = english) =>
  retime(units, readCaptainsForm(typed, offeredFor(units, t), units, t));
const after = (typed, units?, t?) => submitted(typed, units, t).units;
const timersAfter = (typed, units?) => after(typed, units).map(({ waitTime }) => waitTime);
const formWith = (index, line) => offeredFor(ARMY).with(index, line).join("\n");

describe("a typed line", () => {
  it.each([
    ...["3. 60", "3: 60", "3:60", "3) 60s", "3. 1:00", "3: 1 min", " #3 = 60 ", "**3.** 60 s Battle Cry"].map(
      (typed) => [typed, [5, 20, 60, 90, 140]],
    ),
    ...["3–5. 60", "3-5: 60", "3, 4 - 5. 60", "3. 60\r\n\r\n4–5. 60\n", "3. 60; 4. 60; 5. 60"].map((typed) => [
      typed,
      [5, 20, 60, 60, 60],
    ]),
    ...["90", "90 s", "1min 30s"].map((typed) => [typed, [90, 90, 90, 90, 90]]),
    ["0:30", [30, 30, 30, 30, 30]],
    ...["2 60", "2 - 60", "2 – 60 s", "#2 60s", "Captain 2: 60", "hauptmann 2 60", "2 1:00"].map((typed) => [
      typed,
      [5, 60, 35, 90, 140],
    ]),
    ["2-4 60", [5, 60, 60, 60, 140]],
    ["5 60", [5, 20, 35, 90, 60]],
    [formWith(0, "1-5. 30 s Delay"), [30, 30, 30, 30, 30]],
    ["1-3. 30\n3. 30 Delay", [30, 30, 30, 90, 140]],
    ["1:00\n1:30\n2:00\n2:00\n3:00", [60, 90, 120, 120, 180]],
    ["1: 30", [30, 20, 35, 90, 140]],
    ["1. 15 s Delay · holds 140 troops", [15, 20, 35, 90, 140]],
    ["2. 0", [5, 35, 90, 140]],
    ["10\n1:30\n15 20,25", [10, 90, 15, 20, 25]],
  ])("%j gives the timers %j", (typed, timers) => {
    expect(timersAfter(typed)).toEqual(timers);
  });

  it("is a plain list if its first number is no captain's", () => {
    expect(timersAfter("5 60", ARMY.slice(0, 2))).toEqual([5, 60]);
  });

  it.each([
    ["1:30", "“1:30” could be a line for captain 1"],
    ["1.30", "“1.30” could be a line for captain 1"],
    ["1:30\n2:45", "“1:30” could be a line for captain 1"],
    ["1. 10\n2:30", "“2:30” could be a line for captain 2"],
    ...["5 delay", "95 s Delay", "95"].map((line) => [formWith(2, line), `“${line}” does not say which captain`]),
    ["90\n2. 10", "“90” does not say which captain"],
    ["1-5. 30\n3. 35", "“1-5. 30” and “3. 35” give captain 3 different orders"],
    ["1. Battle Cry\n1-2. Delay", "give captain 1 different orders"],
    ["2 - 5 delay", "cannot read “2 - 5 delay”"],
    ["10 20 30", "one timer for each captain: 5, not 3"],
    ["1. 10\n6. 10", "“6. 10” names a captain who is not there"],
    ["3. 62", "The timer in “3. 62”"],
    ["3. 205 delay", "The timer in “3. 205 delay”"],
    ...["3.", "3. volley", "3. 60 70", "5–3. 60", "3. Unknown tactic", "3. not delay"].map((line) => [
      `1. 10\n${line}`,
      `cannot read “${line}”`,
    ]),
  ])("%j is refused, and named", (typed, reason) => {
    expect(() => after(typed)).toThrow(reason);
  });
});

describe("a new tactic", () => {
  it.each(["1. Arrow Volley", "1. arrow", "1. pfeilsalve 5", "1. 5 с ЗАЛП СТРЕЛ", "1: salve de fleches"])(
    "%j gets the game's default target",
    (typed) => {
      expect(after(typed)[0]).toEqual(captain(50, 90, "arrowVolley", 5, { x: 50, y: 55 }));
    },
  );

  it("keeps a volley's target, and drops it where there is nothing to aim", () => {
    expect(after("2. Catapult Volley\n5. Delay")).toEqual(
      ARMY.with(1, captain(52, 90, "catapultVolley", 20, TARGET)).with(4, captain(58, 90, "delay", 140)),
    );
  });
});

it.each(LANGUAGES)("the form's own lines in %s change nothing, and turn any army into that one", (language) => {
  const t = createTexts()(language);
  const linesOf = (captains) => captains.map((each, index) => `${index + 1}. ${tacticText(each, t)}`).join("\n");
  const odd = [captain(48, 90, "delay", 0), { ...captain(46, 90, "unknown", 3), code: 106 }, ...ARMY];
  expect(after(linesOf(odd), odd, t)).toEqual(odd);
  const delays = ARMY.map(({ position }) => captain(position.x, position.y, "delay", 5));
  expect(linesOf(after(linesOf(ARMY), delays))).toBe(linesOf(ARMY));
});

it("taking out the first record leaves no unknown code in front, which would make the file a castle", () => {
  const unknown = { type: "unknown", position: { x: 40, y: 90 }, code: 34 };
  expect(after("1. 0", [ARMY[0], unknown, soldier(60, 90)])).toEqual([soldier(60, 90), unknown]);
});

it("--captain takes a line for all, and of two flags that set one thing the later counts", () => {
  const lines = ["95 s Battle Cry", "2. 10 Delay", "2. 15 Rallying Cry"].flatMap((flag) => parseCaptainLines(flag));
  expect(retime(ARMY, { lines }).units.slice(0, 2)).toEqual([
    captain(50, 90, "battleCry", 95),
    captain(52, 90, "rallyingCry", 15),
  ]);
});

it.each(Array.from({ length: 40 }, (_, index) => index + 1))(
  "a captain whom no typed line names is the same afterwards (seed %i)",
  (seed) => {
    const random = seededRandom(seed);
    const t = createTexts()(LANGUAGES[seed % LANGUAGES.length]);
    const army = editorArmy(seed, 12);
    const [captains, form] = [captainsByTime(army), offeredFor(army, t)];
    const first = 1 + random(captains.length);
    const last = first + random(captains.length - first + 1);
    const timer = 5 + 5 * random(40);
    const numbers = last > first ? `${first}${["-", "–"][random(2)]}${last}` : String(first);
    const line = [
      `${numbers}. ${timer}`,
      `${numbers} ${timer}`,
      `#${numbers} ${timer}s`,
      `${t("troop.captain", { count: 1 })} ${numbers}: ${timer}`,
    ][random(4)];
    // The line is typed over any line of the form, or added to it, and other lines may be deleted.
    const typed = form
      .toSpliced(random(form.length + 1), random(2), line)
      .filter((each) => each === line || random(4) > 0);
    const expected = army.map((unit) =>
      captains.slice(first - 1, last).includes(unit) ? { ...unit, waitTime: timer } : unit,
    );
    expect(after(typed.join("\n"), army, t), typed.join("\n")).toEqual(expected);
  },
);

describe("the answer", () => {
  const answerTo = (typed, shift = 0) => {
    const { captains } = retime(ARMY, { ...readCaptainsForm(typed, offeredFor(ARMY), ARMY, english), shift });
    return retimingLines(captains, shift, english).map((line) => line.replaceAll("\u00a0", " "));
  };

  it("gives both numbers of each captain whose number changes", () => {
    expect(answerTo("1. 50\n4. 0")).toEqual([
      "**3.** (was no. 1) 5 s Delay → 50 s Delay",
      "(was no. 4) 90 s Rallying Cry → taken out",
      "Other captains with a new number: 2 → 1 · 3 → 2 · 5 → 4",
    ]);
  });

  it("has one line for a shift, and says where a new volley aims", () => {
    expect(answerTo("", 10)).toEqual(["All timers are shifted 10 s later."]);
    expect(answerTo("1. Arrow Volley")).toEqual(["**1.** 5 s Delay → 5 s Arrow Volley · aims at (50, 55)"]);
  });
});
