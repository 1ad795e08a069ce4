import { isCaptainWord, mentionsCaptain } from "../../edit/troop-counts.ts";
import { isTroops } from "./cells.ts";

const IN_BRACKETS = /[([](.+)[)\]]/;
/** "Cap" is more likely a part of a name than "cap" or "CAP". */
const SHORT_AND_CAPITALISED = /^\p{Lu}\p{Ll}{1,4}$/u;

export const speaksOfCaptain = (cell: string) => (cell.match(/\p{L}+/gu) ?? []).some(isCaptainWord);

/**
 * The part of a name that may be about its army: the "captain" of "Alnwick (captain)".
 * With no heading to say that it is all a name, that of "Alnwick captain" too. "Red Cap" and "Captain_Jack" are names.
 */
export function remarkInName(name: string, isHeaded: boolean): string {
  const bracketed = IN_BRACKETS.exec(name)?.[1];
  if (bracketed || isHeaded) return bracketed ?? "";
  const isRemark = name.split(/[ ,]+/).some((word) => isCaptainWord(word) && !SHORT_AND_CAPITALISED.test(word));
  return isRemark ? name : "";
}

/** Adds what the rest of a row says of a captain. Counts stay counts, and anything else keeps the row's own words. */
export function withCaptainFrom(texts: readonly string[], troops: string): string {
  const words = texts.find(mentionsCaptain);
  if (words === undefined || mentionsCaptain(troops)) return troops || (texts.find(speaksOfCaptain) ?? "");
  return isTroops(troops) ? `${troops}, 1 captain` : [troops, words].filter(Boolean).join(", ");
}
