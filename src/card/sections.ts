import { canAim } from "../cas/attack.ts";
import { groupBy } from "../collections/group-by.ts";
import { type Army, UNIT_TYPES } from "../game/army.ts";
import { type Battle, warningsOf } from "../game/battle.ts";
import type { Fortress, Guard } from "../game/defence.ts";
import { SIDES, sideOf } from "../game/field.ts";
import type { Order } from "../game/orders.ts";
import type { Wing } from "../game/sides.ts";
import { MOST_CAPTAINS } from "../game/tactics.ts";
import { tally } from "../game/tally.ts";
import { reaimOf } from "../game/targets.ts";
import type { Warning } from "../game/warnings.ts";
import type { Translator } from "../text/translator.ts";
import { armyCostLines, castleCostLines } from "./cost-sections.ts";
import { troopsText } from "./side-by-side.ts";
import { placeText, targetLines } from "./target-lines.ts";

/** A part of a card, in markdown. The command line prints the same parts. */
export interface Section {
  readonly heading: string;
  readonly lines: readonly string[];
  readonly unlisted?: number;
  readonly inline?: boolean;
}

export const withoutBold = (markdown: string) => markdown.replaceAll("**", "");
export function warningText({ code, count }: Warning, { army }: Battle, t: Translator): string {
  return code === "delayOverlap"
    ? t("warning.delayOverlap", { count, waits: contestedWaits(army, t) })
    : t(`warning.${code}`, { count });
}

/** The timers that the troops in overlapping circles really wait for: "12 troops wait 30 s and 5 troops wait 90 s". */
function contestedWaits(army: Army | undefined, t: Translator): string {
  const contested = [...(army?.holds.values() ?? [])].filter(({ contested }) => contested);
  const waits = [...groupBy(contested, ({ by }) => by.waitTime)]
    .sort(([a], [b]) => a - b)
    .map(([seconds, { length }]) => t("warning.waits", { count: length, seconds }));
  return waits.length > MOST_CAPTAINS ? shortened(waits, t).join(", ") : t.list(waits);
}

/** A list with an item for each of a village's captains at most. */
export function shortened(items: readonly string[], t: Translator): string[] {
  const unlisted = items.length - MOST_CAPTAINS;
  return unlisted > 0 ? [...items.slice(0, MOST_CAPTAINS), t("card.more", { count: unlisted })] : [...items];
}

const countLine = (count: number, label: string, t: Translator) => `**${t.number(count)}** ${label}`;

/** The one sentence under the name, if there is one to say. */
export function leadOf({ army, fortress, guard }: Battle, t: Translator): string | undefined {
  if (!army?.sides.length) return (army ?? fortress ?? guard)?.total === 0 ? t("card.empty") : undefined;
  const sides = t.list(army.sides.map((side) => t(`side.${side}`)));
  const decoys = army.wings.filter(({ isDecoy }) => isDecoy);
  return decoys.length === 0
    ? t("card.sides", { sides })
    : t("card.sidesAndDecoys", { sides, decoys: decoysText(decoys, t) });
}

function decoysText(decoys: readonly Wing[], t: Translator): string {
  const troopsIn = ({ count }: Wing) => t("library.troops", { count });
  const [first] = decoys;
  const areAlike = first && decoys.length === SIDES.length - 1 && decoys.every(({ count }) => count === first.count);
  if (areAlike) return t("card.decoys.each", { troops: troopsIn(first) });
  return t.list(decoys.map((decoy) => t(`card.decoys.${decoy.side}`, { troops: troopsIn(decoy) })));
}

/**
 * Lists all that is known, for Details and the command line. `mostCaptains` avoids writing lines for thousands of
 * captains when a card has room for a few dozen.
 */
export function sectionsOf(battle: Battle, t: Translator, mostCaptains = Infinity): Section[] {
  const { army, fortress, guard } = battle;
  const sections: (Section | undefined)[] = [
    { heading: `⚠️ ${t("card.warnings")}`, lines: warningLines(battle, t) },
    army && { heading: t("card.troops"), lines: troopLines(army, t), inline: true },
    army && { heading: t("card.research"), lines: researchLines(army, t), inline: true },
    army && { heading: t("card.wings"), lines: wingLines(army, t) },
    army && {
      heading: captainsHeading(army, t),
      lines: army.orders.slice(0, mostCaptains).map((order) => orderLine(order, t)),
      unlisted: Math.max(0, army.orders.length - mostCaptains),
    },
    { heading: t("card.targets"), lines: targetLines(battle, t) },
    army && { heading: t("card.cost"), lines: armyCostLines(army, t) },
    fortress && { heading: t("kind.castle"), lines: pieceLines(fortress, t), inline: true },
    // Under an attack the castle is the enemy's, and its price is beside the point.
    fortress && !army ? { heading: t("build.title"), lines: castleCostLines(fortress, t), inline: true } : undefined,
    guard && { heading: t("kind.garrison"), lines: guardLines(guard, t), inline: true },
  ];
  return sections.filter((section): section is Section => !!section?.lines.length);
}

