import type { Defender, Unit } from "../cas/model.ts";
import type { Count } from "../game/tally.ts";
import type { Translator } from "../text/translator.ts";
import { NO_BREAK_SPACE } from "./markdown.ts";

/** A line wraps only between its items, so a count stays with its word. */
export const sideBySide = (items: readonly string[]) =>
  items.map((item) => item.replaceAll(" ", NO_BREAK_SPACE)).join(`${NO_BREAK_SPACE}· `);

export const troopsText = (counts: readonly Count<Unit["type"] | Defender["type"]>[], t: Translator) =>
  sideBySide(
    counts
      .filter(({ count }) => count > 0)
      .map(({ type, count }) => `${t.number(count)} ${t(`troop.${type}`, { count })}`),
  );
