import { TROOP_TYPES } from "../game/army.ts";
import { TABLES } from "../text/languages.ts";
import { formsOf, phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { english, type Translator } from "../text/translator.ts";
import { anyOf, wordsInAnyLanguage } from "../text/words.ts";
import type { TroopCounts } from "./fit.ts";

type TroopType = (typeof TROOP_TYPES)[number];

const namesWith = (namesOf: (type: TroopType) => readonly string[]) =>
  TROOP_TYPES.flatMap((type) => namesOf(type).map((name) => [forMatching(name), type] as const));

const NAMES = new Map(
  namesWith((type) => [
    ...Object.values(TABLES).flatMap(({ messages }) => formsOf(messages[`troop.${type}`])),
    ...wordsInAnyLanguage(({ troops }) => troops[type]),
  ]),
);

/** A whole number, perhaps with a mark between its thousands. */
const NUMBER = /(\d{1,2}[.,' ]\d{3}(?!\d)|\d+)/;
const AND = anyOf(wordsInAnyLanguage(({ and }) => and));
/** As in "archers, pikemen". */
const COMMA_AFTER_WORD = /(?<!\d),/;
/** As in "archer=120,pikeman=80", but not in "1,000". */
const COMMA_NOT_IN_NUMBER = /,(?!\d{3}(?!\d))/;
const ENTRY_BREAK = new RegExp(` ${AND} |[;+/&]|${COMMA_AFTER_WORD.source}|${COMMA_NOT_IN_NUMBER.source}`);
/** The " x " of "120 x archers". The x may be Latin or Cyrillic, and must not be part of a word. */
const BEFORE_NAME = /^(?:[\s:=×*•–—-]|[xх](?!\p{L}))+/u;
/** The ": " of "archers: 120", or the " x" of "archers x120". */
const AFTER_NAME = /(?:[\s:=×*.–—-]|(?<!\p{L})[xх])+$/u;
const AROUND_NAME = new RegExp(`${BEFORE_NAME.source}|${AFTER_NAME.source}`, "gu");
/** As in "399 pikemen and a captain". */
const ONE = new RegExp(`^ ?${anyOf(wordsInAnyLanguage(({ one }) => one))} (?=\\D+$)`);
/** As in "archers -5", but not in "archers-5", where the dash only joins the two. */
const NEGATIVE = /(?<!\p{L})[-−]\d/u;

const numberIn = (digits: string) => Number(digits.replace(/\D/g, ""));

/**
 * Reads counts as people type them: "Archers: 120", "80 pikemen" or "archer=120,pikeman=80", in any of the languages.
 * `t` adds the names that a host has reworded.
 */
export function parseTroops(typed: string, t: Translator = english): TroopCounts {
  const reworded = new Map(namesWith((type) => [1, 2, 5].map((count) => t(`troop.${type}`, { count }))));
  const counts: { [Type in TroopType]?: number } = {};
  for (const [index, line] of typed.split(/\r\n?|\n/).entries()) {
    const where = { number: index + 1, line: excerpt(line) };
    for (const entry of forMatching(line).split(ENTRY_BREAK)) {
      const pairs = NEGATIVE.test(entry) ? undefined : pairsIn(entry);
      if (!pairs) throw new Refusal(phrase("fit.badLine", where));
      for (const [name, count] of pairs) {
        const type = reworded.get(name) ?? NAMES.get(name);
        if (!type) throw new Refusal(phrase("fit.unknownTroop", { ...where, name: excerpt(name) }));
        if (type in counts) throw new Refusal(phrase("fit.twice", where));
        counts[type] = count;
      }
    }
  }
  return counts;
}

/** Names and numbers take turns, and either may begin. */
function pairsIn(entry: string): [name: string, count: number][] | undefined {
  const parts = entry.replace(ONE, "1 ").split(NUMBER);
  const numbers = parts.filter((_, at) => at % 2 === 1).map(numberIn);
  const between = parts.filter((_, at) => at % 2 === 0).map((part) => part.replace(AROUND_NAME, ""));
  const startsWithName = between[0] !== "";
  const endsWithName = between.at(-1) !== "";
  const names = startsWithName ? between.slice(0, -1) : between.slice(1);
  if ((startsWithName && endsWithName) || names.includes("")) return undefined;
  return names.map((name, at) => [name, numbers[at] ?? 0]);
}

export function parseSize(typed: string): number {
  const text = forMatching(typed);
  const size = NUMBER.exec(text)?.[0] === text ? numberIn(text) : 0;
  if (size < 1) throw new Refusal(phrase("fit.badSize", { entry: excerpt(typed) }));
  return size;
}
