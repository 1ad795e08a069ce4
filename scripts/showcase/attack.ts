import type { Position, Soldier, Unit } from "../../src/cas/model.ts";
import { tilesOf } from "../../src/game/field.ts";

const block = (type: Soldier["type"], x: number, y: number, width: number, height: number): Unit[] =>
  tilesOf({ x, y, width, height }).map((position) => ({ type, position }));

const battery = (x: number, y: number, count: number, target: Position): Unit[] =>
  Array.from({ length: count }, (_, at) => ({ type: "catapult", position: { x: x + 2 * at, y }, target }));

const [GATE, WEST_TOWER, EAST_TOWER] = [
  { x: 58, y: 76 },
  { x: 50, y: 76 },
  { x: 66, y: 76 },
];

const CAPTAINS: Unit[] = [
  { type: "captain", position: { x: 48, y: 90 }, ability: "arrowVolley", waitTime: 20, target: { x: 42, y: 75 } },
  { type: "captain", position: { x: 58, y: 96 }, ability: "delay", waitTime: 45 },
  { type: "captain", position: { x: 69, y: 90 }, ability: "battleCry", waitTime: 70 },
];

/** 500 from the south: archers on the wings, pikemen behind a screen of peasants, and swordsmen held back until the gate is down. */
export const SOUTH_GATE: readonly Unit[] = [
  ...CAPTAINS,
  ...block("peasant", 50, 85, 18, 1),
  ...block("pikeman", 50, 87, 8, 5),
  ...block("pikeman", 60, 87, 8, 5),
  ...block("swordsman", 55, 94, 7, 5).filter(({ position: { x, y } }) => x !== 58 || y !== 96),
  ...block("archer", 34, 85, 13, 9),
  ...block("archer", 71, 85, 13, 9),
  ...block("pikeman", 42, 95, 11, 4),
  ...block("pikeman", 65, 95, 11, 4),
  ...battery(45, 102, 7, WEST_TOWER),
  ...battery(61, 102, 7, EAST_TOWER),
  ...battery(48, 105, 12, GATE),
  ...battery(51, 108, 9, GATE),
  ...battery(54, 111, 6, GATE),
  ...battery(58, 114, 2, GATE),
];
