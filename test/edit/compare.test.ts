// From the truth outward: each edit is made at random, and each sentence is held against the two files' bytes.

import { describe, expect, it } from "vitest";
import { tacticText } from "../../src/card/brief.ts";
import { comparisonLines } from "../../src/card/difference-lines.ts";
import { encodeFormation } from "../../src/cas/attack.ts";
import { parseCas } from "../../src/cas/parse.ts";
import { fit } from "../../src/edit/fit.ts";
import { MOVES, moveOf } from "../../src/edit/move.ts";
import { turn } from "../../src/edit/turn.ts";
import { deploy } from "../../src/game/deploy.ts";
import { square, tilesOf } from "../../src/game/field.ts";
import { captainsByTime, delayHolds } from "../../src/game/tactics.ts";
import { english } from "../../src/text/translator.ts";
import { seededRandom } from "../support/armies.ts";
import { editorArmy } from "../support/editor-army.ts";
import { CASTLE, captain, catapult, soldier } from "../support/fixtures.ts";
import { numbersIn } from "../support/map-reader.ts";

const SEEDS = Array.from({ length: 16 }, (_, index) => index + 1);
const ARMIES = new Map(SEEDS.map((seed) => [seed, editorArmy(seed)]));
const SYMMETRIES = [
  [],
  ["90"],
  ["180"],
  ["270"],
  ["left-right"],
  ["top-bottom"],
  ["90", "left-right"],
  ["270", "left-right"],
];

const saved = (units) => parseCas(encodeFormation(units));
const linesFor = (before, after) =>
  comparisonLines(saved(before), saved(after), english).map((line) => line.replaceAll("\u00a0", " "));
const movedBy =
  (dx, dy) =>
  ({ x, y }) => ({ x: x + dx, y: y + dy });
const shift = (units, move, isChosen = () => true) =>
  units.map((unit) => (isChosen(unit) ? { ...unit, position: move(unit.position) } : unit));
const isCaptain = ({ type }) => type === "captain";
const isFoot = (unit) => !isCaptain(unit) && unit.type !== "catapult";
const wordsFor = (moves) => moves.map((move) => english(`edit.was.${move}`));

const archers = tilesOf({ x: 45, y: 86, width: 20, height: 3 }).map(({ x, y }) => soldier(x, y));
const catapults = [50, 52, 54, 56].map((x) => catapult(x, 95));
const delays = [50, 52, 54].map((x) => captain(x, 90, "delay", 5));
const volley = captain(60, 90, "arrowVolley", 80, { x: 60, y: 70 });
const ARMY = [...archers, ...catapults, ...delays, volley];

describe("two versions", () => {
  it("are the same, whatever the order of their records", () => {
    expect(linesFor(ARMY, ARMY.toReversed())).toEqual(["The two are the same."]);
  });

  it.each(SYMMETRIES.slice(1).map((moves) => [moves]))("are the same but for %j", (moves) => {
    expect(linesFor(ARMY, turn(ARMY, moveOf(moves)).units)).toEqual([
      `The same formation, but ${english.list(wordsFor(moves))}.`,
    ]);
  });

  it("differ by counts, orders, targets and places", () => {
    const changed = [
      ...archers.slice(5),
      soldier(72, 86, "pikeman"),
      ...catapults.with(0, catapult(50, 95, { x: 40, y: 80 })),
      ...delays.slice(0, 2).map((delay) => ({ ...delay, waitTime: 60 })),
      volley,
      captain(64, 90, "battleCry", 100),
    ];
    expect(linesFor(ARMY, changed)).toEqual([
      "Archers 60 → 55 · Pikemen 0 → 1",
      "**1–2.** 5 s Delay → 60 s Delay",
      "Orders that are gone: 5 s Delay",
      "New orders: 100 s Battle Cry",
      "Shots by target: (58, 70) 4 → 3 · (40, 80) 0 → 1",
      "8 places differ.",
    ]);
  });

  it("are not the same if two captains have swapped their orders", () => {
    const swapped = [
      ...archers,
      ...catapults,
      ...delays.slice(1),
      { ...volley, position: delays[0].position },
      { ...delays[0], position: volley.position },
    ];
    expect(linesFor(ARMY, swapped)).toEqual([english("differs.sharedOut")]);
  });

  it("say so if a turn changes how long troops wait", () => {
    const army = [captain(55, 100, "delay", 10), captain(61, 100, "delay", 90), soldier(58, 100), ...archers];
    expect(linesFor(army, turn(army, MOVES[180]).units)).toEqual([
      "The same formation, but turned round.",
      "Delay now holds 1 troop for a different time.",
    ]);
  });

  it("of a castle are the same or not", () => {
    const castle = parseCas(CASTLE.bytes);
    expect(comparisonLines(castle, parseCas(CASTLE.bytes), english)).toEqual(["The two are the same."]);
    expect(comparisonLines(castle, { ...castle, pieces: castle.pieces.slice(0, -1) }, english)).toEqual([
      "The two are not the same.",
    ]);
  });
});

