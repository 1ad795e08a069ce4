import {
  type APIActionRowComponent,
  type APIButtonComponentWithCustomId,
  type APILabelComponent,
  type APIModalInteractionResponseCallbackData,
  type APIStringSelectComponent,
  ButtonStyle,
  ComponentType,
  TextInputStyle,
} from "discord.js";
import { clip } from "../text/plain.ts";

/**
 * What a button, a menu or a form does. Its id is this name and the arguments, with colons between.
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
  | "list"
  | "entry"
  | `pack-${"page" | "open" | "import"}`
  | "erase"
  | "cancel"
  | "clock"
  | "help"
  | "my-data"
  | "erase-mine"
  | `plan-${"join" | "new" | "add" | "mine" | "files" | "file"}`
  | `plan-${"organise" | "landing" | "gap" | "paste" | "order" | "confirm" | "cancel" | "delete"}`
  | `paste-${"march" | "speed" | "add"}`
  | `wave-${"open" | "edit" | "ping" | "remove" | "recall" | "seconds" | "claim" | "unclaim"}`;

export type Action = readonly [name: ActionName, ...args: (string | number)[]];

export type Button = APIButtonComponentWithCustomId;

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

export type Row = APIActionRowComponent<Button | APIStringSelectComponent>;

export const row = (...components: Button[]): Row => ({ type: ComponentType.ActionRow, components });

export interface Choice {
  /** Plain text: Discord reads no markdown here. */
  readonly label: string;
  readonly value: string | number;
  readonly description?: string;
  readonly isChosen?: boolean;
}

const MOST_CHOICES = 25;

/** As many menus as the choices need. Each gets its number as a last argument, since no two ids may be alike. */
export const menus = (action: Action, placeholder: string, choices: readonly Choice[]): Row[] =>
  Array.from({ length: Math.ceil(choices.length / MOST_CHOICES) }, (_, index) => ({
    type: ComponentType.ActionRow,
    components: [
      {
        type: ComponentType.StringSelect,
        custom_id: [...action, index].join(":"),
        placeholder: clip(placeholder, 150),
        options: choices
          .slice(index * MOST_CHOICES, (index + 1) * MOST_CHOICES)
          .map(({ label, value, description, isChosen }) => ({
            label: clip(label, 100),
            value: String(value),
            description: description ? clip(description, 100) : undefined,
            default: isChosen || undefined,
          })),
      },
    ],
  }));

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
