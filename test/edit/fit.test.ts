import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { encodeFormation } from "../../src/cas/attack.ts";
import { parseFormation } from "../../src/cas/parse.ts";
import { groupBy } from "../../src/collections/group-by.ts";
import { fit } from "../../src/edit/fit.ts";
import { clusterNumbers } from "../../src/edit/thin.ts";
import { parseSize, parseTroops } from "../../src/edit/troop-counts.ts";
import { TROOP_TYPES } from "../../src/game/army.ts";
import { deploy } from "../../src/game/deploy.ts";
import { sideOf, tilesOf } from "../../src/game/field.ts";
import { LANGUAGES, TABLES } from "../../src/text/languages.ts";
import { formsOf } from "../../src/text/message.ts";
import { createTexts } from "../../src/text/texts.ts";
import { packedArmy, seededRandom } from "../support/armies.ts";
import { editorArmy } from "../support/editor-army.ts";
import { attackCase, captain, catapult, soldier } from "../support/fixtures.ts";

const countOf = (units, type) => units.filter((unit) => unit.type === type).length;

/** Blocks on several sides, with gaps between and catapults that share their targets across them. */
const armies = fc
  .array(fc.record({ seed: fc.nat(), size: fc.integer({ min: 20, max: 160 }), sparseness: fc.constantFrom(1, 1, 8) }), {
    minLength: 1,
    maxLength: 5,
  })
  .map((blocks) => {
    const random = seededRandom(blocks[0].seed);
    const units = blocks.flatMap(({ seed, size, sparseness }) =>
      packedArmy(seed, { size, captains: 2, allows: () => random(sparseness) === 0 }),
    );
    return deploy(
      units.map((unit) => (unit.type === "catapult" ? { ...unit, target: { x: 50 + random(6), y: 60 } } : unit)),
    ).placed;
  });
const troops = fc.record(Object.fromEntries(TROOP_TYPES.map((type) => [type, fc.nat(type === "captain" ? 8 : 120)])), {
  requiredKeys: [],
});
const fits = fc.record({ troops, size: fc.integer({ min: 1, max: 500 }) }, { requiredKeys: [] });

describe("a fit", () => {
  it("gives exactly the counts asked for, and only takes units out", () => {
    fc.assert(
      fc.property(armies, troops, (units, wanted) => {
        const fitted = fit(units, { troops: wanted });
        for (const type of TROOP_TYPES)
          expect(countOf(fitted, type)).toBe(Math.min(countOf(units, type), wanted[type] ?? Infinity));
        expect(fitted).toEqual(units.filter((unit) => fitted.includes(unit)));
      }),
    );
  });

  it("gives exactly the size, with the captains and each type's share", () => {
    fc.assert(
      fc.property(armies, fc.integer({ min: 1, max: 500 }), (units, size) => {
        const fitted = fit(units, { size });
        const captains = Math.min(size, countOf(units, "captain"));
        expect([fitted.length, countOf(fitted, "captain")]).toEqual([Math.min(size, units.length), captains]);
        const ratio = (fitted.length - captains) / (units.length - countOf(units, "captain"));
        for (const type of TROOP_TYPES.slice(0, 5))
          expect(Math.abs(countOf(fitted, type) - countOf(units, type) * ratio)).toBeLessThan(1);
      }),
    );
  });

  it("deploys whole, and changes nothing the second time", () => {
    fc.assert(
      fc.property(armies, fits, (units, wanted) => {
        const fitted = fit(units, wanted);
        expect([deploy(fitted).dropped, fit(fitted, wanted)]).toEqual([[], fitted]);
      }),
    );
  });

  it("leaves every side, group and target its share", () => {
    fc.assert(
      fc.property(armies, fits, (units, wanted) => {
        const [kept, bands] = [new Set(fit(units, wanted)), clusterNumbers(units)];
        for (const [type, same] of groupBy(units, (unit) => unit.type)) {
          const [groups, ratio] = [clusterNumbers(same), same.filter((unit) => kept.has(unit)).length / same.length];
          const partitions = [
            (unit) => sideOf(unit.position),
            (unit) => groups.get(unit),
            (unit) => bands.get(unit),
            (unit) => type === "catapult" && unit.target.x,
          ];
          for (const part of partitions.flatMap((keyOf) => [...groupBy(same, keyOf).values()])) {
            expect(Math.abs(part.filter((unit) => kept.has(unit)).length - part.length * ratio)).toBeLessThan(2);
          }
        }
      }),
    );
  });

  it("leaves both wings of Pincer half their pikemen", () => {
    const pikemen = fit(parseFormation(attackCase("Pincer").bytes), { troops: { pikeman: 60 } }).filter(
      ({ type }) => type === "pikeman",
    );
    expect([...groupBy(pikemen, ({ position }) => sideOf(position)).values()].map(({ length }) => length)).toEqual([
      30, 30,
    ]);
  });

  it("thins a block all over", () => {
    const block = tilesOf({ x: 48, y: 88, width: 16, height: 8 }).map(({ x, y }) => soldier(x, y));
    const patches = groupBy(fit(block, { size: 32 }), ({ position: { x, y } }) => `${x >> 1} ${y >> 1}`);
    expect(patches.size).toBe(32);
  });

  it("takes out first what would not deploy, and only as far as it has to", () => {
    const units = [soldier(0, 0), soldier(50, 100), soldier(50, 100), soldier(58, 58, "pikeman"), soldier(51, 100)];
    const keptBy = (wanted) => fit(units, wanted).map((unit) => units.indexOf(unit));
    expect([{ troops: { archer: 2 } }, { size: 2 }, { size: 3 }, { troops: { archer: 9 } }].map(keptBy)).toEqual([
      [1, 3, 4],
      [1, 4],
      [0, 1, 4],
      [0, 1, 2, 3, 4],
    ]);
  });
});