const EDITS = {
  "a shift of the foot soldiers": (units, random) => shift(units, movedBy(1 + random(3), random(3)), isFoot),
  "a shift of some": (units, random) => shift(units, movedBy(random(3), 1), () => random(5) === 0),
  "a turn": (units, random) => turn(units, moveOf(SYMMETRIES[1 + random(7)])).units,
  "a swap of types": (units) =>
    units.map((unit) => ({ ...unit, type: { archer: "pikeman", pikeman: "archer" }[unit.type] ?? unit.type })),
  "a fit": (units, random) => fit(units, { size: 150 + random(340) }),
  "new orders": (units, random) =>
    units.map((unit) => (isCaptain(unit) && random(2) ? { ...unit, waitTime: 5 + 5 * random(8) } : unit)),
  "new targets": (units, random) =>
    units.map((unit) => (unit.target && random(8) === 0 ? { ...unit, target: { x: 50 + random(2), y: 60 } } : unit)),
};

const tallied = (keys) => keys.reduce((counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1), new Map());
const tileText = ({ x, y }) => `(${x}, ${y})`;
const orderText = (unit) => tacticText(unit, english);
const unlike = (a, b) => [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key));
const recordsIn = (units) => units.map((unit) => String([...encodeFormation([unit])])).sort();

/** Whether every sentence is true of the two files, if the earlier is turned and then moved like that. */
function areTrue(lines, before, after, turned, move) {
  const laid = shift(turned, move);
  const typesOn = (units) =>
    units.reduce(
      (on, { type, position }) => on.set(tileText(position), `${on.get(tileText(position)) ?? ""}${type}`),
      new Map(),
    );
  const places = unlike(typesOn(laid), typesOn(after)).length;
  const tiles = new Set([...laid, ...after].map(({ position }) => tileText(position))).size;
  const [had, has] = [before, after].map((units) => tallied(units.filter(isCaptain).map(orderText)));
  const gainOf = (order) => (has.get(order) ?? 0) - (had.get(order) ?? 0);
  const shotsOf = (units, moved = (tile) => tile) =>
    tallied(units.flatMap(({ target }) => (target ? tileText(moved(target)) : [])));
  const [shots, earlierShots] = [shotsOf(after), [shotsOf(before), shotsOf(turned, move)]];
  const countOf = (units, name) => units.filter(({ type }) => english(`troops.${type}`) === name).length;
  const ordersIn = (list) => list.split(" · ").map((item) => item.split(" ×"));
  const waits = (units) =>
    ((holds) => units.map((unit) => holds.get(unit)?.by.waitTime))(delayHolds(deploy(units).placed));
  const CLAIMS = [
    [/^The two are the same/, () => String(recordsIn(before)) === String(recordsIn(after))],
    [
      /^The same formation/,
      () =>
        places === 0 && unlike(had, has).length === 0 && earlierShots.some((each) => unlike(each, shots).length === 0),
    ],
    [
      /^Mostly the same/,
      () =>
        2 *
          laid.filter((unit) =>
            after.some((other) => other.type === unit.type && tileText(other.position) === tileText(unit.position)),
          ).length >=
        after.length,
    ],
    [/^Not the same: the troops/, () => 2 * places > tiles],
    [/^Not the same: some/, () => places === 0 && String(recordsIn(laid)) !== String(recordsIn(after))],
    [/^(\d+) places? differ/, (count) => Number(count) === places],
    [
      /^(\w+ \d+ → .*)/,
      (list) =>
        list
          .split(" · ")
          .map((item) => item.split(" "))
          .every(([name, was, , is]) => countOf(before, name) === Number(was) && countOf(after, name) === Number(is)),
    ],
    [/^Orders that are gone: (.*)/, (list) => ordersIn(list).every(([order, count = 1]) => gainOf(order) <= -count)],
    [/^New orders: (.*)/, (list) => ordersIn(list).every(([order, count = 1]) => gainOf(order) >= count)],
    [
      /^\*\*(.*)\.\*\* (?:\(.*\) )?(.*) → (.*)/,
      (numbers, was, is) =>
        gainOf(was) < 0 &&
        gainOf(is) > 0 &&
        numbersIn(numbers)
          .map((number) => captainsByTime(after)[number - 1])
          .every(
            (now) =>
              orderText(now) === is &&
              laid.some(
                (unit) =>
                  isCaptain(unit) && orderText(unit) === was && tileText(unit.position) === tileText(now.position),
              ),
          ),
    ],
    [
      /^The targets differ on (\d+)/,
      (count) => earlierShots.some((each) => unlike(each, shots).length === Number(count)),
    ],
    [
      /^Shots by target: (.*)/,
      (list) =>
        earlierShots.some(
          (each) =>
            unlike(each, shots)
              .map((tile) => `${tile} ${each.get(tile) ?? 0} → ${shots.get(tile) ?? 0}`)
              .join(" · ") === list,
        ),
    ],
    [
      /^Delay now holds (\d+)/,
      (count) => {
        const [earlier, later] = [waits(before), waits(after)];
        const now = (unit) =>
          after.findIndex((other) => other.type === unit.type && tileText(other.position) === tileText(unit.position));
        return (
          Number(count) === laid.filter((unit, index) => now(unit) >= 0 && earlier[index] !== later[now(unit)]).length
        );
      },
    ],
  ];
  return lines.every((line) =>
    CLAIMS.some(([pattern, holds]) => pattern.test(line) && holds(...pattern.exec(line).slice(1))),
  );
}

