import { canAim } from "../cas/attack.ts";
import type { Position } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import type { Army, Order } from "../game/army.ts";
import { type Battle, warningsOf } from "../game/battle.ts";
import type { Fortress, Guard } from "../game/defence.ts";
import { aimsAt, reaimOf, type Target } from "../game/targets.ts";
import type { Warning } from "../game/warnings.ts";
import type { Translator } from "../text/translator.ts";
import { armyCostLines, castleCostLines } from "./cost-sections.ts";

/** A part of a card, in markdown. The command line prints the same parts. */
export interface Section {
  readonly heading: string;
  readonly lines: readonly string[];
  /** How many more lines there would be. */
  readonly unlisted?: number;
  readonly inline?: boolean;
}

const MOST_LISTED_TILES = 6;

export const placeText = ({ x, y }: Position) => `(${x}, ${y})`;
export const withoutBold = (markdown: string) => markdown.replaceAll("**", "");
export const warningText = ({ code, count }: Warning, t: Translator) => t(`warning.${code}`, { count });

const countLine = (count: number, label: string, t: Translator) => `**${t.number(count)}** ${label}`;

/** The one sentence under the name, if there is one to say. */
export function leadOf({ army, fortress, guard }: Battle, t: Translator): string | undefined {
  if (army?.sides.length) return t("card.sides", { sides: t.list(army.sides.map((side) => t(`side.${side}`))) });
  return (army ?? fortress ?? guard)?.total === 0 ? t("card.empty") : undefined;
}

/**
 * All that is known, for Details and the command line.
 * `mostCaptains` avoids writing lines for thousands of captains when a card has room for a few dozen.
 */
export function sectionsOf(battle: Battle, t: Translator, mostCaptains = Infinity): Section[] {
  const { army, fortress, guard } = battle;
  const sections: (Section | undefined)[] = [
    { heading: `⚠️ ${t("card.warnings")}`, lines: warningLines(battle, t) },
    army && { heading: t("card.troops"), lines: troopLines(army, t), inline: true },
    army && { heading: t("card.research"), lines: researchLines(army, t), inline: true },
    army && captainsSection(army, (order) => orderLine(order, t), t, mostCaptains),
    { heading: t("card.targets"), lines: targetLines(battle, t) },
    army && { heading: t("card.cost"), lines: armyCostLines(army, t) },
    fortress && { heading: t("kind.castle"), lines: pieceLines(fortress, t), inline: true },
    // Under an attack the castle is the enemy's, and its price is beside the point.
    fortress && !army ? { heading: t("build.title"), lines: castleCostLines(fortress, t), inline: true } : undefined,
    guard && { heading: t("kind.garrison"), lines: guardLines(guard, t), inline: true },
  ];
  return sections.filter((section): section is Section => !!section?.lines.length);
}

export const captainsSection = (
  { orders }: Army,
  lineOf: (order: Order) => string,
  t: Translator,
  most: number,
): Section => ({
  heading: t("card.captains"),
  lines: orders.slice(0, most).map(lineOf),
  unlisted: Math.max(0, orders.length - most),
});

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
    ...warningsOf(battle).map((warning) => warningText(warning, t)),
  ];
}

function troopLines({ counts, total }: Army | Guard, t: Translator): string[] {
  return [
    ...counts.map(({ type, count }) => countLine(count, t(`troop.${type}`, { count }), t)),
    countLine(total, t("troop.total"), t),
  ];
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
  const reaim = order.deployed && canAim(captain) && reaimOf(captain);
  return [
    `**${number}. ${t(`tactic.${captain.ability}`)}** ${t("card.captain.timer", { seconds: captain.waitTime })}`,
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
  if (captain.ability === "delay") return t("card.captain.holds", { count: holds, seconds: until });
  return canAim(captain)
    ? t("card.captain.staysPut", { seconds: until })
    : t("card.captain.lasts", { seconds: until - from });
}

/**
 * With a castle, lists what each weapon is aimed at.
 * Without one, lists only the catapults' tiles: a volley's tile is on its captain's line.
 */
function targetLines({ targets, fortress }: Battle, t: Translator): string[] {
  const reaimed = targets.filter(({ isReaimed, weapon }) => isReaimed && weapon === "catapult");
  const chosen = targets.filter(({ isReaimed }) => !isReaimed);
  const lines = [...groupBy(chosen, ({ weapon }) => weapon)].flatMap(([weapon, aimed]) => {
    if (!fortress && weapon !== "catapult") return [];
    const aims = fortress ? structureAims(fortress, aimed, t) : tileAims(aimed, t);
    return `**${t.label(t(weapon === "catapult" ? "card.catapults" : `tactic.${weapon}`))}** ${aims.join(", ")}`;
  });
  return reaimed.length > 0
    ? [...lines, `**${t.label(t("card.reaimed"))}** ${tileAims(reaimed, t).join(", ")}`]
    : lines;
}

export const structureAims = (fortress: Fortress, targets: readonly Target[], t: Translator) =>
  aimsAt(fortress, targets).map(
    ({ at, shooters, structures }) => `${shooters} ${t.say({ key: `aim.${at}`, values: { count: structures } })}`,
  );

function tileAims(targets: readonly Target[], t: Translator): string[] {
  const unlisted = targets.length - MOST_LISTED_TILES;
  return [
    ...targets
      .slice(0, MOST_LISTED_TILES)
      .map(({ shooters, position }) => `${shooters.length} ${t("aim.tile", { place: placeText(position) })}`),
    ...(unlisted > 0 ? [t("card.more", { count: unlisted })] : []),
  ];
}

function pieceLines({ counts, total }: Fortress, t: Translator): string[] {
  return [
    ...counts.map(({ type, count }) => countLine(count, t(`piece.${type}`, { count }), t)),
    countLine(total, t("troop.total"), t),
  ];
}

function guardLines(guard: Guard, t: Translator): string[] {
  return [
    ...troopLines(guard, t),
    countLine(guard.aggressive, t("troop.aggressive", { count: guard.aggressive }), t),
    countLine(guard.reinforcements, t("troop.reinforcement", { count: guard.reinforcements }), t),
  ];
}
