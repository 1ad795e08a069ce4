import { ComponentType } from "discord.js";
import type { CommandFormContext } from "../../src/bot/command.ts";

/** What a form's field holds. Discord may leave out one that is empty. */
export function typedAsIs({ interaction }: CommandFormContext, id: string): string {
  const field = interaction.fields.fields.get(id);
  return field?.type === ComponentType.TextInput ? (field.value ?? "") : "";
}

/** Nothing if the form has no such box, as one that an earlier version opened has not. */
export function tickIn({ interaction }: CommandFormContext, id: string): boolean | undefined {
  const field = interaction.fields.fields.get(id);
  return field?.type === ComponentType.Checkbox ? field.value : undefined;
}

export const typedIn = (context: CommandFormContext, id: string) => typedAsIs(context, id).trim();
