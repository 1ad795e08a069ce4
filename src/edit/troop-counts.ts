import { TROOP_TYPES } from "../game/army.ts";
import { TABLES } from "../text/languages.ts";
import { formsOf, PLACEHOLDER, phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { english, type Translator } from "../text/translator.ts";
import { anyOf, wordsInAnyLanguage } from "../text/words.ts";
import type { Limit, TroopCounts } from "./fit.ts";

type TroopType = (typeof TROOP_TYPES)[number];

const namesWith = (namesOf: (type: TroopType) => readonly string[]) =>
  TROOP_TYPES.flatMap((type) => namesOf(type).map((name) => [forMatching(name), type] as const));

const WEAPONS = { archer: "bow", pikeman: "pike", swordsman: "sword" } as const;

/** Players count their troops by the weapons too, as in "100 bows". */
function weaponNamesOf(type: TroopType): string[] {
  if (type !== "archer" && type !== "pikeman" && type !== "swordsman") return [];
  const forms = Object.values(TABLES).flatMap(({ messages }) => formsOf(messages[`arms.${WEAPONS[type]}`]));
  return forms.map((form) => form.replace(PLACEHOLDER, ""));
}

const NAMES = new Map(
  namesWith((type) => [
    ...Object.values(TABLES).flatMap(({ messages }) => formsOf(messages[`troop.${type}`])),
    ...Object.values(TABLES).flatMap(({ messages }) => formsOf(messages[`troops.${type}`])),
    ...weaponNamesOf(type),
    ...wordsInAnyLanguage(({ troops }) => troops[type]),
  ]),
);

/** A whole number, perhaps with a mark between its thousands. */
const NUMBER = /\d{1,2}[.,' ]\d{3}(?!\d)|\d+/;
const AMOUNT = new RegExp(`((?:${NUMBER.source})(?: ?%)?)`);
const AND = anyOf(wordsInAnyLanguage(({ and }) => and));
/** As in "archers, pikemen". */
const COMMA_AFTER_WORD = /(?<!\d),/;
/** As in "archer=120,pikeman=80", but not in "1,000". */
const COMMA_NOT_IN_NUMBER = /,(?!\d{3}(?!\d))/;
const ENTRY_BREAK = new RegExp(` ${AND} |[;+/&]|${COMMA_AFTER_WORD.source}|${COMMA_NOT_IN_NUMBER.source}`);
/** The " x " of "120 x archers". The x may be Latin or Cyrillic, and must not be part of a word. */
const BEFORE_NAME = /^(?:[\s:=×*•()–—-]|[xх](?!\p{L}))+/u;
/** The ": " of "archers: 120", or the " x" of "archers x120". */
const AFTER_NAME = /(?:[\s:=×*.()–—-]|(?<!\p{L})[xх])+$/u;
const AROUND_NAME = new RegExp(`${BEFORE_NAME.source}|${AFTER_NAME.source}`, "gu");
/** As in "399 pikemen and a captain". */
const ONE = new RegExp(`^ ?${anyOf(wordsInAnyLanguage(({ one }) => one))} (?=\\D+$)`);
/** As in "no catapults" and "Captains: none". */
const NONE = new RegExp(`(?<!\\p{L})${anyOf(wordsInAnyLanguage(({ none }) => none))}(?!\\p{L})`, "gu");
/** A share with no troop beside it is for every type. */
const ONLY_A_SHARE = /^ ?\d+ ?% ?$/;
/** Turkish writes "%50". In "archers 50% 20 catapults", the sign belongs to the number before it. */
const SIGN_FIRST = /(?<!\d ?)%(\d+)/g;
/** As in "archers -5", but not in "archers-5", where the dash only joins the two. */
const NEGATIVE = /(?<!\p{L})[-−]\d/u;

const isNumber = (text: string) => NUMBER.exec(text)?.[0] === text;
const numberIn = (digits: string) => Number(digits.replace(/\D/g, ""));

const limitIn = (amount: string): Limit => (amount.includes("%") ? { percent: numberIn(amount) } : numberIn(amount));

const rewordedNames = new WeakMap<Translator, ReadonlyMap<string, TroopType>>();

/** `t` adds the names that a host has reworded. */
function typeNamed(name: string, t: Translator): TroopType | undefined {
  const reworded =
    rewordedNames.get(t) ??
    new Map(namesWith((type) => [t(`troops.${type}`), ...[1, 2, 5].map((count) => t(`troop.${type}`, { count }))]));
  rewordedNames.set(t, reworded);
  return reworded.get(name) ?? NAMES.get(name);
}

export const entriesIn = (line: string) =>
  forMatching(line).replace(NONE, "0").replace(SIGN_FIRST, "$1%").split(ENTRY_BREAK);

const ANY_NAME = new RegExp(`(?<!\\p{L})${anyOf([...NAMES.keys()])}`, "u");

/** This test is much quicker than `parseTroops`, for text that is seldom a list of troops. */
export const mayNameTroop = (typed: string) => ANY_NAME.test(forMatching(typed));

export const troopNamed = (word: string) => NAMES.get(forMatching(word));

/**
 * Reads counts as people type them, in any of the languages: "Archers: 120", "80 pikemen", "archer=120,pikeman=80" or "50%".
 * `sizeField` names the place for a lone number.
 */
export function parseTroops(typed: string, t: Translator = english, sizeField = "--size"): TroopCounts {
  const limits: { [Type in TroopType]?: Limit } = {};
  let forTheRest: Limit | undefined;
  for (const [index, line] of typed.split(/\r\n?|\n/).entries()) {
    const where = { number: index + 1, line: excerpt(line) };
    if (isNumber(forMatching(line))) throw new Refusal(phrase("fit.loneNumber", { ...where, field: sizeField }));
    for (const entry of entriesIn(line)) {
      if (ONLY_A_SHARE.test(entry) && !forTheRest) {
        forTheRest = limitIn(entry);
        continue;
      }
      const pairs = NEGATIVE.test(entry) ? undefined : pairsIn(entry);
      if (!pairs) throw new Refusal(phrase("fit.badLine", where));
      for (const [name, limit] of pairs) {
        const type = typeNamed(name, t);
        if (!type) throw new Refusal(phrase("fit.unknownTroop", { ...where, name: excerpt(asTypedIn(line, name)) }));
        if (type in limits) throw new Refusal(phrase("fit.twice", where));
        limits[type] = limit;
      }
    }
  }
  if (forTheRest) for (const type of TROOP_TYPES) limits[type] ??= forTheRest;
  return limits;
}

/** A name with the capitals and accents that it had in its line. */
function asTypedIn(line: string, name: string): string {
  const asTyped = new Map(line.match(/[\p{L}\p{M}]+/gu)?.map((typed) => [forMatching(typed), typed]));
  return name.replace(/\p{L}+/gu, (word) => asTyped.get(word) ?? word);
}

/** Names and amounts take turns, and either may begin. */
function pairsIn(entry: string): [name: string, limit: Limit][] | undefined {
  const parts = entry.replace(ONE, "1 ").split(AMOUNT);
  const limits = parts.filter((_, at) => at % 2 === 1).map(limitIn);
  const between = parts.filter((_, at) => at % 2 === 0).map((part) => part.replace(AROUND_NAME, ""));
  const startsWithName = between[0] !== "";
  const endsWithName = between.at(-1) !== "";
  const names = startsWithName ? between.slice(0, -1) : between.slice(1);
  if ((startsWithName && endsWithName) || names.includes("")) return undefined;
  return names.map((name, at) => [name, limits[at] ?? 0]);
}

export function parseSize(typed: string): number {
  const text = forMatching(typed);
  const size = isNumber(text) ? numberIn(text) : 0;
  if (size < 1) throw new Refusal(phrase("fit.badSize", { entry: excerpt(typed) }));
  return size;
}
