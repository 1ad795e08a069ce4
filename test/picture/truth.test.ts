// The picture against the file, for seeded random armies, castles and garrisons. Nothing here asks the camera.

import { describe, expect, it } from "vitest";
import { summarise } from "../../src/game/battle.ts";
import { castleOf } from "../../src/game/structure.ts";
import { STRUCTURE_STYLES } from "../../src/picture/map/structure-styles.ts";
import { TACTIC_COLOURS, TROOP_COLOURS } from "../../src/picture/theme.ts";
import { shaded } from "../../src/raster/colour.ts";
import { english } from "../../src/text/translator.ts";
import { seededRandom } from "../support/armies.ts";
import { attackOf, captain, catapult, soldier } from "../support/fixtures.ts";
import { bearingsIn, drawn } from "../support/map-reader.ts";

const SOLDIERS = ["peasant", "archer", "pikeman", "swordsman"];
/** The seconds for which each is at work. */
const CRIES = { rallyingCry: 15, battleCry: 30 };
/** Those with an odd width, whose middle is their own tile. */
const PIECES = ["largeTower", "stoneWall", "woodenWall", "moat"];

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

function groupedBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** Random tiles of an area, at least `apart` from each other and from `others`. */
function scatter(random, count, { x, y, width, height }, apart, others = []) {
  const tiles = [];
  for (let tries = 0; tiles.length < count && tries < 5000; tries++) {
    const tile = { x: x + random(width), y: y + random(height) };
    if ([...tiles, ...others].every((other) => distance(tile, other) >= apart)) tiles.push(tile);
  }
  return tiles;
}

/** Inside the walls, and neither on the keep nor behind it. */
const inCastle = (random, count, apart) =>
  scatter(random, count, { x: 36, y: 36, width: 46, height: 46 }, apart).filter(
    (tile) => distance(tile, { x: 60, y: 57 }) > 12,
  );

/** It comes from any of the four sides. Each target has catapults of its own, which stand together. */
function randomArmy(seed) {
  const random = seededRandom(seed);
  const turned = ({ x, y }, turns = seed % 4) => (turns === 0 ? [x, y] : turned({ x: 117 - y, y: x }, turns - 1));
  const tile = (at) => ({ x: turned(at)[0], y: turned(at)[1] });
  const batteries = [-11, 0, 11].map((aside, index) => {
    const target = tile({ x: 58 + 1.5 * aside + (aside ? 0.5 : 0) + random(3), y: 71 + random(6) });
    const stands = Array.from({ length: 1 + index + 3 * random(2) }, (_, at) => ({
      x: 55 + aside + 3 * (at % 3),
      y: 97 + 3 * Math.floor(at / 3),
    }));
    return { target, catapults: stands.map((stand) => catapult(...turned(stand), target)) };
  });
  const places = scatter(random, 60, { x: 38, y: 86, width: 42, height: 8 }, 2.9);
  const timers = scatter(random, 4, { x: 1, y: 0, width: 40, height: 1 }, 3).map(({ x }) => 5 * x);
  const captains = timers.map((timer, index) =>
    captain(...turned(places[index]), Object.keys(CRIES)[random(2)], timer),
  );
  const clearOfBanners = places.filter((place) =>
    places.slice(0, timers.length).every((other) => distance(place, other) > 5),
  );
  const soldiers = clearOfBanners.map((place) => soldier(...turned(place), SOLDIERS[random(4)]));
  const attack = attackOf(...soldiers, ...captains, ...batteries.flatMap(({ catapults }) => catapults));
  expect(summarise([attack]).army.warnings).toEqual([]);
  return { attack, soldiers, captains, batteries };
}

function randomGarrison(seed) {
  const random = seededRandom(seed);
  const types = [...SOLDIERS, "oilPot"];
  const units = inCastle(random, 50, 4).map((position) => ({
    type: types[random(5)],
    position,
    aggressive: random(3) === 0,
    reinforcement: false,
  }));
  return { kind: "garrison", units, trailingBytes: 0 };
}

function randomCastle(seed) {
  const random = seededRandom(seed);
  return castleOf(inCastle(random, 25, 9).map((position) => ({ type: PIECES[random(PIECES.length)], position })));
}

/** The troop types whose colours are at a point. */
const typesAt = (picture, point, reach) =>
  Object.keys(TROOP_COLOURS).filter(
    (type) => type !== "captain" && picture.coloursNear(point, reach).has(TROOP_COLOURS[type]),
  );

/** Each name in the key or the legend has its count just above it. */
function expectCounts({ texts }, items, prefix) {
  for (const [type, { length }] of groupedBy(items, (item) => item.type)) {
    const name = texts.find(({ text }) => text === english(`${prefix}.${type}`, { count: length }));
    const above = texts.filter(({ x, y }) => y < name.y && y > name.y - 70 && x >= name.x && x < name.x + 100);
    expect(
      above.map(({ text }) => text),
      `the count over "${name.text}"`,
    ).toEqual([String(length)]);
  }
}

