// The one way to say what differs between two versions of a file.
import type { Captain, Cas } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { areSameDefence, compareAttacks, type Differences, type Recount } from "../edit/compare.ts";
import { type ExactMove, exactMove } from "../edit/exact-move.ts";
import type { Translator } from "../text/translator.ts";
import { tacticText } from "./brief.ts";
import { captainChangeLines } from "./captain-changes.ts";
import type { FileGroup } from "./grouping.ts";
import { shortened } from "./sections.ts";
import { sideBySide } from "./side-by-side.ts";

/** There is always a line, and it says so if the two are the same. The most telling line comes first. */
export function comparisonLines(before: Cas, after: Cas, t: Translator): string[] {
  if (before.kind !== "attack" || after.kind !== "attack")
    return [t(areSameDefence(before, after) ? "differs.nothing" : "differs.other")];
  const differences = compareAttacks(before.units, after.units);
  const move = exactMove(before.units, after.units);
  const lines = move ? [moveLine(move, t), waitLine(differences, t)] : factLines(differences, t);
  return lines.some(Boolean) ? lines.filter(Boolean) : [t("differs.other")];
}

/** Compares the first of a card's files in full. Of the castle and the garrison under it, those that differ are named. */
export function cardComparisonLines([before, ...others]: FileGroup, files: FileGroup, t: Translator): string[] {
  const same = t("differs.nothing");
  const lines = files.flatMap(({ cas }, at) => {
    const counterpart = at === 0 ? before : others.find((file) => file.cas.kind === cas.kind);
    const own = counterpart ? comparisonLines(counterpart.cas, cas, t).filter((line) => line !== same) : [];
    return at === 0 ? own : own.map((line) => `${t.label(t(`kind.${cas.kind}`))} ${line}`);
  });
  return lines.length > 0 ? lines : [same];
}

function moveLine({ moves, shiftedBy }: ExactMove, t: Translator): string {
  const how = moves.map((move) => t(`edit.was.${move}`));
  if (shiftedBy > 0) how.push(t("differs.shifted", { count: shiftedBy }));
  return how.length > 0 ? t("differs.turned", { moves: t.list(how) }) : t("differs.nothing");
}

const changes = <Subject>(counts: readonly Recount<Subject>[], nameOf: (of: Subject) => string, t: Translator) =>
  sideBySide(
    shortened(
      counts.map(({ of, before, after }) => `${nameOf(of)} ${t.number(before)} → ${t.number(after)}`),
      t,
    ),
  );

function waitLine({ waits }: Differences, t: Translator): string {
  const timers = changes(waits, (seconds) => t.label(t("picture.seconds", { seconds })), t);
  return timers && t("differs.waiting", { timers });
}

function orderLine(
  key: "differs.goneOrders" | "differs.newOrders",
  captains: readonly Captain[],
  t: Translator,
): string {
  const alike = [...groupBy(captains, (captain) => tacticText(captain, t))];
  const orders = alike.map(([text, { length }]) => (length > 1 ? `${text} ×${length}` : text));
  return orders.length > 0 ? t(key, { orders: sideBySide(shortened(orders, t)) }) : "";
}

/** A fact that has not changed gives an empty line. */
function factLines(differences: Differences, t: Translator): string[] {
  const { types, sides, changedOrders, goneOrders, newOrders, newShots, newPlaces } = differences;
  return [
    changes(types, (type) => (type === "unknown" ? t("troop.unknown", { count: 2 }) : t(`troops.${type}`)), t),
    changes(sides, (side) => t(`picture.${side}`), t),
    ...captainChangeLines(changedOrders, t),
    orderLine("differs.goneOrders", goneOrders, t),
    orderLine("differs.newOrders", newOrders, t),
    waitLine(differences, t),
    newShots > 0 ? t("differs.newShots", { count: newShots }) : "",
    newPlaces > 0 ? t("differs.newPlaces", { count: newPlaces }) : "",
  ];
}
