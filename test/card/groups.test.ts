import { describe, expect, it } from "vitest";
import { briefOf } from "../../src/card/brief.ts";
import { casAttachment } from "../../src/card/card.ts";
import { leadOf, sectionsOf, warningLines } from "../../src/card/sections.ts";
import { openFile } from "../../src/cas/named-file.ts";
import { summarise } from "../../src/game/battle.ts";
import { tilesOf } from "../../src/game/field.ts";
import { english } from "../../src/text/translator.ts";
import { editorArmy } from "../support/editor-army.ts";
import { attackOf, CASTLE, captain, catapult, GARRISON, soldier, WOLF_LAIR } from "../support/fixtures.ts";

const battleOf = (...units) => summarise([attackOf(...units)]);
const south = tilesOf({ x: 49, y: 90, width: 20, height: 3 }).map(({ x, y }) => soldier(x, y));
const detailsOf = (battle, heading) =>
  sectionsOf(battle, english).find((section) => section.heading.startsWith(heading)).lines;

describe("captains", () => {
  const battle = battleOf(
    captain(50, 89, "delay", 5),
    captain(58, 100, "battleCry", 5),
    captain(52, 89, "delay", 5),
    captain(54, 89, "delay", 5),
    captain(58, 58, "delay", 5),
    soldier(53, 90),
    captain(62, 100, "delay", 60),
  );

  it("share a line on the card if they are alike, with the troops that they hold together", () => {
    expect(briefOf(battle, english).sections).toEqual([
      {
        heading: "Captains · Tactics level 3",
        lines: [
          "**1, 3–4.** 5 s Delay · holds 4 troops",
          "**2.** 5 s Battle Cry",
          "**5.** 5 s Delay · left out",
          "**6.** 60 s Delay · holds 2 troops",
        ],
      },
    ]);
  });

  it("keep a line each under Details", () => {
    expect(detailsOf(battle, "Captains")).toHaveLength(6);
  });

  it("need no research for Delay", () => {
    expect(briefOf(battleOf(captain(50, 89, "delay", 5)), english).sections[0].heading).toBe("Captains");
  });
});

describe("the sides", () => {
  it.each([
    [[soldier(58, 20), soldier(20, 58), soldier(100, 58)], "bottom right (south), with 1 troop on each other side"],
    [
      [soldier(20, 58), soldier(58, 20), soldier(59, 20)],
      "bottom right (south), with 2 troops in the north and 1 troop in the west",
    ],
    [[1, 2, 3, 4].map((x) => soldier(55 + x, 20)), "bottom right (south) and top left (north)"],
    [[catapult(58, 20)], "bottom right (south) and top left (north)"],
    [[captain(58, 20, "delay", 5)], "bottom right (south) and top left (north)"],
  ])("come largest first, and a decoy is only mentioned (%#)", (others, words) => {
    expect(leadOf(battleOf(...others, ...south), english)).toBe(`Attacks from the ${words}.`);
  });

  it("have their counts under Details", () => {
    expect(detailsOf(battleOf(soldier(58, 20), ...south), "Sides")).toEqual([
      "**60** bottom right (south)",
      "60\u00a0Archers",
      "**1** top left (north)",
      "1\u00a0Archer",
    ]);
  });
});

describe("Details", () => {
  const castle = openFile(CASTLE.name, CASTLE.bytes).cas;

  it.each([1, 2, 3, 4, 5, 6])("accounts for every catapult of editor army %i, with places also on a castle", (seed) => {
    const units = [...editorArmy(seed), catapult(58, 112)];
    const { army } = battleOf(...units);
    for (const battle of [battleOf(...units), summarise([attackOf(...units), castle])]) {
      const counts = detailsOf(battle, "Targets").map((line) => Number(/^\*\*(\d+)\*\* at \(\d/.exec(line)?.[1] ?? 0));
      expect(counts.reduce((sum, count) => sum + count)).toBe(
        army.placed.filter(({ type }) => type === "catapult").length,
      );
    }
  });

  it("gives a patch's extent", () => {
    const row = [50, 52, 54].map((x) => catapult(x, 100, { x, y: 65 }));
    expect(detailsOf(battleOf(...row), "Targets")).toEqual(["**Catapults:**", "**3** at (50–54, 65)"]);
  });

  it("has no row of zero", () => {
    const calm = { ...openFile(GARRISON.name, GARRISON.bytes).cas, units: [{ ...soldier(50, 50), aggressive: false }] };
    const lines = sectionsOf(summarise([attackOf(...south), calm]), english).flatMap((section) => section.lines);
    expect(lines.filter((line) => line.startsWith("**0**"))).toEqual([]);
  });
});

it.each([
  ["Свинья", "Svinya"],
  ["Подъезд", "Podezd"],
  ["Wolf's Lair", "Wolfs_Lair"],
])("the file %s comes back as %s", (name, ascii) => {
  expect(casAttachment(openFile(name, WOLF_LAIR.bytes)).name).toBe(`AttackSetup_${ascii}.cas`);
});

it("troops in overlapping Delay circles are told the timer that they wait for", () => {
  const waitsOf = (...units) => warningLines(summarise([attackOf(...units)]), english);
  const [left, right] = [
    (seconds) => captain(55, 100, "delay", seconds),
    (seconds) => captain(61, 100, "delay", seconds),
  ];
  expect(waitsOf(left(10), right(90), soldier(58, 100))).toEqual(["Where Delay circles overlap, 1 troop waits 90 s."]);
  expect(
    waitsOf(left(90), right(10), captain(67, 100, "delay", 45), soldier(58, 100), soldier(58, 101), soldier(64, 100)),
  ).toEqual(["Where Delay circles overlap, 2 troops wait 10 s and 1 troop waits 45 s."]);
});
