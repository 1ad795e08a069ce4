import { canAim } from "../cas/attack.ts";
import { groupBy } from "../collections/group-by.ts";
import type { CaptainChange } from "../edit/retime.ts";
import { numbersText } from "../game/orders.ts";
import { reaimOf } from "../game/targets.ts";
import type { Translator } from "../text/translator.ts";
import { tacticText } from "./brief.ts";
import { shortened } from "./sections.ts";
import { sideBySide } from "./side-by-side.ts";
import { placeText } from "./target-lines.ts";

/**
 * Captains who change alike share a line, as they do on the card. The numbers in bold are those of the new card, and
 * an old number is given beside any that differs.
 */
export function captainChangeLines(changes: readonly CaptainChange[], t: Translator, namesAim = false): string[] {
  const numberOf = ({ after }: CaptainChange) => after?.number ?? Infinity;
  const inOrder = changes.toSorted((a, b) => numberOf(a) - numberOf(b) || a.before.number - b.before.number);
  const lines = [...groupBy(inOrder, (change) => changeText(change, t, namesAim))].map(([text, alike]) => {
    const was = numbersText(alike.map(({ before }) => before));
    const is = numbersText(alike.flatMap(({ after }) => after ?? []));
    return [is && `**${is}.**`, is !== was && t("captains.was", { numbers: was }), text].filter(Boolean).join(" ");
  });
  return shortened(lines, t);
}

function changeText({ before, after }: CaptainChange, t: Translator, namesAim: boolean): string {
  if (!after) return `${tacticText(before.captain, t)} → ${t("differs.captainOut")}`;
  const { captain } = after;
  const isNewVolley = namesAim && captain.ability !== before.captain.ability && canAim(captain);
  const aim = isNewVolley && (reaimOf(captain) ?? captain.target);
  const text = `${tacticText(before.captain, t)} → ${tacticText(captain, t)}`;
  return aim ? `${text} · ${t("card.captain.target", { place: placeText(aim) })}` : text;
}

/** What a retiming did. A shift of all timers is one line, and so are the captains who only have another number. */
export function retimingLines(changes: readonly CaptainChange[], shift: number, t: Translator): string[] {
  const isOnlyShifted = ({ before, after }: CaptainChange) =>
    after?.captain.ability === before.captain.ability && after.captain.waitTime === before.captain.waitTime + shift;
  const renumbered = changes
    .filter(isOnlyShifted)
    .flatMap(({ before, after }) =>
      after && after.number !== before.number ? `${before.number} → ${after.number}` : [],
    );
  const lines = [
    ...(shift === 0 || !changes.some(isOnlyShifted)
      ? []
      : [t(shift > 0 ? "captains.later" : "captains.earlier", { seconds: Math.abs(shift) })]),
    ...captainChangeLines(
      changes.filter((change) => !isOnlyShifted(change)),
      t,
      true,
    ),
    ...(renumbered.length > 0 ? [t("captains.renumbered", { numbers: sideBySide(shortened(renumbered, t)) })] : []),
  ];
  return lines.length > 0 ? lines : [t("edit.sameTimers")];
}
