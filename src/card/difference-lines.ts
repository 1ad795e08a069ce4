// The one way to say what differs between two versions of a file.
import type { Captain, Cas, Unit } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import { areSameDefence, compareAttacks, type Differences, type Recount } from "../edit/compare.ts";
import type { Translator } from "../text/translator.ts";
import { sideBySide, tacticText } from "./brief.ts";
import { captainChangeLines } from "./captain-changes.ts";
import { shortened } from "./sections.ts";
import { placeText } from "./target-lines.ts";

/** More targets than this are counted, and not listed. */
const MOST_LISTED_TARGETS = 4;

/** There is always a line, and it says so if the two are the same. */
export function comparisonLines(before: Cas, after: Cas, t: Translator): string[] {
  if (before.kind !== "attack" || after.kind !== "attack")
    return [t(areSameDefence(before, after) ? "differs.nothing" : "differs.other")];
  const differences = compareAttacks(before.units, after.units);
  return differences ? differenceLines(differences, t) : [t("differs.placed")];
}

function differenceLines(differences: Differences, t: Translator): string[] {
  const { moves, shiftedBy, isExact, holdsChanged } = differences;
  const how = [
    ...moves.map((move) => t(`edit.was.${move}`)),
    ...(shiftedBy > 0 ? [t("differs.shifted", { count: shiftedBy })] : []),
  ];
  const holds = holdsChanged > 0 ? [t("edit.holdsChanged", { count: holdsChanged })] : [];
  if (isExact) return [how.length > 0 ? t("differs.turned", { moves: t.list(how) }) : t("differs.nothing"), ...holds];
  const details = detailLines(differences, t);
  return [
    // Two solid blocks of archers overlap somehow, which does not make one a version of the other.
    ...(how.length > 0 && differences.places !== "most" ? [t("differs.mostlyTurned", { moves: t.list(how) })] : []),
    ...(details.length > 0 ? details : [t("differs.sharedOut")]),
    ...holds,
  ];
}

function detailLines(
  { counts, changedOrders, goneOrders, newOrders, targets, places }: Differences,
  t: Translator,
): string[] {
  const change = (name: string, { before, after }: Recount<unknown>) =>
    `${name} ${t.number(before)} → ${t.number(after)}`;
  const troopName = (type: Unit["type"]) =>
    type === "unknown" ? t("troop.unknown", { count: 2 }) : t(`troops.${type}`);
  const orders = (captains: readonly Captain[]) => {
    const alike = [...groupBy(captains, (captain) => tacticText(captain, t))];
    return sideBySide(
      shortened(
        alike.map(([text, { length }]) => (length > 1 ? `${text} ×${length}` : text)),
        t,
      ),
    );
  };
  const targetsText =
    targets.length > MOST_LISTED_TARGETS
      ? t("differs.targets", { count: targets.length })
      : t("differs.shots", { tiles: sideBySide(targets.map((count) => change(placeText(count.of), count))) });
  return [
    counts.length > 0 && sideBySide(counts.map((count) => change(troopName(count.of), count))),
    ...captainChangeLines(changedOrders, t),
    goneOrders.length > 0 && t("differs.goneOrders", { orders: orders(goneOrders) }),
    newOrders.length > 0 && t("differs.newOrders", { orders: orders(newOrders) }),
    targets.length > 0 && targetsText,
    places === "most" ? t("differs.placed") : places > 0 && t("differs.places", { count: places }),
  ].filter((line) => line !== false);
}
