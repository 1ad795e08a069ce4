import { messages as en } from "./languages/en.ts";
import { LANGUAGES, type Language, languageOf } from "./languages.ts";
import { formsOf, type Message, type MessageKey, placeholdersIn } from "./message.ts";
import { RETIRED_KEYS } from "./retired.ts";
import type { Overrides } from "./texts.ts";

const PLURAL_FORMS = ["zero", "one", "two", "few", "many", "other"];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isText = (value: unknown) => typeof value === "string" && value.trim() !== "";

/** Sorts a host's `{ language: { key: message } }` into the messages that can be used and what is wrong with the rest. */
export function readOverrides(json: unknown): { overrides: Overrides; problems: string[] } {
  if (!isObject(json)) return { overrides: {}, problems: ['the file must hold an object, such as {"en": {...}}'] };
  const overrides: { [L in Language]?: Record<string, unknown> } = {};
  const problems: string[] = [];
  for (const [code, messages] of Object.entries(json)) {
    const language = languageOf(code);
    if (!language || !isObject(messages)) {
      problems.push(
        language ? `"${code}" must hold an object` : `unknown language "${code}"; use ${LANGUAGES.join(", ")}`,
      );
      continue;
    }
    for (const [key, message] of Object.entries(messages)) {
      if (RETIRED_KEYS.includes(key)) continue;
      const problem = problemWith(key, message);
      if (problem) problems.push(`${code}: ${problem}`);
      else overrides[language] = { ...overrides[language], [key]: message };
    }
  }
  return { overrides: overrides as Overrides, problems };
}

function problemWith(key: string, message: unknown): string | undefined {
  if (!Object.hasOwn(en, key)) return `unknown key "${key}"`;
  const original: Message = en[key as MessageKey];
  const isPlural = typeof original !== "string";
  if (isPlural && isObject(message)) {
    const unknown = Object.keys(message).find((form) => !PLURAL_FORMS.includes(form));
    if (unknown !== undefined) return `"${key}" has the unknown plural form "${unknown}"`;
    if (!message.other || !Object.values(message).every(isText))
      return `"${key}" needs an "other" form, and text in each`;
  } else if (!isText(message)) {
    return `"${key}" must be a text that is not empty`;
  }
  const known = [...formsOf(original).flatMap(placeholdersIn), ...(isPlural ? ["count"] : [])];
  const unknown = formsOf(message as Message)
    .flatMap(placeholdersIn)
    .find((name) => !known.includes(name));
  return unknown === undefined ? undefined : `"${key}" has the unknown placeholder {${unknown}}`;
}
