import {
  type APIActionRowComponent,
  type APIButtonComponentWithCustomId,
  type APILabelComponent,
  type APIModalInteractionResponseCallbackData,
  type APIStringSelectComponent,
  type APIUserSelectComponent,
  ButtonStyle,
  ComponentType,
  TextInputStyle,
} from "discord.js";
import { clip } from "../text/plain.ts";
import {
  type ButtonAction,
  buttonId,
  type ChoiceIn,
  type FormAction,
  type MenuAction,
  type MenuName,
  menuId,
} from "./action-id.ts";

export type Button = APIButtonComponentWithCustomId;

export const button = (
  action: ButtonAction,
  label: string,
  look: Partial<Pick<Button, "style" | "emoji" | "disabled">> = {},
): Button => ({
  type: ComponentType.Button,
  style: ButtonStyle.Secondary,
  custom_id: buttonId(action),
  label: clip(label, 80),
  ...look,
});

export type Row = APIActionRowComponent<Button | APIStringSelectComponent | APIUserSelectComponent>;

export const row = (...components: Button[]): Row => ({ type: ComponentType.ActionRow, components });

export interface Choice<Value = number> {
  /** Plain text: Discord reads no markdown here. */
  readonly label: string;
  readonly value: Value;
  readonly description?: string;
  readonly isChosen?: boolean;
}

export const MOST_CHOICES = 25;

/** As many menus as the choices need. */
export const menus = <Name extends MenuName>(
  action: MenuAction & { readonly action: Name },
  placeholder: string,
  choices: readonly Choice<ChoiceIn<Name>>[],
): Row[] =>
  Array.from({ length: Math.ceil(choices.length / MOST_CHOICES) }, (_, index) => ({
    type: ComponentType.ActionRow,
    components: [
      {
        type: ComponentType.StringSelect,
        custom_id: menuId(action, index),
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

/** Discord's own list of a server's members. */
export const memberPicker = (action: MenuAction, placeholder: string): Row => ({
  type: ComponentType.ActionRow,
  components: [{ type: ComponentType.UserSelect, custom_id: menuId(action, 0), placeholder: clip(placeholder, 150) }],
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

export interface Checkbox extends Pick<FormField, "id" | "label" | "hint"> {
  readonly isTicked: boolean;
}

export interface Form extends Omit<APIModalInteractionResponseCallbackData, "custom_id"> {
  readonly action: FormAction;
}

/** `preface` is markdown to stand above the fields. */
export const form = (
  action: FormAction,
  title: string,
  fields: readonly (FormField | Checkbox)[],
  preface?: string,
): Form => ({
  action,
  title: clip(title, 45),
  components: [
    ...(preface ? [{ type: ComponentType.TextDisplay, content: clip(preface, 2000) } as const] : []),
    ...fields.map(labelled),
  ],
});

const labelled = (field: FormField | Checkbox): APILabelComponent => ({
  type: ComponentType.Label,
  label: clip(field.label, 45),
  description: field.hint && clip(field.hint, 100),
  component:
    "isTicked" in field
      ? { type: ComponentType.Checkbox, custom_id: field.id, default: field.isTicked }
      : {
          type: ComponentType.TextInput,
          custom_id: field.id,
          style: field.multiline ? TextInputStyle.Paragraph : TextInputStyle.Short,
          max_length: field.maxLength,
          required: field.required ?? false,
          value: field.value || undefined,
        },
});
