import { messages as en } from "./languages/en.ts";
import { type MessageKey, type MessageTable, type Phrase, PLACEHOLDER, type ValuesFor } from "./message.ts";

export interface Translator {
  <Key extends MessageKey>(key: Key, ...values: ValuesFor<Key>): string;
  /** A code such as "de". */
  readonly language: string;
  /** `quote` is applied to the phrase's text values, which may come from a user. */
  say(phrase: Phrase, quote?: (text: string) => string): string;
  /** "2,500" */
  number(value: number): string;
  /** "Tags:", with the space that French puts before a colon. */
  label(text: string): string;
  /** "a, b and c" */
  list(items: readonly string[]): string;
  /** The translator of another language, for naming a button on a card that is in that language. */
  in(locale: string | null | undefined): Translator;
}

export function createTranslator(language: string, table: MessageTable, others?: Translator["in"]): Translator {
  const plurals = new Intl.PluralRules(language);
  const numbers = new Intl.NumberFormat(language, { useGrouping: "always" });
  const lists = new Intl.ListFormat(language);

  const say: Translator["say"] = ({ key, values = {} }, quote = String) => {
    const message: MessageTable[MessageKey] = table[key];
    const text =
      typeof message === "string" ? message : (message[plurals.select(Number(values.count))] ?? message.other);
    return text.replace(PLACEHOLDER, (placeholder, name: string) => {
      const value = values[name];
      if (value === undefined) return placeholder;
      return typeof value === "number" ? numbers.format(value) : quote(value);
    });
  };
  const translate = <Key extends MessageKey>(key: Key, ...[values]: ValuesFor<Key>) => say({ key, values });
  const translator: Translator = Object.assign(translate, {
    language,
    say,
    number: numbers.format,
    label: (label: string) => translate("card.label", { label }),
    list: (items: readonly string[]) => lists.format(items),
    in: others ?? (() => translator),
  });
  return translator;
}

export const english = createTranslator("en", en);
