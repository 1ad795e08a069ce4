import { en } from "./languages/en.ts";
import type { MessageTable } from "./message.ts";

/** Keyed by the language part of Discord's locales: `pt` serves `pt-BR`, and `es` both `es-ES` and `es-419`. */
export const TABLES = { en } satisfies Record<string, MessageTable>;

export type Language = keyof typeof TABLES;

export const LANGUAGES = Object.keys(TABLES) as Language[];

export function languageOf(locale: string): Language | undefined {
  const [code] = locale.toLowerCase().split(/[-_]/);
  return LANGUAGES.find((language) => language === code);
}
