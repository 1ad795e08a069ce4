import {
  type APIActionRowComponent,
  type APIButtonComponent,
  type APIButtonComponentWithCustomId,
  type APILabelComponent,
  type APIModalInteractionResponseCallbackData,
  ButtonStyle,
  ComponentType,
  TextInputStyle,
} from "discord.js";
import { clip } from "../text/plain.ts";

/**
 * What a button or a form does. Its id is this name and the arguments, with colons between.
 * Cards stay in chat for years, so an action keeps its name and its arguments for good.
 */
export type ActionName =
  | "turn"
  | "view"
  | "timings"
  | "retime"
  | "fit"
  | "refit"
  | "install"
  | "village"
  | "install-in"
  | "design"
  | "post"
  | "remove"
  | "save"
  | "save-as"
  | "replace"
  | "delete"
  | "page"
  | "erase"
  | "cancel";

export type Action = readonly [name: ActionName, ...args: (string | number)[]];

type Button = APIButtonComponentWithCustomId;

export function readActionId(customId: string): { name: string; args: string[] } {
  const [name = "", ...args] = customId.split(":");
  return { name, args };
}

export const button = (
  action: Action,
  label: string,
  look: Partial<Pick<Button, "style" | "emoji" | "disabled">> = {},
): Button => ({
  type: ComponentType.Button,
  style: ButtonStyle.Secondary,
  custom_id: action.join(":"),
  label: clip(label, 80),
  ...look,
});

export const row = (...components: Button[]): APIActionRowComponent<APIButtonComponent> => ({
  type: ComponentType.ActionRow,
  components,
});

export interface FormField {
  readonly id: string;
  readonly label: string;
  readonly hint?: string;
  readonly value?: string;
  readonly maxLength: number;
  readonly required?: boolean;
  readonly multiline?: boolean;
}

export type Form = APIModalInteractionResponseCallbackData;

/** `preface` is markdown to stand above the fields. */
export const form = (action: Action, title: string, fields: readonly FormField[], preface?: string): Form => ({
  custom_id: action.join(":"),
  title: clip(title, 45),
  components: [
    ...(preface ? [{ type: ComponentType.TextDisplay, content: clip(preface, 2000) } as const] : []),
    ...fields.map(labelled),
  ],
});

const labelled = ({
  id,
  label,
  hint,
  value,
  maxLength,
  required = false,
  multiline,
}: FormField): APILabelComponent => ({
  type: ComponentType.Label,
  label: clip(label, 45),
  description: hint && clip(hint, 100),
  component: {
    type: ComponentType.TextInput,
    custom_id: id,
    style: multiline ? TextInputStyle.Paragraph : TextInputStyle.Short,
    max_length: maxLength,
    required,
    value: value || undefined,
  },
});
