import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { encodeFormation } from "../../src/cas/attack.ts";
import { openFile } from "../../src/cas/named-file.ts";
import { editAttack } from "../../src/edit/edit.ts";
import { editedName } from "../../src/edit/edited-name.ts";
import { combine, MOVES, moveTile } from "../../src/edit/move.ts";
import { turn } from "../../src/edit/turn.ts";
import { deploy, footprintOf, Ground } from "../../src/game/deploy.ts";
import { GRID, isOnField, squaredDistance, tileKey, tilesOf } from "../../src/game/field.ts";
import { packedArmy } from "../support/armies.ts";
import { attackCase, captain, catapult, soldier } from "../support/fixtures.ts";

const TILE_MOVES = {
  90: ({ x, y }) => ({ x: 117 - y, y: x }),
  180: ({ x, y }) => ({ x: 117 - x, y: 117 - y }),
  270: ({ x, y }) => ({ x: y, y: 117 - x }),
  "left-right": ({ x, y }) => ({ x: 117 - y, y: 117 - x }),
  "top-bottom": ({ x, y }) => ({ x: y, y: x }),
};
const moveNames = fc.constantFrom(...Object.keys(MOVES));
const DIAGONAL_ENDS = [
  { x: 30, y: 30 },
  { x: 87, y: 87 },
  { x: 30, y: 87 },
  { x: 87, y: 30 },
];
const repeat = (units, name, times) => (times === 0 ? units : repeat(turn(units, MOVES[name]).units, name, times - 1));

describe.each(Object.keys(MOVES))("the move %s", (name) => {
  const moved = TILE_MOVES[name];

  it("keeps a packed army whole, on the diagonals too, with its order, timers and targets", () => {
    let nudgedInAll = 0;
    fc.assert(
      fc.property(
        fc.nat(),
        fc.constantFrom(undefined, ...DIAGONAL_ENDS),
        fc.integer({ min: 20, max: 200 }),
        (seed, around, catapults) => {
          const army = packedArmy(seed, { around, catapults });
          const { units, nudged } = turn(army, MOVES[name]);
          nudgedInAll += nudged;
          expect(deploy(units).dropped).toEqual([]);
          const wanted = (unit) => ({
            ...unit,
            position: moved(unit.position),
            ...(unit.target && { target: moved(unit.target) }),
          });
          const apartFromCatapultPlaces = (list) => list.map((unit) => (unit.type === "catapult" ? unit.target : unit));
          expect(apartFromCatapultPlaces(units)).toEqual(apartFromCatapultPlaces(army.map(wanted)));
        },
      ),
      { numRuns: 20 },
    );
    expect(nudgedInAll).toBeGreaterThan(0);
  });

  it("moves a lone catapult by its footprint, or else by a tile or so, on 5 to 15 tiles", () => {
    const sorted = (tiles) =>
      tiles
        .map(tileKey)
        .sort((a, b) => a - b)
        .join();
    const emptyGround = new Ground();
    const catapults = tilesOf(GRID)
      .map(({ x, y }) => catapult(x, y))
      .filter((unit) => !emptyGround.obstacle(footprintOf(unit)));
    let inexact = 0;
    for (const unit of catapults) {
      const {
        units: [after],
        nudged,
      } = turn([unit], MOVES[name]);
      inexact += nudged;
      if (nudged) expect(squaredDistance(after.position, moved(unit.position))).toBeLessThanOrEqual(8);
      else expect(sorted(tilesOf(footprintOf(after)))).toBe(sorted(tilesOf(footprintOf(unit)).map(moved)));
    }
    expect(inexact).toBeGreaterThanOrEqual(5);
    expect(inexact).toBeLessThanOrEqual(15);
  });
});

