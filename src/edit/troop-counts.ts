import { TROOP_TYPES } from "../game/army.ts";
import { TABLES } from "../text/languages.ts";
import { formsOf, phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { english, type Translator } from "../text/translator.ts";
import type { TroopCounts } from "./fit.ts";

type TroopType = (typeof TROOP_TYPES)[number];

/** What players say besides the tables' own forms: short names, and the cases that follow no number. */
const OTHER_NAMES: Readonly<Record<TroopType, string>> = {
  peasant:
    "armed peasant,armed peasants,peas,bauer,bauern,miliz,milizen,paysan,paysans,campesino,campesinos,paesano,paesani,contadino,contadini,chłop,chłopi,chłopów,camponês,camponeses,крестьянин,крестьянина,крестьяне,крестьян,вооруженные крестьяне,köylü,köylüler,silahlı köylüler",
  archer: "arch,bow,bows,bogen,schütze,schützen,bogenschuetze,bogenschuetzen,лучники,луки,okçular",
  pikeman: "pike,pikes,piken,пикинеры,пики,копейщик,копейщики,копейщиков,mızraklı,mızraklılar,mızraklı askerler",
  swordsman:
    "sword,swords,swordman,swordmen,schwerter,schwertkaempfer,épéiste,épéistes,мечники,мечи,kılıçlı,kılıçlılar,kılıçlı askerler",
  catapult: "cat,cats,cata,catas,kata,katas,каты,mancınıklar",
  captain: "cap,caps,hauptleute,hauptmaenner,капитаны,kumandanlar",
};

const namesWith = (namesOf: (type: TroopType) => readonly string[]) =>
  TROOP_TYPES.flatMap((type) => namesOf(type).map((name) => [forMatching(name), type] as const));

const NAMES = new Map(
  namesWith((type) => [
    ...Object.values(TABLES).flatMap((table) => formsOf(table[`troop.${type}`])),
    ...OTHER_NAMES[type].split(","),
  ]),
);

/** A whole number, perhaps with a mark between its thousands. */
const NUMBER = /(\d{1,2}[.,' ]\d{3}(?!\d)|\d+)/;
const ENTRY_BREAK = / (?:and|und|et|y|e|i|и|ve) |[;+/&]|(?<!\d),|,(?!\d{3}(?!\d))/;
const AROUND_NAME = /^(?:[\s:=×*•–—-]|[xх](?!\p{L}))+|(?:[\s:=×*.–—-]|(?<!\p{L})[xх])+$/gu;
/** As in "399 pikemen and a captain". */
const ONE = /^ ?(?:an?|one|ein|un|um|bir) (?=\D+$)/;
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
  const names = between[0] ? between.slice(0, -1) : between.slice(1);
  if ((between[0] && between.at(-1)) || names.includes("")) return undefined;
  return names.map((name, at) => [name, numbers[at] ?? 0]);
}

export function parseSize(typed: string): number {
  const text = forMatching(typed);
  const size = NUMBER.exec(text)?.[0] === text ? numberIn(text) : 0;
  if (size < 1) throw new Refusal(phrase("fit.badSize", { entry: excerpt(typed) }));
  return size;
}
