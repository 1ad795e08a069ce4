import type { Position } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import type { Battle } from "../game/battle.ts";
import type { Fortress } from "../game/defence.ts";
import { aimsAt, type Patch, shootersAt, type Target } from "../game/targets.ts";
import { boundsOf } from "../raster/geometry.ts";
import type { Translator } from "../text/translator.ts";

export const placeText = ({ x, y }: Position) => `(${x}, ${y})`;

/** A line for each patch. A volley's tile is on its captain's line, so volleys are listed only for what they hit. */
export function targetLines({ targets, patches, fortress }: Battle, t: Translator): string[] {
  const volleyLines = [...groupBy(targets, ({ weapon }) => weapon)].flatMap(([weapon, aimed]) =>
    fortress && weapon !== "catapult"
      ? `**${t.label(t(`tactic.${weapon}`))}** ${structureAims(fortress, aimed, t).join(", ")}`
      : [],
  );
  const heading = patches.length > 0 ? [`**${t.label(t("card.catapults"))}**`] : [];
  return [...heading, ...patches.map((patch) => patchLine(patch, fortress, t)), ...volleyLines];
}

export const structureAims = (fortress: Fortress, targets: readonly Target[], t: Translator) =>
  aimsAt(fortress, targets).map(
    ({ at, shooters, structures }) => `${shooters} ${t.say({ key: `aim.${at}`, values: { count: structures } })}`,
  );

/** "**23** at (49–69, 40–46) · 12 at stone walls, 11 at open ground" */
function patchLine({ targets, catapults }: Patch, fortress: Fortress | undefined, t: Translator): string {
  const { x, y, width, height } = boundsOf(targets.map(({ position }) => position));
  const span = (from: number, length: number) => (length > 0 ? `${from}–${from + length}` : from);
  const reaimed = shootersAt(targets.filter(({ isReaimed }) => isReaimed));
  return [
    `**${catapults}** ${t("aim.tile", { place: `(${span(x, width)}, ${span(y, height)})` })}`,
    fortress && structureAims(fortress, targets, t).join(", "),
    reaimed > 0 && `${t.label(t("card.reaimed"))} ${reaimed}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
