// All the ways to write the parts of a moment, in the words of every language.

import { groupBy } from "../../collections/group-by.ts";
import { type Language, languageOf } from "../../text/languages.ts";
import { forMatching } from "../../text/plain.ts";
import type { Vocabulary } from "../../text/vocabulary.ts";
import { anyOf, wordsIn, wordsInAnyLanguage } from "../../text/words.ts";
import { DAY } from "../durations.ts";
import { dayWords, mayBeWeekday, weekdayNamed } from "./calendar.ts";
import { DATE_FORMS } from "./dates.ts";
import { AFTER_WAIT, BEFORE_WAIT, LITTLE_WORDS } from "./little-words.ts";
import { PARTS_OF_DAY, type Reading } from "./reading.ts";
import { type Form, form, type Groups, readingsIn } from "./readings.ts";
import { timeForms } from "./time-of-day.ts";
import { NAMED_ZONES, ZONE_FORMS } from "./zones.ts";

/** German writes "Samstagabend" as one word, and a zone or a time may cling to what comes before it. */
const MISSING_SPACE = /(?:tag|mittwoch)(?=\p{L}{4})|\d ?[ap]m(?=utc|gmt)|\d\.\d\d?\.(?=\d\d?:)/gu;

/** The T of "2026-12-19T22:00". */
const T_BEFORE_TIME = /(?<=\d)t(?=\d)/;

const DAY_UNITS = wordsInAnyLanguage(({ units }) => units.day);
/** "In 2d 20h" is how the game writes a length of time, so only a whole word can name a day. */
const WHOLE_DAYS = `(?<days>\\d{1,2}) ${anyOf(DAY_UNITS.filter(({ length }) => length > 2))}`;
const daysAhead = ({ days }: Groups): Reading => ({ daysAhead: Number(days) });

const COUNTED_DAYS = [
  form(`\\+ ?(?<days>\\d{1,2}) ?${anyOf(DAY_UNITS)}`, (groups) => [daysAhead(groups)]),
  ...[`${BEFORE_WAIT} ${WHOLE_DAYS}`, `${WHOLE_DAYS} ${AFTER_WAIT}`].map((source) =>
    form(source, (groups) => [{ ...daysAhead(groups), isWait: true }]),
  ),
];

/** The words and phrases that have a meaning of their own, and those that add nothing. */
function phrasesIn(language: Language): (readonly [string, Reading])[] {
  const meaning = (pick: (words: Vocabulary) => string, reading: Reading) =>
    wordsInAnyLanguage(pick).map((word) => [word, reading] as const);
  const at = (seconds: number): Reading => ({ time: { seconds, mayBeEitherHalf: false } });
  return [
    ...littleWordsIn(language).map((word) => [word, {}] as const),
    ...meaning(({ gameClock }) => gameClock, {}),
    ...meaning(({ next }) => next, { saysNext: true }),
    // Midnight ends its day.
    ...[...meaning(({ noon }) => noon, at(DAY / 2)), ...meaning(({ midnight }) => midnight, at(DAY))].flatMap(
      ([word, reading]) => [[word, reading] as const, [`12 ${word}`, reading] as const],
    ),
    ...PARTS_OF_DAY.flatMap((partOfDay) => meaning((words) => words[partOfDay], { partOfDay })),
    ...[...dayWords()].map(([word, days]) => [word, { daysAhead: days }] as const),
    ...[...NAMED_ZONES].map(([name, zone]) => [name, { zone }] as const),
  ];
}

/** Another language's little word is not passed over if it may mean more: the Italian "di" is a German Tuesday. */
const littleWordsIn = (language: Language) => [
  ...new Set([
    ...wordsIn(language, ({ aroundTime }) => aroundTime),
    ...LITTLE_WORDS.filter((word) => word !== "am" && !mayBeWeekday(word, language)),
  ]),
];

function makeForms(language: Language): Form[] {
  const phrases = groupBy(phrasesIn(language), ([words]) => words);
  // The longest phrase wins, so that the Spanish "de la mañana" is not "tomorrow".
  const words = form(`(?<words>${anyOf([...phrases.keys()])}|\\p{L}+)`, ({ words = "" }, locale) => {
    const weekday = phrases.has(words) ? undefined : weekdayNamed(words, locale);
    return weekday === undefined ? (phrases.get(words) ?? []).map(([, reading]) => reading) : [{ weekday }];
  });
  return [words, ...timeForms(language), ...DATE_FORMS, ...COUNTED_DAYS, ...ZONE_FORMS];
}

/** A language's forms are made on first use, since its calendar takes a moment. */
const formsByLanguage = new Map<Language, Form[]>();

export function momentsIn(typed: string, locale: string): Reading[] {
  const language = languageOf(locale) ?? "en";
  const forms = formsByLanguage.get(language) ?? makeForms(language);
  formsByLanguage.set(language, forms);
  return readingsIn(
    forMatching(typed.replaceAll("`", "")).replace(MISSING_SPACE, "$& ").replace(T_BEFORE_TIME, " "),
    forms,
    locale,
  );
}
