import type { ButtonContext, CommandFormContext, SlashContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs } from "../../src/card/action-id.ts";
import { form } from "../../src/card/components.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { checkName } from "../../src/storage/entry.ts";
import { libraryOf } from "../support/member.ts";
import { question } from "../support/question.ts";
import { entryNamed } from "./guards.ts";
import { labelFields, typedLabel } from "./label-form.ts";

export async function rename(context: SlashContext): Promise<void> {
  const { interaction, reply, t } = context;
  const to = checkName(interaction.options.getString("to", true));
  const { id } = entryNamed(context);
  await reply.defer("private");
  const { name } = libraryOf(context).relabel(id, { name: to });
  await reply.confirm(t("library.renamed", { name: escapeMarkdown(name), to: escapeMarkdown(to) }));
}

export function openEditForm(context: SlashContext): Promise<void> {
  const { reply, t } = context;
  const entry = entryNamed(context);
  const action = { action: "entry-edit", entryId: entry.id } as const;
  return reply.showForm(form(action, t("command.library.edit"), labelFields(entry, t)));
}

export async function edit(context: CommandFormContext, { entryId }: FormArgs<"entry-edit">): Promise<void> {
  const { reply, t } = context;
  const label = typedLabel(context);
  await reply.defer("private");
  libraryOf(context).relabel(entryId, label);
  await reply.confirm(t("library.edited", { name: escapeMarkdown(label.name) }));
}

export function askToDelete(context: SlashContext): Promise<void> {
  const { reply, t } = context;
  const entry = entryNamed(context);
  const text = t("library.askDelete", { name: escapeMarkdown(entry.name) });
  return reply.send(question(text, { action: "delete", entryId: entry.id }, t("button.delete"), t));
}

export async function deleteEntry(press: ButtonContext, { entryId }: ButtonArgs<"delete">): Promise<void> {
  await press.reply.deferUpdate();
  const { name } = libraryOf(press).delete(entryId);
  await press.reply.confirm(press.t("library.deleted", { name: escapeMarkdown(name) }));
}