it("a catapult that a fit unblocks does not push out those who deployed", () => {
  const pikemen = [soldier(58, 101, "pikeman"), soldier(57, 99, "pikeman")];
  expect(fit([soldier(58, 100), catapult(58, 100), ...pikemen], { troops: { archer: 0 } })).toEqual(pikemen);
});

it("captains are kept in the card's order, but first those whose Delay holds troops", () => {
  const units = [
    captain(50, 100, "battleCry", 20),
    captain(58, 100, "delay", 90),
    soldier(59, 100),
    captain(58, 10, "delay", 30),
    captain(70, 100, "rallyingCry", 10),
  ];
  const timersKept = (count) => fit(units, { troops: { captain: count } }).flatMap(({ waitTime }) => waitTime ?? []);
  expect([1, 2, 3].map(timersKept)).toEqual([[90], [90, 10], [20, 90, 10]]);
});

describe("typed counts", () => {
  it.each(LANGUAGES)("are read in every form of %s, in any case, with the number on either side", (language) => {
    for (const type of TROOP_TYPES) {
      for (const name of formsOf(TABLES[language].messages[`troop.${type}`])) {
        for (const typed of [`${name}: 12`, `12 ${name.toLocaleUpperCase(language)}`, `${name.toLowerCase()} 12`]) {
          expect(parseTroops(typed), typed).toEqual({ [type]: 12 });
        }
      }
    }
  });

  it.each([
    "archer=120,pikeman=80",
    "120 archers,80 pikes",
    "Archers 120 Pikemen 80",
    "120 archers and 80 pikemen",
    "120 archers + 80 pikemen",
    "archers 120/pikemen 80",
    "\ufeff- 120x Archers\r\n\r\n• pikemen × 80 ",
    "Лучники — 120; пикинеры:80",
    "okcular\t120\nMIZRAKLI ASKERLER=８０",
    "Bogenschuetzen-120, Pikeniere - 80,",
  ])("%j", (typed) => {
    expect(parseTroops(typed)).toEqual({ archer: 120, pikeman: 80 });
  });

  it.each(["1,200", "1.200", "1 200", "1\u202f200", "1200"])("take %j for one number", (number) => {
    expect([parseTroops(`archers: ${number}`), parseSize(number)]).toEqual([{ archer: 1200 }, 1200]);
  });

  it.each(["pikemen", "80", "pikemen: -5", "pikemen 1.5", "knights 3", "archers 5", "3 pikemen 4", "constructor 1"])(
    "name the line %j",
    (line) => {
      expect(() => parseTroops(`archers 1\n\n${line}`)).toThrow(`Line 3, “${line}”`);
    },
  );

  it.each([
    ["100 луков, 50 пик", { archer: 100, pikeman: 50 }],
    ["łuki 100", { archer: 100 }],
    ["100 arcs, 50 picas, 3 Schwerter", { archer: 100, pikeman: 50, swordsman: 3 }],
    ["Archers (100)", { archer: 100 }],
    ["no catapults\nCaptains: none", { catapult: 0, captain: 0 }],
    ["keine Katapulte, капитаны: нет, pas de piquiers", { catapult: 0, captain: 0, pikeman: 0 }],
    ["pikemen 50 %", { pikeman: { percent: 50 } }],
  ])("%j is %j", (typed, counts) => {
    expect(parseTroops(typed)).toEqual(counts);
  });

  it.each(LANGUAGES)("include the bot's own words for weapons in %s", (language) => {
    const t = createTexts()(language);
    for (const count of [1, 2, 5]) {
      const typed = ["bow", "pike", "sword"].map((arm) => t(`arms.${arm}`, { count })).join(", ");
      expect(parseTroops(typed), typed).toEqual({ archer: count, pikeman: count, swordsman: count });
    }
  });

  it.each(["Мечейй", "łukóww"])("quote the unknown troop %j as it was typed", (name) => {
    expect(() => parseTroops(`5 ${name}`)).toThrow(`called “${name}”`);
  });

  it("take the Turkish %50 for 50%", () => {
    expect(parseTroops("%50, okçu %20")).toEqual(parseTroops("50%, archers 20%"));
  });

  it("take 50% for half of each type that is not named", () => {
    const fitted = fit(parseFormation(attackCase("Full Army").bytes), { troops: parseTroops("50%, 70 catapults") });
    expect(TROOP_TYPES.map((type) => countOf(fitted, type))).toEqual([13, 95, 85, 20, 70, 3]);
  });

  it("include a host's own words", () => {
    expect(parseTroops("Longbows: 5", createTexts({ en: { "troop.archer": "Longbows" } })())).toEqual({ archer: 5 });
  });
});