const SEEDS = [1, 2, 3, 4];
describe.each(["game", "top"].flatMap((view) => SEEDS.map((seed) => [view, seed])))(
  "the %s view, seed %i",
  (view, seed) => {
    it("has each attacker, count, badge and line of fire where the file says", async () => {
      const { attack, soldiers, captains, batteries } = randomArmy(seed);
      const picture = await drawn([attack], view);
      const { at, scale } = bearingsIn(picture, view);
      expectCounts(picture, attack.units, "troop");
      for (const { type, position } of soldiers)
        expect(typesAt(picture, at(position), scale / 3), JSON.stringify(position)).toContain(type);

      const isOnMap = ({ x, y }) =>
        view === "game" ? y < picture.texts.find(({ text }) => text === "0 s").y - 220 : x < 960;
      const onMap = picture.texts.filter(isOnMap);
      /** Looks at its last third, which no troops stand on. A label may cover a part. */
      const expectLine = (from, to, colour, what) => {
        const steps = Array.from({ length: 40 }, (_, step) => 1 - step / 120);
        const along = steps.map((share) => ({
          x: from.x + share * (to.x - from.x),
          y: from.y + share * (to.y - from.y),
        }));
        expect(along.filter((point) => picture.coloursNear(point, 5).has(colour)).length, what).toBeGreaterThan(20);
      };
      const tags = onMap.filter(({ text }) => text.startsWith("×"));
      expect(tags).toHaveLength(batteries.length);
      for (const { target, catapults } of batteries) {
        const stands = catapults.map(({ position }) => at(position));
        const middle = { x: mean(stands.map(({ x }) => x)), y: mean(stands.map(({ y }) => y)) };
        for (const stand of stands) expect(typesAt(picture, stand, scale * 0.7)).toContain("catapult");
        expectLine(middle, at(target), TROOP_COLOURS.catapult, `the line of fire to ${JSON.stringify(target)}`);
        const [nearest] = tags.toSorted((a, b) => distance(a, at(target)) - distance(b, at(target)));
        expect(nearest.text).toBe(`×${catapults.length}`);
      }

      const axis = picture.texts.filter((text) => !isOnMap(text) && /^\d+ s$/.test(text.text));
      const [zero, last] = [axis[0], axis.at(-1)];
      const xAt = (seconds) => zero.x + (seconds / Number.parseInt(last.text, 10)) * (last.x - zero.x);
      for (const [index, { position, ability, waitTime }] of captains
        .toSorted((a, b) => a.waitTime - b.waitTime)
        .entries()) {
        const badges = picture.texts.filter(
          ({ text, align, bold, size }) => text === String(index + 1) && align === "center" && bold && size > 23,
        );
        const [label, badge] = [badges.find(isOnMap), badges.find((each) => !isOnMap(each) && each.y > zero.y - 140)];
        expect(picture.coloursNear(at(position), 3), `captain ${index + 1}'s banner`).toContain(TROOP_COLOURS.captain);
        expect(picture.coloursNear(label, 20)).toContain(TACTIC_COLOURS[ability]);
        const timer = onMap.find(
          ({ text, x, y }) => text.endsWith(" s") && Math.abs(y - label.y) < 2 && x > label.x && x < label.x + 60,
        );
        expect(timer?.text ?? `${waitTime} s`).toBe(`${waitTime} s`);
        expect(picture.coloursNear(at(position), 50), `the line to label ${index + 1}`).toContain(
          TACTIC_COLOURS[ability],
        );

        if (!badge && view === "top") continue;
        expect(Math.abs(badge.x - xAt(waitTime)), `badge ${index + 1} on the timeline`).toBeLessThan(2);
        const colours = picture.coloursNear({ x: xAt(waitTime + CRIES[ability]) - 34, y: badge.y }, 32);
        expect(
          [shaded(TACTIC_COLOURS[ability], 0.7), TACTIC_COLOURS[ability]].some((colour) => colours.has(colour)),
        ).toBe(true);
      }
    });

    it("has each defender and count where the file says", async () => {
      const garrison = randomGarrison(seed);
      const picture = await drawn([garrison], view);
      const { at } = bearingsIn(picture, view);
      expectCounts(picture, garrison.units, "troop");
      expect(garrison.units.map(({ position }) => typesAt(picture, at(position), 2))).toEqual(
        garrison.units.map(({ type }) => [type]),
      );
    });

    it("has each piece and count where the file says", async () => {
      const castle = randomCastle(seed);
      const picture = await drawn([castle], view);
      const { at } = bearingsIn(picture, view);
      expectCounts(picture, castle.pieces, "piece");
      for (const { type, position } of castle.pieces) {
        const { walls, top = walls, height } = STRUCTURE_STYLES[type];
        expect(picture.coloursNear(at(position, height), 2), `${type} ${JSON.stringify(position)}`).toContain(top);
      }
    });
  },
);

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
