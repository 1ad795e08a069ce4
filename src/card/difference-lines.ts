// The one way to say what differs between two versions of an attack.

import { canAim } from "../cas/attack.ts";
import type { Captain } from "../cas/model.ts";
import { groupBy } from "../collections/group-by.ts";
import type { CaptainChange, Differences } from "../edit/compare.ts";
import { numbersText } from "../game/orders.ts";
import { MOST_CAPTAINS } from "../game/tactics.ts";
import type { Translator } from "../text/translator.ts";
import { sideBySide, tacticText } from "./brief.ts";
import { placeText } from "./target-lines.ts";

export function differenceLines({ moves, counts, captains, moved, reaimed }: Differences, t: Translator): string[] {
  const countChanges = counts.map(
    ({ type, before, after }) =>
      `${type === "unknown" ? t("troop.unknown", { count: after }) : t(`troops.${type}`)} ${t.number(before)} → ${t.number(after)}`,
  );
  const lines = [
    ...(counts.length > 0 ? [sideBySide(countChanges)] : []),
    ...captainChangeLines(captains, t),
    ...(moved > 0 ? [t("differs.moved", { count: moved })] : []),
    ...(reaimed > 0 ? [t("differs.reaimed", { count: reaimed })] : []),
  ];
  if (lines.length > 0) return [...moves.map((move) => t(`edit.move.${move}`)), ...lines];
  return [
    moves.length > 0
      ? t("differs.turned", { moves: t.list(moves.map((move) => t(`edit.was.${move}`))) })
      : t("differs.nothing"),
  ];
}

/** Captains who change alike share a line, as they do on the card. */
export function captainChangeLines(changes: readonly CaptainChange[], t: Translator): string[] {
  const lines = [...groupBy(changes, (change) => changeText(change, t))].map(
    ([text, alike]) => `**${numbersText(alike)}.** ${text}`,
  );
  const unlisted = lines.length - MOST_CAPTAINS;
  return unlisted > 0 ? [...lines.slice(0, MOST_CAPTAINS), t("card.more", { count: unlisted })] : lines;
}

function changeText({ before, after }: CaptainChange, t: Translator): string {
  const targetOf = (captain?: Captain) =>
    captain && canAim(captain) && captain.target ? placeText(captain.target) : "";
  const aimsElsewhere = before?.ability === after?.ability && targetOf(before) !== targetOf(after);
  const textOf = (captain: Captain) => `${tacticText(captain, t)} ${aimsElsewhere ? targetOf(captain) : ""}`.trim();
  return `${before ? textOf(before) : t("differs.newCaptain")} → ${after ? textOf(after) : t("differs.captainOut")}`;
}
