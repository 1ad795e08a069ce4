import { type Ability, TACTICS } from "../game/tactics.ts";
import { TABLES } from "../text/languages.ts";
import { formsOf, phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { english, type Translator } from "../text/translator.ts";
import { anyOf, wordsInAnyLanguage } from "../text/words.ts";
import type { CaptainLine } from "./retime.ts";
import { secondsIn, withTimesJoined } from "./timers.ts";

const ABILITIES = Object.keys(TACTICS) as Ability[];
/** A part of a tactic's name will do if it has so many letters, and only one tactic has it. */
const SHORTEST_PART = 4;

const CAPTAIN = anyOf([
  ...Object.values(TABLES).flatMap(({ messages }) => formsOf(messages["troop.captain"]).map(forMatching)),
  ...wordsInAnyLanguage(({ troops }) => troops.captain),
]);
const RUN = /(\d{1,5})(?: ?- ?(\d{1,5}))?/g;
const NUMBERS = `(?<numbers>${RUN.source}(?:, ?${RUN.source})*)`;
/** After a point or a colon comes a space or a word, since "1:30" and "1.30" look like times. */
const MARK = " ?(?:[.:](?![0-5]\\d(?!\\d))|[)=]) ?";

/** The ways to begin a line with captains' numbers that no list of timers has. */
const SURE_PREFIXES = [`^(?:${CAPTAIN} ?)?#?${NUMBERS}${MARK}`, `^(?:${CAPTAIN} ?#?|#)${NUMBERS},? (?:- )?`].map(
  (source) => new RegExp(source, "u"),
);
/** A bare number counts only before a timer: "5 Delay" could be 5 s. */
const PREFIXES = [
  ...SURE_PREFIXES,
  // "2 - 5 Delay" could be one captain's timer, or a run of captains.
  new RegExp(`^(?!\\d+ - (?:5|10) \\p{L})${NUMBERS} (?:- )?(?=.*\\d)`, "u"),
  /^(?<numbers>\d{1,5}-\d{1,5}) /,
];
/** What a line that is copied from a card brings along: bold marks, and "· holds 140 troops". */
const CARD_MARKUP = /\*\*|·.*$/g;

const lettersOf = (text: string) => forMatching(text).replace(/\P{L}/gu, "");

const TACTIC_NAMES = Object.values(TABLES).flatMap(({ messages }) =>
  ABILITIES.map((ability) => ({ ability, name: lettersOf(messages[`tactic.${ability}`]) })),
);

/** `t` adds the names that a host has reworded. */
function tacticNamed(typed: string, t: Translator): Ability | undefined {
  const letters = lettersOf(typed);
  const names = [
    ...ABILITIES.map((ability) => ({ ability, name: lettersOf(t(`tactic.${ability}`)) })),
    ...TACTIC_NAMES,
  ];
  const exact = names.find(({ name }) => name === letters);
  if (exact || letters.length < SHORTEST_PART) return exact?.ability;
  const [ability, another] = new Set(names.filter(({ name }) => name.includes(letters)).map((each) => each.ability));
  return another ? undefined : ability;
}

export const linesIn = (typed: string) => typed.split(/[\r\n;]/).filter((line) => line.trim());
const tidied = (line: string) => withTimesJoined(line.replace(CARD_MARKUP, ""));

/** Whether a line begins with captains' numbers, even if the rest cannot be read. */
export const isNumbered = (typed: string, t: Translator) =>
  SURE_PREFIXES.some((pattern) => pattern.test(tidied(typed))) || !!readLine(typed, t)?.numbers;

/** Reads a line such as "2. 80 s Arrow Volley", "3–5: 1:30" or "90". */
export function readLine(typed: string, t: Translator): CaptainLine | undefined {
  const text = tidied(typed);
  const prefix = PREFIXES.map((pattern) => pattern.exec(text)).find(Boolean);
  const words = text.slice(prefix?.[0].length).split(/[ ,]+/).filter(Boolean);
  const [time, ...otherTimes] = words.filter((word) => /\d/.test(word));
  const name = words.filter((word) => !/\d/.test(word)).join(" ");
  const waitTime = time === undefined ? undefined : secondsIn(time);
  const ability = name ? tacticNamed(name, t) : undefined;
  if (words.length === 0 || otherTimes.length > 0 || Number.isNaN(waitTime) || (name && !ability)) return undefined;

  const runs = prefix?.groups?.numbers?.matchAll(RUN);
  const numbers = runs && [...runs].map(([, first, last = first]) => [Number(first), Number(last)] as const);
  if (numbers?.some(([first, last]) => first > last)) return undefined;
  // "1:30" could be captain 1's timer, and "5 delay" captain 5's tactic.
  const couldBeNumber = !numbers && time && (time.includes(":") || (ability && /^\d+$/.test(time)));
  return { typed, numbers, waitTime, ability, couldName: couldBeNumber ? Number.parseInt(time, 10) : undefined };
}

export const parseCaptainLines = (typed: string, t: Translator = english): CaptainLine[] =>
  linesIn(typed).map((line) => {
    const read = readLine(line, t);
    if (!read) throw new Refusal(phrase("captains.badLine", { line: excerpt(line) }));
    return read;
  });
