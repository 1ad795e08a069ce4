// From the truth outward: each edit is made at random, and each sentence is held against the two files' bytes.

import { describe, expect, it } from "vitest";
import { tacticText } from "../../src/card/brief.ts";
import { comparisonLines } from "../../src/card/difference-lines.ts";
import { fittedUnder } from "../../src/card/phone-screen.ts";
import { encodeFormation } from "../../src/cas/attack.ts";
import { parseCas } from "../../src/cas/parse.ts";
import { fit } from "../../src/edit/fit.ts";
import { MOVES, moveOf } from "../../src/edit/move.ts";
import { turn } from "../../src/edit/turn.ts";
import { summariseAttack } from "../../src/game/army.ts";
import { tilesOf } from "../../src/game/field.ts";
import { captainsByTime } from "../../src/game/tactics.ts";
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

  it("differ by counts, sides, orders, waits, targets and places", () => {
    const changed = [
      ...archers.slice(5),
      soldier(58, 20, "pikeman"),
      ...catapults.with(0, catapult(50, 95, { x: 40, y: 80 })),
      ...delays.slice(0, 2).map((delay) => ({ ...delay, waitTime: 60 })),
      volley,
      captain(64, 90, "battleCry", 100),
    ];
    expect(linesFor(ARMY, changed)).toEqual([
      "Archers 60 → 55 · Pikemen 0 → 1",
      "North 0 → 1 · South 68 → 63",
      "**1–2.** 5 s Delay → 60 s Delay",
      "Orders that are gone: 5 s Delay",
      "New orders: 100 s Battle Cry",
      "Waiting 5 s: 36 → 0 · 60 s: 0 → 27",
      "1 shot has a new target.",
      "2 troops stand in new places.",
    ]);
  });

  it("say how many troops wait for how long if two captains trade their timers, or one leaves his block", () => {
    const withCaptains = (first, second, y = 89) => [
      ...archers,
      captain(50, y, "delay", first),
      captain(70, 95, "delay", second),
    ];
    expect(linesFor(withCaptains(80, 140), withCaptains(140, 80))).toEqual(["Waiting 80 s: 26 → 1 · 140 s: 1 → 26"]);
    expect(linesFor(withCaptains(80, 140), withCaptains(80, 140, 100))).toEqual([
      "Waiting 80 s: 26 → 1",
      "1 troop stands in a new place.",
    ]);
  });

  it("say so if a turn changes how long troops wait", () => {
    const army = [captain(55, 100, "delay", 10), captain(61, 100, "delay", 90), soldier(58, 100), ...archers];
    expect(linesFor(army, turn(army, MOVES[180]).units)).toEqual([
      "The same formation, but turned round.",
      "Waiting 10 s: 1 → 2 · 90 s: 2 → 1",
    ]);
  });

  it("name the plainest move that fits", () => {
    const block = tilesOf({ x: 56, y: 90, width: 6, height: 2 }).map(({ x, y }) => soldier(x, y));
    expect(linesFor(block, turn(block, MOVES[90]).units)).toEqual(["The same formation, but rotated right."]);
    expect(linesFor(block, shift(block, movedBy(3, 0)))).toEqual(["The same formation, but moved 3 tiles."]);
  });

  it.each([
    ["a target is taken away", [catapult(50, 95)], [{ ...catapult(50, 95), target: undefined }]],
    [
      "another unit wins a tile",
      [soldier(50, 90), soldier(50, 90, "pikeman")],
      [soldier(50, 90, "pikeman"), soldier(50, 90)],
    ],
    [
      "two catapults trade targets",
      [catapult(50, 95, { x: 40, y: 80 }), catapult(54, 95, { x: 41, y: 80 }), soldier(60, 90)],
      [catapult(50, 95, { x: 41, y: 80 }), catapult(54, 95, { x: 40, y: 80 }), soldier(60, 90)],
    ],
  ])("are not the same if %s, although no count differs", (_, before, after) => {
    expect(linesFor(before, after)).toEqual(["The two are not the same."]);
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
  "one wing moved to the far side": (units) =>
    shift(
      units,
      ({ x, y }) => ({ x: 117 - x, y: 117 - y }),
      (unit) => unit.position.x + unit.position.y > 140 || unit.position.x < 25,
    ),
  "a turn": (units, random) => turn(units, moveOf(SYMMETRIES[1 + random(7)])).units,
  "one unit moved": (units) => shift(units, movedBy(1, 1), (unit) => unit === units.at(-1)),
  "a swap of types": (units) =>
    units.map((unit) => ({ ...unit, type: { archer: "pikeman", pikeman: "archer" }[unit.type] ?? unit.type })),
  "a fit": (units, random) => fit(units, { size: 10 + random(480) }),
  "a fit to 10": (units) => fit(units, { size: 10 }),
  "new orders": (units, random) =>
    units.map((unit) => (isCaptain(unit) && random(2) ? { ...unit, waitTime: 5 + 5 * random(8) } : unit)),
  "new targets": (units, random) =>
    units.map((unit) => (unit.target && random(8) === 0 ? { ...unit, target: { x: 50 + random(2), y: 60 } } : unit)),
};

const tallied = (keys) => keys.reduce((counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1), new Map());
const tileText = ({ x, y }) => `(${x}, ${y})`;
const orderText = (unit) => tacticText(unit, english);
const recordsIn = (units) =>
  String(
    saved(units)
      .units.map((unit) => JSON.stringify(unit))
      .sort(),
  );

/** What the card of a file's bytes shows, by the names that a comparison uses. */
function factsOf(edited) {
  const attack = saved(edited);
  const { units } = attack;
  const { counts, wings, orders } = summariseAttack(attack);
  const waits = new Map();
  for (const { captain: each, holds } of orders)
    waits.set(`${each.waitTime} s:`, (waits.get(`${each.waitTime} s:`) ?? 0) + holds);
  return {
    units,
    numbers: new Map([
      ...counts.map(({ type, count }) => [english(`troops.${type}`), count]),
      ...wings.map(({ side, count }) => [english(`picture.${side}`), count]),
      ...waits,
    ]),
    orders: tallied(units.filter(isCaptain).map(orderText)),
    shots: tallied(units.flatMap(({ target }) => (target ? tileText(target) : []))),
    places: units.map(({ type, position }) => `${type} ${tileText(position)}`),
  };
}

/** Each key whose number differs, as "Archers 245 → 98". */
const changesIn = (a, b) =>
  [...new Set([...a.keys(), ...b.keys()])]
    .filter((key) => (a.get(key) ?? 0) !== (b.get(key) ?? 0))
    .map((key) => `${key} ${a.get(key) ?? 0} → ${b.get(key) ?? 0}`);

/** Every number in the answer is true of the two files, and no difference is missing from it. */
function expectFacts(before, after, story) {
  const [was, is, lines] = [factsOf(before), factsOf(after), linesFor(before, after)];
  const report = `${story}:\n${lines.join("\n")}`;
  const said = { numbers: [], orders: new Map(was.orders), shots: 0, places: 0 };
  const give = (order, count) => said.orders.set(order, (said.orders.get(order) ?? 0) + count);
  const giveEach = (sign) => (list) => {
    for (const [order, count = 1] of list.split(" · ").map((item) => item.split(" ×"))) give(order, sign * count);
  };
  const became = (numbers, from, to) => {
    for (const now of numbersIn(numbers).map((number) => captainsByTime(is.units)[number - 1])) {
      const earlier = was.units.find((unit) => isCaptain(unit) && tileText(unit.position) === tileText(now.position));
      expect([orderText(earlier), orderText(now)], report).toEqual([from, to]);
      give(from, -1);
      give(to, 1);
    }
  };
  const READERS = [
    [/^Orders that are gone: (.*)/, giveEach(-1)],
    [/^New orders: (.*)/, giveEach(1)],
    [/^\*\*(.*)\.\*\* (?:\(.*\) )?(.*) → (.*)/, became],
    [/^(?:Waiting )?(.* → \d+)$/, (list) => said.numbers.push(...list.split(" · "))],
    [/^(\d+) shots? ha/, (count) => Object.assign(said, { shots: Number(count) })],
    [/^(\d+) troops? stand/, (count) => Object.assign(said, { places: Number(count) })],
    [/^The two are not the same/, () => expect(lines, report).toHaveLength(1)],
  ];
  for (const line of lines) {
    const [pattern, read] = READERS.find(([each]) => each.test(line)) ?? expect.unreachable(report);
    read(...pattern.exec(line).slice(1));
  }
  expect(said.numbers.sort(), report).toEqual(changesIn(was.numbers, is.numbers).sort());
  expect(changesIn(said.orders, is.orders), report).toEqual([]);
  const newShots = [...is.shots].reduce(
    (sum, [tile, count]) => sum + Math.max(0, count - (was.shots.get(tile) ?? 0)),
    0,
  );
  expect(said.shots, report).toBe(newShots);
  const earlierPlaces = new Set(was.places);
  expect(said.places, report).toBe(is.places.filter((place) => !earlierPlaces.has(place)).length);
}

describe.each(SEEDS)("editor army %i", (seed) => {
  const army = ARMIES.get(seed);

  it("is said to be turned and moved by any length, with or without its targets", () => {
    const random = seededRandom(seed);
    const moves = seed % 2 ? [] : SYMMETRIES[1 + random(7)];
    const turned = turn(army, moveOf(moves)).units;
    const length = 5 * seed;
    const move = seed % 3 ? movedBy(length, random(length)) : movedBy(random(length), length);
    const moved = shift(turned, move);
    const how = english.list([...wordsFor(moves), `moved ${length} tiles`]);
    for (const targetOf of [(at) => move(turned[at].target), (at) => turned[at].target, (at) => army[at].target]) {
      const aimed = moved.map((unit, at) => (unit.target ? { ...unit, target: targetOf(at) } : unit));
      expect(linesFor(army, aimed)[0]).toBe(`The same formation, but ${how}.`);
    }
  });

  it("gets the facts after each kind of edit, alone and after a turn", () => {
    const random = seededRandom(seed);
    for (const name of Object.keys(EDITS).filter((each) => each !== "a turn"))
      for (const start of [army, EDITS["a turn"](army, random)]) {
        const edited = EDITS[name](start, random);
        if (recordsIn(edited) !== recordsIn(start))
          expectFacts(army, edited, start === army ? name : `a turn, ${name}`);
      }
  });

  it("gets the facts beside every other army", () => {
    for (const other of SEEDS.filter((each) => each !== seed)) expectFacts(army, ARMIES.get(other), `army ${other}`);
  });
});

describe("a comparison on a card", () => {
  const lines = ["Archers 245 → 98", "West 497 → 300", "12 shots have new targets.", "80 troops stand in new places."];
  const under = (rows) => fittedUnder(Array(rows).fill("1. 30 s Delay"), { heading: "", lines }).lines;

  it("is shortened from its end to fit a phone, and shows that", () => {
    expect(under(9)).toEqual(lines);
    expect(under(11)).toEqual([lines[0], `${lines[1]}\u00a0…`]);
  });

  it("keeps the counts, however long they are", () => {
    expect(fittedUnder(["1. 30 s Delay"], { heading: "", lines: ["Archers 245 → 98 ".repeat(40)] }).lines).toHaveLength(
      1,
    );
  });

  it("is not cut for a card that could not fit anyway", () => {
    expect(under(17)).toEqual(lines);
  });
});
