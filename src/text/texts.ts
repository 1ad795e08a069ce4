import { LANGUAGES, type Language, languageOf, TABLES } from "./languages.ts";
import type { MessageTable } from "./message.ts";
import { createTranslator, type Translator } from "./translator.ts";

export type Overrides = { readonly [L in Language]?: Partial<MessageTable> };

/** The translator for a Discord locale, or the English one. */
export type Texts = (locale?: string | null) => Translator;

export function createTexts(overrides: Overrides = {}): Texts {
  const texts: Texts = (locale) => translators[languageOf(locale ?? "") ?? "en"];
  const translators = Object.fromEntries(
    LANGUAGES.map((language) => [
      language,
      createTranslator(language, { ...TABLES[language].messages, ...overrides[language] }, texts),
    ]),
  ) as Record<Language, Translator>;
  return texts;
}
