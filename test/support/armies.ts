import type { Position, Unit } from "../../src/cas/model.ts";
import { footprintOf, Ground } from "../../src/game/deploy.ts";
import { GRID, isOnField, squaredDistance, tilesOf } from "../../src/game/field.ts";

const FIELD = tilesOf(GRID).filter(isOnField);
const TACTICS = ["delay", "rallyingCry", "arrowVolley", "battleCry", "catapultVolley"] as const;
const SOLDIERS = ["peasant", "pikeman", "pikeman", "pikeman", "swordsman", "archer", "archer", "archer"] as const;

/** Whole numbers below a limit, the same for the same seed (mulberry32). */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
}

interface ArmyShape {
  size?: number;
  catapults?: number;
  captains?: number;
  around?: Position;
  allows?: (tile: Position) => boolean;
}

/** An army that deploys whole, packed as tightly as it goes round one tile. */
export function packedArmy(seed: number, shape: ArmyShape = {}): Unit[] {
  const random = seededRandom(seed);
  const { size = 500, catapults = Math.round(size * 0.14), captains = 5, allows = () => true } = shape;
  const around = shape.around ?? (FIELD[random(FIELD.length)] as Position);
  const targets = Array.from({ length: 4 }, () => ({ x: 40 + random(38), y: 40 + random(38) }));
  const target = () => targets[random(targets.length)] as Position;

  const unitFor = (index: number, position: Position): Unit => {
    if (index < catapults) return { type: "catapult", position, target: target() };
    const place = (index - catapults) / (size - catapults);
    if (Math.floor(place * captains) === Math.floor((place + 1 / (size - catapults)) * captains + 1e-9)) {
      return { type: SOLDIERS[Math.floor(place * SOLDIERS.length)] ?? "archer", position };
    }
    const ability = TACTICS[random(TACTICS.length)] ?? "delay";
    const captain = { type: "captain", position, waitTime: 5 + 5 * random(40) } as const;
    return ability === "arrowVolley" || ability === "catapultVolley"
      ? { ...captain, ability, target: target() }
      : { ...captain, ability };
  };

  const tiles = FIELD.filter(allows).sort((a, b) => squaredDistance(a, around) - squaredDistance(b, around));
  const ground = new Ground();
  const units: Unit[] = [];
  // The second pass fills the gaps that the catapults left.
  for (const count of [Math.min(catapults, size), size]) {
    for (const position of tiles) {
      if (units.length >= count) break;
      const unit = unitFor(units.length, position);
      if (ground.obstacle(footprintOf(unit))) continue;
      ground.take(footprintOf(unit));
      units.push(unit);
    }
  }
  return units;
}
