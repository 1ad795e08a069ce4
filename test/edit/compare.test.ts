import { describe, expect, it } from "vitest";
import { differenceLines } from "../../src/card/difference-lines.ts";
import { compareAttacks } from "../../src/edit/compare.ts";
import { fit } from "../../src/edit/fit.ts";
import { MOVES } from "../../src/edit/move.ts";
import { turn } from "../../src/edit/turn.ts";
import { tilesOf } from "../../src/game/field.ts";
import { english } from "../../src/text/translator.ts";
import { editorArmy } from "../support/editor-army.ts";
import { captain, catapult, soldier } from "../support/fixtures.ts";

const linesFor = (before, after) => {
  const differences = compareAttacks(before, after);
  return differences && differenceLines(differences, english).map((line) => line.replaceAll("\u00a0", " "));
};
const archers = tilesOf({ x: 45, y: 86, width: 20, height: 3 }).map(({ x, y }) => soldier(x, y));
const catapults = [50, 52, 54, 56].map((x) => catapult(x, 95));
const delays = [50, 52, 54].map((x) => captain(x, 90, "delay", 5));
const volley = captain(60, 90, "arrowVolley", 80, { x: 60, y: 70 });
const ARMY = [...archers, ...catapults, ...delays, volley];

describe("two versions", () => {
  it("are the same, whatever the order of their records", () => {
    expect(linesFor(ARMY, ARMY.toReversed())).toEqual(["The two are the same."]);
  });

  it.each(Object.keys(MOVES))("are the same but for the move %s", (move) => {
    expect(linesFor(ARMY, turn(ARMY, MOVES[move]).units)).toEqual([
      `The same formation, but ${english(`edit.was.${move}`)}.`,
    ]);
  });

  it("differ by counts, captains, places and aims", () => {
    const changed = [
      ...archers.slice(5),
      soldier(70, 86),
      soldier(71, 86),
      soldier(72, 86, "pikeman"),
      ...catapults.with(0, catapult(50, 95, { x: 40, y: 80 })),
      ...delays.slice(0, 2).map((delay) => ({ ...delay, waitTime: 60 })),
      { ...volley, target: { x: 61, y: 75 } },
    ];
    expect(linesFor(ARMY, changed)).toEqual([
      "Archers 60 → 57 · Pikemen 0 → 1 · Captains 4 → 3",
      "**1–2.** 5 s Delay → 60 s Delay",
      "**3.** 5 s Delay → taken out",
      "**4.** 80 s Arrow Volley (60, 70) → 80 s Arrow Volley (61, 75)",
      "2 troops stand elsewhere.",
      "1 catapult aims elsewhere.",
    ]);
  });

  it("have a captain who only stands elsewhere, and a new one", () => {
    const changed = [
      ...ARMY.slice(0, -1),
      { ...volley, position: { x: 62, y: 90 } },
      captain(64, 90, "battleCry", 100),
    ];
    expect(linesFor(ARMY, changed)).toEqual([
      "Captains 4 → 5",
      "**5.** new → 100 s Battle Cry",
      "1 troop stands elsewhere.",
    ]);
  });

  it.each([1, 2, 3, 4])("are known after a fit and a turn (editor army %i)", (seed) => {
    const army = editorArmy(seed);
    const differences = compareAttacks(army, turn(fit(army, { size: 200 }), MOVES[90]).units);
    expect(differences).toMatchObject({ moves: ["90"], captains: [] });
  });
});

it("unrelated armies are not compared, although their blocks overlap", () => {
  const armies = [1, 2, 3, 5, 7, 9].map((seed) => editorArmy(seed));
  const related = armies.flatMap((a, at) => armies.slice(at + 1).filter((b) => compareAttacks(a, b)));
  expect(related).toHaveLength(0);
});
