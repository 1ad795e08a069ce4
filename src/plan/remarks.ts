// Reads what a pasted row says of its army in words. A remark with any word that is not known here decides nothing.

import { troopNamed } from "../edit/troop-counts.ts";
import { forMatching } from "../text/plain.ts";
import { anyOf, wordsInAnyLanguage } from "../text/words.ts";
import { CARD_WORDS, markedSpeedIn } from "./typed/numbers.ts";

const DENIALS = wordsInAnyLanguage(({ none, beforeOrAfter }) => `${none}, ${beforeOrAfter}, 0`);
const AND = wordsInAnyLanguage(({ and }) => `${and}, &, +, /`);

const FILLERS = wordsInAnyLanguage((words) => [words.with, words.yes, words.one, words.aroundTime, "✓, ✔, ✅"].join());
/** The denials of several words or with a mark in them, such as "pas de" and "w/o", come first. An "x2" is one word. */
const WORD = new RegExp(
  `${anyOf(DENIALS)}(?![\\p{L}\\d])|\\d[x×х]|[x×х]\\d|\\p{L}+|\\d+|[^\\s:.!()[\\]=\\ufe0f-]`,
  "gu",
);

export const isCaptainWord = (word: string) => troopNamed(word) === "captain";

/** Whether a remark says that the army has a captain. Gives `undefined` unless all of it is understood. */
export function saysCaptain(remark: string): boolean | undefined {
  const clauses = forMatching(remark)
    .split(/[,;]/)
    .map((clause) => captainIn(clause.match(WORD) ?? []));
  return clauses.includes(undefined) ? undefined : clauses.includes(true);
}

/** A denial goes with the next thing that is named, as in "captain no cats", or else with the last, as in "Captain: no". */
function captainIn(words: readonly string[]): boolean | undefined {
  const named: { isCaptain: boolean; isDenied: boolean }[] = [];
  let isDenying = false;
  for (const word of words) {
    if (DENIALS.includes(word)) {
      isDenying = true;
    } else if (troopNamed(word) || (isDenying && CARD_WORDS.includes(word))) {
      named.push({ isCaptain: isCaptainWord(word), isDenied: isDenying });
      isDenying = false;
    } else if (AND.includes(word)) {
      // "No catapults and captain" may deny both, or only the first.
      if (named.at(-1)?.isDenied) return undefined;
    } else if (!FILLERS.includes(word) && !/^\d+$/.test(word)) {
      return undefined;
    }
  }
  const last = named.at(-1);
  if (!last) return words.length === 0 ? false : undefined;
  last.isDenied ||= isDenying;
  return named.some(({ isCaptain, isDenied }) => isCaptain && !isDenied);
}

/** The "x2" among a remark's words, unless the others may take it back, as in "no x2" and "x2 already used". */
export function speedAmong(words: readonly string[], beginsWithName: boolean): string | undefined {
  const speed = words.find(markedSpeedIn);
  if (!speed) return undefined;
  const rest = words.filter((word) => word === speed || !CARD_WORDS.includes(forMatching(word)));
  const at = rest.indexOf(speed);
  const [before = "", after = ""] = [rest[at - 1], rest[at + 1]].map((word) => word && forMatching(word));
  const isDenied = DENIALS.includes(before) || (DENIALS.includes(after) && at === rest.length - 2);
  // "2x Hauptmann" may count captains.
  const mayBeCount = /^\d/.test(speed) && !!troopNamed(after);
  const remark = afterName([...(beginsWithName ? [] : [""]), ...rest.toSpliced(at, 1)]);
  return isDenied || mayBeCount || saysCaptain(remark) === undefined ? undefined : speed;
}

/** Drops the name from the start of a text such as "Red Fox with captain": its first word, and any with a capital or a digit. */
export function afterName(words: readonly string[]): string {
  const isKnown = (word: string) => isCaptainWord(word) || DENIALS.includes(forMatching(word));
  const start = words.findIndex((word, index) => isKnown(word) || (index > 0 && /^\p{Ll}/u.test(word)));
  return start < 0 ? "" : words.slice(start).join(" ");
}
