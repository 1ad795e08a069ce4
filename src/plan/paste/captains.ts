import { afterName, isCaptainWord, saysCaptain } from "../remarks.ts";
import { includesCaptain } from "../wave-troops.ts";
import { isTroops } from "./cells.ts";

const IN_BRACKETS = /[([](.+)[)\]]/;
/** "Cap" is more likely a part of a name than "cap" or "CAP". */
const SHORT_AND_CAPITALISED = /^\p{Lu}\p{Ll}{1,4}$/u;

/**
 * The part of a name that may be about its army: the "captain" of "Alnwick (captain)".
 * With no heading to say that it is all a name, that of "Alnwick captain" too. "Red Cap" and "Captain_Jack" are names.
 */
export function remarkInName(name: string, isHeaded: boolean): string {
  const bracketed = IN_BRACKETS.exec(name)?.[1];
  if (bracketed || isHeaded) return bracketed ?? "";
  const words = name.split(/[ ,]+/);
  return words.some((word) => isCaptainWord(word) && !SHORT_AND_CAPITALISED.test(word)) ? afterName(words) : "";
}

const deniesCaptain = (remark: string) => saysCaptain(remark) === false && remark.split(/\P{L}+/u).some(isCaptainWord);

/** Adds what the rest of a row says of a captain. Counts stay counts, and anything else gives way to the row's own words. */
export function withCaptainFrom(remarks: readonly string[], troops: string): string {
  const words = remarks.find(saysCaptain);
  if (words === undefined) return troops || (remarks.find(deniesCaptain) ?? "");
  if (includesCaptain({ troops, formation: null })) return troops;
  return isTroops(troops) ? `${troops}, 1 captain` : words;
}
