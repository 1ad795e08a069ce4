import { de } from "./languages/de.ts";
import { en } from "./languages/en.ts";
import { es } from "./languages/es.ts";
import { fr } from "./languages/fr.ts";
import { it } from "./languages/it.ts";
import { pl } from "./languages/pl.ts";
import { pt } from "./languages/pt.ts";
import { ru } from "./languages/ru.ts";
import { tr } from "./languages/tr.ts";
import type { MessageTable } from "./message.ts";

/** Keyed by the language part of Discord's locales: `pt` serves `pt-BR`, and `es` both `es-ES` and `es-419`. */
export const TABLES = { en, de, fr, es, it, pl, pt, ru, tr } satisfies Record<string, MessageTable>;

export type Language = keyof typeof TABLES;

export const LANGUAGES = Object.keys(TABLES) as Language[];

export function languageOf(locale: string): Language | undefined {
  const [code] = locale.toLowerCase().split(/[-_]/);
  return LANGUAGES.find((language) => language === code);
}
