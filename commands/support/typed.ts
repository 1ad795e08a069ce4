import { ComponentType } from "discord.js";
import type { CommandFormContext } from "../../src/bot/command.ts";

/** Discord may leave out a field that is empty. */
export function typedAsIs({ interaction }: CommandFormContext, id: string): string {
  const field = interaction.fields.fields.get(id);
  return field?.type === ComponentType.TextInput ? (field.value ?? "") : "";
}

/** A form that an earlier version opened may lack the box, which gives `undefined`. */
export function tickIn({ interaction }: CommandFormContext, id: string): boolean | undefined {
  const field = interaction.fields.fields.get(id);
  return field?.type === ComponentType.Checkbox ? field.value : undefined;
}

export const typedIn = (context: CommandFormContext, id: string) => typedAsIs(context, id).trim();
