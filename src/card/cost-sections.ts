import type { Army } from "../game/army.ts";
import { BEST_CONSTRUCTION, RESOURCES } from "../game/castle-cost.ts";
import type { Fortress } from "../game/defence.ts";
import type { Translator } from "../text/translator.ts";

export function armyCostLines({ cost: { gold, arms } }: Army, t: Translator): string[] {
  const amounts = arms.map(({ type, count }) => t(`arms.${type}`, { count }));
  return gold > 0 ? [[...amounts, t("card.cost.gold", { count: gold })].join(" · ")] : [];
}

export const resourceLines = ({ cost }: Fortress, t: Translator) =>
  RESOURCES.filter((resource) => cost[resource] > 0).map((resource) =>
    t(`build.${resource}`, { count: cost[resource] }),
  );

export function buildTimeLines({ cost }: Fortress, t: Translator): string[] {
  const { level, share } = BEST_CONSTRUCTION;
  return [
    t("build.time", { time: buildTime(cost.seconds, t) }),
    t("build.quickTime", { time: buildTime(cost.seconds * share, t), level }),
  ];
}

export function castleCostLines(fortress: Fortress, t: Translator): string[] {
  const { cost, needs } = fortress;
  if (cost.seconds === 0) return [];
  const parish = needs.parish.map(({ type, count }) => `${count} ${t(`piece.${type}`, { count })}`);
  return [
    ...resourceLines(fortress, t),
    ...buildTimeLines(fortress, t),
    ...(["fortification", "defences"] as const)
      .filter((research) => needs[research] > 0)
      .map((research) => t(`build.${research}`, { level: needs[research] })),
    ...(parish.length > 0 ? [t("build.parish", { pieces: parish.join(", ") })] : []),
  ];
}

/** Rounds to the hour if the time is days, and else to the minute. */
function buildTime(seconds: number, t: Translator): string {
  const minutes = Math.round(seconds / 60);
  if (minutes < 24 * 60) return t("build.hours", { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
  const hours = Math.round(minutes / 60);
  return t("build.days", { days: Math.floor(hours / 24), hours: hours % 24 });
}
