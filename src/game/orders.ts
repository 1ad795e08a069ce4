import type { Captain, Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { captainsByTime, type Hold, TACTICS } from "./tactics.ts";

export interface Order {
  /** The captain's number on the card and in the picture, from 1. */
  readonly number: number;
  readonly captain: Captain;
  readonly deployed: boolean;
  /** The seconds of the battle during which the captain's tactic is at work. */
  readonly from: number;
  readonly until: number;
  /** How many units the captain's Delay holds, himself included. */
  readonly holds: number;
}

/** Captains with one tactic and one timer. They share a line on the card and a label in the picture. */
export type Team = readonly [Order, ...Order[]];

export function ordersOf(units: readonly Unit[], placed: ReadonlySet<Unit>, holds: ReadonlyMap<Unit, Hold>): Order[] {
  const held = groupBy(holds.values(), ({ by }) => by);
  return captainsByTime(units).map((captain, index) => ({
    number: index + 1,
    captain,
    deployed: placed.has(captain),
    from: captain.ability === "delay" ? 0 : captain.waitTime,
    until: captain.waitTime + TACTICS[captain.ability].lasts,
    holds: held.get(captain)?.length ?? 0,
  }));
}

/** Captains whom the game leaves out are in no team with those whom it places. */
export const teamsOf = (orders: readonly Order[]): Team[] => [
  ...groupBy(orders, ({ captain, deployed }) => `${captain.waitTime} ${captain.ability} ${deployed}`).values(),
];

/** A village's ten captains never make more runs than this. */
const MOST_RUNS = 5;

/** Writes rising numbers as runs, such as "1, 3–5". */
export function numbersText(captains: readonly Pick<Order, "number">[]): string {
  const runs = [...groupBy(captains.entries(), ([index, { number }]) => number - index).values()];
  const texts = runs
    .slice(0, MOST_RUNS)
    .map(([[, { number }], ...rest]) => (rest.length > 0 ? `${number}–${number + rest.length}` : number));
  return `${texts.join(", ")}${runs.length > MOST_RUNS ? "…" : ""}`;
}
