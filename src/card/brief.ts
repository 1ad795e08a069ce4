// What the first card says. It has to fit a phone's screen, so everything else is under Details.

import type { Captain } from "../cas/model.ts";
import type { Army } from "../game/army.ts";
import type { Battle } from "../game/battle.ts";
import type { Fortress, Guard } from "../game/defence.ts";
import { numbersText, type Team } from "../game/orders.ts";
import type { Translator } from "../text/translator.ts";
import { buildTimeLines, resourceLines } from "./cost-sections.ts";
import { keepCountsWithWords } from "./markdown.ts";
import { captainsHeading, type Section, warningLines } from "./sections.ts";
import { sideBySide, troopsText } from "./side-by-side.ts";
import { structureAims } from "./target-lines.ts";

export interface Brief {
  /** The lines under the card's title. */
  readonly lines: readonly string[];
  readonly sections: readonly Section[];
}

export function briefOf(battle: Battle, t: Translator): Brief {
  const { army, fortress, guard } = battle;
  const warnings = warningLines(battle, t).map((line, index) => (index === 0 ? `⚠️ ${line}` : line));
  if (army) {
    const aims = fortress ? catapultAimLines(battle, fortress, t) : [];
    return {
      lines: [...countLines(army, t), ...aims, ...warnings],
      sections: [{ heading: captainsHeading(army, t), lines: army.teams.map((team) => teamLine(team, t)) }],
    };
  }
  if (fortress) return { lines: warnings, sections: [costSection(fortress, t)] };
  return { lines: [...(guard ? countLines(guard, t) : []), ...warnings], sections: [] };
}

function costSection(fortress: Fortress, t: Translator): Section {
  const isFree = fortress.cost.seconds === 0;
  return {
    heading: t("build.title"),
    lines: isFree ? [] : [sideBySide(resourceLines(fortress, t)), ...buildTimeLines(fortress, t)],
  };
}

/** What the catapults would hit, those that the game aims itself included. */
function catapultAimLines({ targets }: Battle, fortress: Fortress, t: Translator): string[] {
  const catapults = targets.filter(({ weapon }) => weapon === "catapult");
  const aims = structureAims(fortress, catapults, t).map(keepCountsWithWords);
  return aims.length > 0 ? [`**${t.label(t("card.catapults"))}** ${aims.join(", ")}`] : [];
}

const countLines = (troops: Army | Guard, t: Translator): string[] =>
  troops.total === 0 ? [] : [`**${t("library.troops", { count: troops.total })}**`, troopsText(troops.counts, t)];

/** "80 s Arrow Volley" */
export const tacticText = ({ waitTime, ability }: Captain, t: Translator) =>
  `${t("picture.seconds", { seconds: waitTime })} ${t(`tactic.${ability}`)}`;

function teamLine(team: Team, t: Translator): string {
  const [{ captain, deployed }] = team;
  const line = `**${numbersText(team)}.** ${tacticText(captain, t)}`;
  if (!deployed) return `${line} · ${t("picture.leftOut")}`;
  const count = team.reduce((sum, { holds }) => sum + holds, 0);
  return captain.ability === "delay" ? `${line} · ${t("picture.holds", { count })}` : line;
}
