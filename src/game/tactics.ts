import type { Captain, Unit } from "../cas/model.ts";
import { square, squaredDistance, tileKey, tilesOf } from "./field.ts";

export type Ability = Captain["ability"];

/** `research` is the Tactics level needed. `lasts` is the seconds past the timer for which the captain is busy. */
export const TACTICS: Readonly<Record<Ability, { readonly research: number; readonly lasts: number }>> = {
  delay: { research: 0, lasts: 0 },
  rallyingCry: { research: 1, lasts: 15 },
  arrowVolley: { research: 2, lasts: 3 },
  battleCry: { research: 3, lasts: 30 },
  catapultVolley: { research: 4, lasts: 5 },
  unknown: { research: 0, lasts: 0 },
};

export const isValidTimer = (seconds: number) => seconds >= 5 && seconds <= 200 && seconds % 5 === 0;

export const MOST_CAPTAINS = 10;

export const DELAY_RADIUS = 5;
export const ARROW_VOLLEY_RADIUS = 4;

const ORIGIN = { x: 0, y: 0 };
const DELAY_CIRCLE = tilesOf(square({ x: -DELAY_RADIUS, y: -DELAY_RADIUS }, 2 * DELAY_RADIUS + 1)).filter(
  (offset) => squaredDistance(offset, ORIGIN) < DELAY_RADIUS ** 2,
);

/** The card's order: by timer, then as in the file. */
export const captainsByTime = (units: readonly Unit[]): Captain[] =>
  units.filter((unit) => unit.type === "captain").sort((a, b) => a.waitTime - b.waitTime);

export interface Hold {
  readonly by: Captain;
  /** The unit also stands in the circle of a captain with another timer. */
  readonly contested: boolean;
}

/** Where Delay circles overlap, the captain with the highest y decides, and then the highest x. He comes last here. */
export const delaysByPrecedence = (placed: readonly Unit[]): Captain[] =>
  captainsByTime(placed)
    .filter(({ ability }) => ability === "delay")
    .sort((a, b) => a.position.y - b.position.y || a.position.x - b.position.x);

/** Which Delay captain holds each of the deployed units. */
export function delayHolds(placed: readonly Unit[]): Map<Unit, Hold> {
  const holdable = new Map(placed.filter(({ type }) => type !== "catapult").map((u) => [tileKey(u.position), u]));
  const holds = new Map<Unit, Hold>();
  for (const by of delaysByPrecedence(placed)) {
    for (const offset of DELAY_CIRCLE) {
      const unit = holdable.get(tileKey({ x: by.position.x + offset.x, y: by.position.y + offset.y }));
      if (!unit) continue;
      const earlier = holds.get(unit);
      holds.set(unit, { by, contested: !!earlier && (earlier.contested || earlier.by.waitTime !== by.waitTime) });
    }
  }
  return holds;
}
