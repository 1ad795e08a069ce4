import type { messages as en } from "./languages/en.ts";

export type MessageKey = keyof typeof en;

/** A text, or its plural forms, chosen by `count`. A form that is left out falls back to `other`. */
export type Message = string | ({ readonly other: string } & { readonly [Form in Intl.LDMLPluralRule]?: string });

export type MessageTable = { readonly [Key in MessageKey]: (typeof en)[Key] extends string ? string : Message };

type NamesIn<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;
type Placeholders<M> = M extends string ? NamesIn<M> : "count" | NamesIn<M[keyof M]>;

/** The values that a message needs: exactly the placeholders of its English text. */
export type ValuesFor<Key extends MessageKey> = [Placeholders<(typeof en)[Key]>] extends [never]
  ? []
  : [values: Record<Placeholders<(typeof en)[Key]>, string | number>];

export type Values = Readonly<Record<string, string | number>>;

/** A message whose language is not known yet. */
export interface Phrase {
  readonly key: MessageKey;
  readonly values?: Values;
}

export const phrase = <Key extends MessageKey>(key: Key, ...[values]: ValuesFor<Key>): Phrase => ({ key, values });

export const PLACEHOLDER = /\{([^{}]*)\}/g;

export const formsOf = (message: Message): string[] =>
  typeof message === "string" ? [message] : Object.values(message);

export const placeholdersIn = (text: string): string[] => [...text.matchAll(PLACEHOLDER)].map(([, name = ""]) => name);
