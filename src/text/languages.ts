import * as de from "./languages/de.ts";
import * as en from "./languages/en.ts";
import * as es from "./languages/es.ts";
import * as fr from "./languages/fr.ts";
import * as it from "./languages/it.ts";
import * as pl from "./languages/pl.ts";
import * as pt from "./languages/pt.ts";
import * as ru from "./languages/ru.ts";
import * as tr from "./languages/tr.ts";
import type { MessageTable } from "./message.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The tables are keyed by the language part of Discord's locales: `pt` serves `pt-BR`, and `es` both `es-ES` and `es-419`. */
export const TABLES = { en, de, fr, es, it, pl, pt, ru, tr } satisfies Record<
  string,
  { messages: MessageTable; vocabulary: Vocabulary }
>;

export type Language = keyof typeof TABLES;

export const LANGUAGES = Object.keys(TABLES) as Language[];

export function languageOf(locale: string): Language | undefined {
  const [code] = locale.toLowerCase().split(/[-_]/);
  return LANGUAGES.find((language) => language === code);
}
