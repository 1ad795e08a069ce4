import { LANGUAGES, type Language, languageOf, TABLES } from "./languages.ts";
import { forMatching } from "./plain.ts";
import type { Vocabulary } from "./vocabulary.ts";

type Entry = (vocabulary: Vocabulary) => string;

export const vocabularyOf = (locale: string) => TABLES[languageOf(locale) ?? "en"].vocabulary;

export const wordsIn = (language: Language, pick: Entry) =>
  pick(TABLES[language].vocabulary).split(",").map(forMatching).filter(Boolean);

export const wordsInAnyLanguage = (pick: Entry) => [
  ...new Set(LANGUAGES.flatMap((language) => wordsIn(language, pick))),
];

/** A part of a pattern that matches any of the words. The longest is tried first. */
export function anyOf(words: readonly string[]): string {
  const escaped = words.map((word) => word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&"));
  return `(?:${escaped.sort((a, b) => b.length - a.length).join("|")})`;
}

/** Tries a sticky pattern at one place in a text. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}
