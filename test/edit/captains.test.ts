import { describe, expect, it } from "vitest";
import { tacticText } from "../../src/card/brief.ts";
import { parseCaptains } from "../../src/edit/captain-lines.ts";
import { retime } from "../../src/edit/retime.ts";
import { LANGUAGES } from "../../src/text/languages.ts";
import { createTexts } from "../../src/text/texts.ts";
import { english } from "../../src/text/translator.ts";
import { captain, soldier } from "../support/fixtures.ts";

const TARGET = { x: 60, y: 70 };
const ARMY = [
  captain(50, 90, "delay", 5),
  captain(52, 90, "arrowVolley", 20, TARGET),
  captain(54, 90, "battleCry", 35),
  captain(56, 90, "rallyingCry", 90),
  captain(58, 90, "catapultVolley", 140, TARGET),
];
const after = (typed, units = ARMY, t = english) => retime(units, parseCaptains(typed, t));
const timersAfter = (typed, units?) => after(typed, units).map(({ waitTime }) => waitTime);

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
    ["90\n2. 10", [90, 10, 90, 90, 90]],
    ["1: 30", [30, 20, 35, 90, 140]],
    ["1. 15 s Delay · holds 140 troops", [15, 20, 35, 90, 140]],
    ["2. 0", [5, 35, 90, 140]],
    ["10\n1:30\n15 20,25", [10, 90, 15, 20, 25]],
  ])("%j gives the timers %j", (typed, timers) => {
    expect(timersAfter(typed)).toEqual(timers);
  });

  it("is a time for an army's only captain", () => {
    expect(timersAfter("1:30", ARMY.slice(0, 1))).toEqual([90]);
  });

  it.each([
    ["1:30", "“1:30” could mean captain 1, or all"],
    ["5 delay", "“5 delay” could mean captain 5, or all"],
    ["1. 10\n2:30", "“2:30” could mean captain 2"],
    ["1. 10\n6. 10", "“6. 10” names a captain who is not there"],
    ["3. 62", "The timer in “3. 62”"],
    ["3. 205 delay", "The timer in “3. 205 delay”"],
    ...["3.", "3. volley", "3. 60 70", "5–3. 60", "3. -5", "3. Unknown tactic", "3. not delay"].map((line) => [
      `1. 10\n${line}`,
      `cannot read “${line}”`,
    ]),
    ["1.30", "cannot read “1.30”"],
    ["3 60 delay", "cannot read “3 60 delay”"],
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
  expect(after("0", [ARMY[0], unknown, soldier(60, 90)])).toEqual([soldier(60, 90), unknown]);
});