it("a fit never begins with an unknown record, which would pass for a castle's", () => {
  const [archer, pikeman] = [soldier(10, 50, "archer"), soldier(10, 52, "pikeman")];
  const units = [archer, { type: "unknown", position: { x: 10, y: 51 }, code: 33 }, pikeman];
  expect(parseFormation(encodeFormation(fit(units, { troops: { archer: 0 } })))).toEqual([pikeman]);
  expect(fit(units, { troops: { pikeman: 0 } })).toEqual(units.slice(0, 2));
});

describe("every side keeps a troop", () => {
  const sidesIn = (units) => [...new Set(units.map(({ position }) => sideOf(position)))].sort();

  it.each(Array.from({ length: 12 }, (_, index) => index + 1))(
    "of editor army %i, at any size that allows it",
    (seed) => {
      const army = editorArmy(seed);
      const least = countOf(army, "captain") + sidesIn(army).length;
      for (const size of [least, 30, 200, 499]) {
        const fitted = fit(army, { size });
        expect(sidesIn(fitted), `size ${size}`).toEqual(sidesIn(army));
        expect(fitted).toHaveLength(size);
        expect(countOf(fitted, "captain")).toBe(countOf(army, "captain"));
      }
    },
  );

  it("but not with more of a type than the player has", () => {
    const decoys = [soldier(58, 20, "peasant"), soldier(20, 58, "peasant"), soldier(97, 58, "peasant")];
    const army = [...decoys, ...tilesOf({ x: 50, y: 86, width: 10, height: 5 }).map(({ x, y }) => soldier(x, y))];
    for (const peasant of [0, 2, 3])
      expect(countOf(fit(army, { troops: { peasant }, size: 10 }), "peasant")).toBe(peasant);
  });
});
