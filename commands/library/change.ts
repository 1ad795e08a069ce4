import type { ButtonContext, SlashContext } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { checkName } from "../../src/storage/entry.ts";
import { libraryOf } from "../support/member.ts";
import { question } from "../support/question.ts";
import { entryNamed } from "./guards.ts";

export async function rename(context: SlashContext): Promise<void> {
  const { interaction, reply, t } = context;
  const to = checkName(interaction.options.getString("to", true));
  const { id } = entryNamed(context);
  await reply.defer("private");
  const { name } = libraryOf(context).rename(id, to);
  await reply.confirm(t("library.renamed", { name: escapeMarkdown(name), to: escapeMarkdown(to) }));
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