/** The heading names the research, because the game drops a captain without a word if the player lacks his tactic. */
export const captainsHeading = ({ research: { tactics: level } }: Army, t: Translator) =>
  level > 0 ? `${t("card.captains")} · ${withoutBold(t("card.research.tactics", { level }))}` : t("card.captains");

/** The counts in words, for those who cannot see the picture. */
export function altTextOf(battle: Battle, t: Translator): string {
  const { army, fortress, guard } = battle;
  const parts = [army && troopLines(army, t), fortress && pieceLines(fortress, t), guard && guardLines(guard, t)];
  const contents = [leadOf(battle, t), ...parts.map((lines) => lines && `${lines.join(", ")}.`)].filter(Boolean);
  return withoutBold(t("picture.alt", { contents: contents.join(" ") }));
}

export function warningLines(battle: Battle, t: Translator): string[] {
  const leftOut = battle.army?.dropped.length ?? 0;
  return [
    ...(leftOut > 0 ? [t("warning.leftOut", { count: leftOut })] : []),
    ...warningsOf(battle).map((warning) => warningText(warning, battle, t)),
  ];
}

function troopLines({ counts, total }: Army | Guard, t: Translator): string[] {
  return [
    ...counts
      .filter(({ count }) => count > 0)
      .map(({ type, count }) => countLine(count, t(`troop.${type}`, { count }), t)),
    countLine(total, t("troop.total"), t),
  ];
}

function wingLines({ wings, placed }: Army, t: Translator): string[] {
  return wings.flatMap(({ side, count }) => {
    const units = placed.filter(({ position }) => sideOf(position) === side);
    return [countLine(count, t(`side.${side}`), t), troopsText(tally(UNIT_TYPES, units), t)];
  });
}

function researchLines({ research: { tactics, command }, placed }: Army, t: Translator): string[] {
  if (placed.length === 0) return [];
  return [
    tactics > 0 ? t("card.research.tactics", { level: tactics }) : t("card.research.noTactics"),
    command === "capital" ? t("card.research.capital") : t("card.research.command", { level: command }),
  ];
}

function orderLine(order: Order, t: Translator): string {
  const { number, captain } = order;
  const target =
    canAim(captain) &&
    (captain.target ? t("card.captain.target", { place: placeText(captain.target) }) : t("card.captain.noTarget"));
  // A Delay ends at its timer, and every other tactic begins there.
  const timer = t(captain.ability === "delay" ? "card.captain.until" : "card.captain.timer", {
    seconds: captain.waitTime,
  });
  const reaim = order.deployed && canAim(captain) && reaimOf(captain);
  return [
    `**${number}. ${t(`tactic.${captain.ability}`)}** ${timer}`,
    t("card.captain.place", { place: placeText(captain.position) }),
    target,
    reaim && t("card.captain.reaimed", { place: placeText(reaim) }),
    durationOf(order, t),
  ]
    .filter(Boolean)
    .join(" · ");
}

function durationOf({ captain, deployed, from, until, holds }: Order, t: Translator): string | undefined {
  if (!deployed) return t("card.captain.leftOut");
  if (captain.ability === "unknown") return undefined;
  if (captain.ability === "delay") return t("picture.holds", { count: holds });
  return canAim(captain)
    ? t("card.captain.staysPut", { seconds: until })
    : t("card.captain.lasts", { seconds: until - from });
}

function pieceLines({ counts, total }: Fortress, t: Translator): string[] {
  return [
    ...counts.map(({ type, count }) => countLine(count, t(`piece.${type}`, { count }), t)),
    countLine(total, t("troop.total"), t),
  ];
}

function guardLines(guard: Guard, t: Translator): string[] {
  const stances = [
    ["troop.aggressive", guard.aggressive],
    ["troop.reinforcement", guard.reinforcements],
  ] as const;
  return [
    ...troopLines(guard, t),
    ...stances.filter(([, count]) => count > 0).map(([key, count]) => countLine(count, t(key, { count }), t)),
  ];
}
