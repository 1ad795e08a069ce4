import { ComponentType, Locale } from "discord.js";
import { ApiError } from "./api-error.ts";
import type { Json } from "./world.ts";

export function check(isValid: unknown, what: string): void {
  if (!isValid) throw new ApiError(400, 50035, `Invalid Form Body: ${what}`);
}

function checkText(text: string | null | undefined, what: string, most: number, least = 0): number {
  const length = text?.length ?? 0;
  check(length <= most && (text?.trim().length ?? 0) >= least, `${what} has ${length} characters`);
  check(!/\p{Cs}/u.test(text ?? ""), `${what} holds half a character`);
  return length;
}

export function checkMessage({ content, embeds = [], components = [], attachments = [], nonce }: Json): void {
  checkText(content, "content", 2000);
  checkText(nonce, "nonce", 25);
  check(embeds.length <= 10, "embeds");
  let total = 0;
  for (const { title, description, footer, author, fields = [] } of embeds) {
    total += checkText(title, "title", 256) + checkText(description, "description", 4096);
    total += checkText(footer?.text, "footer", 2048) + checkText(author?.name, "author", 256);
    check(fields.length <= 25, "fields");
    for (const { name, value } of fields)
      total += checkText(name, "field name", 256, 1) + checkText(value, "field value", 1024, 1);
  }
  check(total <= 6000, `embeds have ${total} characters`);

  check(components.length <= 5, "rows");
  for (const row of components) check(row.components.length >= 1 && row.components.length <= 5, "buttons in a row");
  const buttons = components.flatMap((row: Json) => row.components);
  for (const row of components)
    check(
      row.components.length === 1 || row.components.every(({ type }: Json) => type === ComponentType.Button),
      "a menu fills its row",
    );
  for (const { type, label, custom_id, options, placeholder } of buttons) {
    if (options) checkMenu(options, placeholder);
    else if (type === ComponentType.UserSelect) checkText(placeholder, "placeholder", 150);
    else checkText(label, "label", 80, 1);
    checkText(custom_id, "custom_id", 100, 1);
  }
  check(new Set(buttons.map((button: Json) => button.custom_id)).size === buttons.length, "custom_id is repeated");

  check(attachments.length <= 10, "attachments");
  for (const { description, title } of attachments) {
    checkText(description, "alt text", 1024);
    checkText(title, "attachment title", 1024);
  }
}

function checkMenu(options: Json[], placeholder: string): void {
  checkText(placeholder, "placeholder", 150);
  check(options.length >= 1 && options.length <= 25, "menu options");
  check(new Set(options.map(({ value }) => value)).size === options.length, "an option's value is repeated");
  for (const { label, value, description } of options) {
    checkText(label, "option label", 100, 1);
    checkText(value, "option value", 100, 1);
    checkText(description, "option description", 100);
  }
}

export function checkForm({ custom_id, title, components }: Json): void {
  checkText(custom_id, "custom_id", 100, 1);
  checkText(title, "form title", 45, 1);
  check(components.length >= 1 && components.length <= 5, "form fields");
  for (const { label, description, component, content } of components) {
    if (content) {
      checkText(content, "form text", 4000);
      continue;
    }
    checkText(label, "field label", 45, 1);
    checkText(description, "field description", 100);
    if (component.type === ComponentType.TextInput)
      checkText(component.value, "field value", Math.min(component.max_length, 4000));
  }
}

export function checkChoices(choices: Json[]): void {
  check(choices.length <= 25, "choices");
  for (const { name, value, name_localizations } of choices) {
    checkTranslated(name, name_localizations, "choice name");
    checkText(value, "choice value", 100, 1);
  }
}

/** Gives the length of the longest wording, which is what counts towards a command's 8000. */
function checkTranslated(text: string, translations: Record<string, string> = {}, what: string): number {
  for (const locale of Object.keys(translations))
    check(Object.values<string>(Locale).includes(locale), `locale ${locale}`);
  return Math.max(...[text, ...Object.values(translations)].map((wording) => checkText(wording, what, 100, 1)));
}

/** The channel types in Discord's OpenAPI description. */
const CHANNEL_TYPES = [0, 1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15];

export function checkCommand(command: Json): void {
  const isMenu = command.type === 3;
  if (isMenu) check(!command.description && command.name.length <= 32, "menu entry");
  else check(checkOption(command) <= 8000, "command size");
}

function checkOption({
  name,
  description,
  description_localizations,
  options = [],
  choices = [],
  autocomplete,
  channel_types = [],
}: Json): number {
  check(
    channel_types.every((type: number) => CHANNEL_TYPES.includes(type)),
    "channel_types",
  );
  check(/^[-_'a-z0-9]{1,32}$/.test(name), `name ${name}`);
  check(options.length <= 25 && !(autocomplete && choices.length > 0), "options");
  check(
    options.every((option: Json, at: number) => !option.required || at === 0 || options[at - 1].required),
    "required options come first",
  );
  checkChoices(choices);
  const own =
    name.length + checkTranslated(description, description_localizations, "description") + choices.length * 200;
  return options.reduce((sum: number, option: Json) => sum + checkOption(option), own);
}
