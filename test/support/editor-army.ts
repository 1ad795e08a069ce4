// Armies as the game's editor makes them: solid blocks, rows of catapults with their default targets, and captains who
// stand inside the blocks and are often still a Delay of 5 seconds.

import type { Captain, Position, Unit } from "../../src/cas/model.ts";
import { footprintOf, Ground } from "../../src/game/deploy.ts";
import { sideOf, square, tilesOf } from "../../src/game/field.ts";
import { seededRandom } from "./armies.ts";

const SOLDIERS = ["archer", "archer", "pikeman", "pikeman", "swordsman", "peasant"] as const;
const TACTICS = ["delay", "delay", "rallyingCry", "arrowVolley", "battleCry", "catapultVolley"] as const;
const INWARD = { north: [0, 1], south: [0, -1], west: [1, 0], east: [-1, 0] } as const;
/** The first row outside the castle area, on the south side. */
const FRONT = 85;

const intoCastle = (coordinate: number) => Math.min(84, Math.max(33, coordinate));

function straightAhead(position: Position): Position {
  const [dx, dy] = INWARD[sideOf(position)];
  return { x: intoCastle(position.x + 35 * dx), y: intoCastle(position.y + 35 * dy) };
}

const turned = ({ x, y }: Position, turns: number): Position =>
  turns === 0 ? { x, y } : turned({ x: 117 - y, y: x }, turns - 1);

/** It deploys whole, and has exactly `size` units. */
export function editorArmy(seed: number, size = 500): Unit[] {
  const random = seededRandom(seed);
  const pick = <Item>(items: readonly Item[]) => items[random(items.length)] as Item;
  const turns = random(4);
  const at = (x: number, y: number) => turned({ x, y }, turns);
  const ground = new Ground();
  const units: Unit[] = [];
  const place = (unit: Unit) => {
    if (units.length === size || ground.obstacle(footprintOf(unit))) return;
    ground.take(footprintOf(unit));
    units.push(unit);
  };

  const hasOwnTactics = random(3) > 0;
  for (let count = 1 + random(10); count > 0; count--) {
    const position = at(44 + random(30), FRONT + 2 + random(6));
    const isUntouched = !hasOwnTactics || random(3) === 0;
    const ability = isUntouched ? "delay" : pick(TACTICS);
    const target = ability.endsWith("Volley") && { target: straightAhead(position) };
    place({ type: "captain", position, ability, waitTime: isUntouched ? 5 : 5 + 5 * random(30), ...target } as Captain);
  }

  if (random(3) === 0)
    for (const other of [1, 2, 3]) place({ type: "peasant", position: turned(at(45 + random(28), FRONT + 1), other) });

  const depth = 5 * Math.ceil(size / 200);
  for (let row = 0, rows = random(5); row < 2 * rows; row++) {
    const clicked = random(2) === 0 ? at(42 + random(34), 66 + random(18)) : undefined;
    for (let index = 0; index < 7; index++) {
      const position = at(45 + 14 * (row % 2) + 2 * index, FRONT + depth + 1 + 3 * Math.floor(row / 2));
      place({ type: "catapult", position, target: clicked ?? straightAhead(position) });
    }
  }

  for (let y = FRONT; units.length < size; y += 5) {
    const type = pick(SOLDIERS);
    for (let stroke = 0; stroke < 8; stroke++) {
      const x = stroke % 2 === 0 ? 59 + 2.5 * stroke : 56.5 - 2.5 * stroke;
      for (const tile of tilesOf(square({ x, y }, 5))) place({ type, position: at(tile.x, tile.y) });
    }
  }
  return units;
}