describe.each(SEEDS)("editor army %i", (seed) => {
  const army = ARMIES.get(seed);

  it("is said to be moved if it is moved as a whole, with or without its targets", () => {
    const random = seededRandom(seed);
    const [dx, dy] = [random(9) - 4, (1 + random(4)) * (random(2) ? 1 : -1)];
    const move = movedBy(dx, dy);
    const withTargets = shift(army, move).map((unit) => (unit.target ? { ...unit, target: move(unit.target) } : unit));
    for (const moved of [shift(army, move), withTargets])
      expect(linesFor(army, moved)).toEqual([
        `The same formation, but ${english("differs.shifted", { count: Math.max(Math.abs(dx), Math.abs(dy)) })}.`,
      ]);
  });

  it("gets only true sentences after each kind of edit, and after two", () => {
    const random = seededRandom(seed);
    const names = Object.keys(EDITS);
    for (const chosen of [
      ...names.map((name) => [name]),
      [names[random(7)], names[random(7)]],
      ["a turn", names[3 + random(4)]],
    ]) {
      const edited = chosen.reduce((units, name) => EDITS[name](units, random), army);
      const lines = linesFor(army, edited);
      const how = /formation, but (.*)\./.exec(lines[0])?.[1] ?? "";
      const tiles = Number(/moved (\d)/.exec(how)?.[1] ?? 0);
      const moves = SYMMETRIES.find(
        (each) => english.list([...wordsFor(each), ...(how.match(/moved.*/) ?? [])]) === how,
      );
      const turned = moves.length > 0 ? turn(army, moveOf(moves)).units : army;
      const shifts = tilesOf(square({ x: -tiles, y: -tiles }, 2 * tiles + 1)).filter(
        ({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) === tiles,
      );
      const report = `${chosen.join(", then ")}:\n${lines.join("\n")}`;
      expect(
        shifts.some(({ x, y }) => areTrue(lines, army, edited, turned, movedBy(x, y))),
        report,
      ).toBe(true);
      if (!chosen.includes("new orders") && !chosen.includes("a fit"))
        expect(report).not.toMatch(/ s \w+.* →|rders(:| that)/);
    }
  });

  it("gets one line beside five archers in a row", () => {
    const five = army.filter(isFoot).slice(0, 5);
    expect(linesFor(army, five)).toEqual([english("differs.placed")]);
  });

  it("is never the same formation as another army", () => {
    for (const other of SEEDS.filter((each) => each > seed)) {
      const lines = linesFor(army, ARMIES.get(other));
      expect(lines[0]).not.toMatch(/^The (same|two)/);
      expect(lines.join("\n"), `army ${other}`).not.toMatch(/Mostly the same.*placed differently/s);
    }
  });
});
