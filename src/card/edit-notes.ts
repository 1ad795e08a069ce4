import type { Edit, Edited, Losses } from "../edit/edit.ts";
import type { Translator } from "../text/translator.ts";
import { tacticText } from "./brief.ts";
import { retimingLines } from "./captain-changes.ts";
import { shortened } from "./sections.ts";

/** What an edit did, and any side effect that the player should know of. */
export function editNotes(
  { moves = [], retiming }: Edit,
  { losses, captains, nudged, holdsChanged }: Edited,
  t: Translator,
): string[] {
  return [
    ...moves.map((name) => t(`edit.move.${name}`)),
    ...(retiming ? retimingLines(captains, retiming.shift ?? 0, t) : []),
    ...(losses ? lossNotes(losses, t) : []),
    ...(nudged > 0 ? [t("edit.nudged", { count: nudged })] : []),
    ...(holdsChanged > 0 ? [t("edit.holdsChanged", { count: holdsChanged })] : []),
  ];
}

function lossNotes({ counts, captains, keptWhole, heldBefore, heldNow }: Losses, t: Translator): string[] {
  const listOf = (troops: Losses["counts"]) =>
    troops.map(({ type, count }) => `${t.number(count)} ${t(`troop.${type}`, { count })}`).join(", ");
  const whole = keptWhole.length > 0 ? [t("edit.keptWhole", { troops: listOf(keptWhole) })] : [];
  if (counts.length === 0) return [t("edit.fits"), ...whole];
  const named = shortened(
    captains.map(({ number, captain }) => `${number}. ${tacticText(captain, t)}`),
    t,
  );
  return [
    t("edit.takenOut", { troops: listOf(counts) }),
    ...whole,
    ...(named.length > 0 ? [t("edit.captainsOut", { captains: named.join(", ") })] : []),
    ...(heldNow === heldBefore ? [] : [t("edit.holdsFewer", { now: heldNow, before: heldBefore })]),
  ];
}