describe("turning", () => {
  it("gives the original bytes after four quarter turns or two mirrors, away from the diagonals", () => {
    const allows = ({ x, y }) => Math.abs(x - y) > 4 && Math.abs(x + y - 117) > 4;
    fc.assert(
      fc.property(
        fc.nat(),
        fc.constantFrom(["90", 4], ["270", 4], ["180", 2], ["left-right", 2], ["top-bottom", 2]),
        (seed, [name, times]) => {
          const army = packedArmy(seed, { allows });
          expect(encodeFormation(repeat(army, name, times))).toEqual(encodeFormation(army));
        },
      ),
      { numRuns: 40 },
    );
  });

  it("never costs a unit its place, even in a file whose units overlap", () => {
    const near = fc.integer({ min: 26, max: 32 });
    const unit = fc.tuple(fc.constantFrom(catapult, catapult, soldier), near, near).map(([make, x, y]) => make(x, y));
    const droppedIn = (units) => deploy(units).dropped.map(({ index }) => index);
    fc.assert(
      fc.property(fc.array(unit, { maxLength: 8 }), moveNames, (army, name) => {
        expect(droppedIn(army)).toEqual(expect.arrayContaining(droppedIn(turn(army, MOVES[name]).units)));
      }),
      { numRuns: 300, examples: [[[catapult(30, 31), catapult(31, 30), soldier(29, 29)], "180"]] },
    );
  });

  it("keeps units and targets that lie off the grid, and a missing target missing", () => {
    const odd = [
      soldier(200, 40),
      catapult(255, 0, { x: 118, y: 118 }),
      { type: "catapult", position: { x: 58, y: 117 } },
    ];
    expect(deploy(turn(odd, MOVES[90]).units).placed).toEqual([]);
    expect(turn(odd, MOVES[180]).units[1].target).toEqual({ x: 118, y: 118 });
    expect(repeat(odd, "90", 4)).toEqual(odd);
  });

  it("refuses, rather than lose a catapult that has nowhere to go", () => {
    const everywhere = [
      catapult(30, 30),
      ...tilesOf(GRID)
        .filter(isOnField)
        .map(({ x, y }) => soldier(x, y)),
    ];
    expect(() => turn(deploy(everywhere).placed, MOVES["top-bottom"])).toThrow("no free place");
  });

  it("counts the troops that Delay now holds for another time", () => {
    const overlap = [captain(58, 103, "delay", 10), captain(58, 97, "delay", 90), soldier(58, 100)];
    const file = openFile("", encodeFormation(overlap));
    expect(["180", "top-bottom"].map((move) => editAttack(file, { moves: [move] }).holdsChanged)).toEqual([1, 0]);
  });

  it("makes two moves as one", () => {
    fc.assert(
      fc.property(moveNames, moveNames, (a, b) => {
        const tile = { x: 3, y: 50 };
        expect(moveTile(tile, combine(MOVES[a], MOVES[b]))).toEqual(TILE_MOVES[b](TILE_MOVES[a](tile)));
      }),
    );
  });

  it("keeps the bytes after the last record", () => {
    const { name, bytes } = attackCase("Trailing Bytes");
    const edited = Buffer.from(editAttack(openFile(name, bytes), { moves: ["90"] }).bytes);
    expect([edited.length, edited.subarray(-2)]).toEqual([bytes.length, bytes.subarray(-2)]);
  });
});

describe("an edited file's name", () => {
  const after = (name, ...edits) =>
    edits.reduce(
      (soFar, edit) =>
        editedName(soFar, typeof edit === "string" ? { moves: [edit] } : edit, {
          captains: edit.retiming ? [{ before: { captain: { waitTime: 5 } } }] : [],
        }),
      name,
    );

  it("says what was done", () => {
    expect(after("Wolf", "90", "90")).toBe("Wolf-rot180");
    expect(after("Wolf", "90", "270")).toBe("Wolf");
    expect(after("Wolf", "left-right", "90")).toBe("Wolf-rot270-mirrored");
    expect(after("Wolf", "top-bottom")).toBe("Wolf-flipped");
    expect(after("Wolf", { retiming: {} }, "90", { retiming: {} })).toBe("Wolf-rot90-retimed");
  });

  it("never grows past one move", () => {
    fc.assert(
      fc.property(fc.array(moveNames, { maxLength: 30 }), (moves) => {
        expect(after("Wolf", ...moves)).toBe(editedName("Wolf", { moves }));
      }),
    );
  });
});
