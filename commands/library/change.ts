import type { ButtonContext, SlashContext } from "../../src/bot/command.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { checkName } from "../../src/library/entry.ts";
import { checkMayChange } from "../../src/library/shelf.ts";
import { memberOf, shelfOf } from "../support/member.ts";
import { question } from "../support/question.ts";

export async function rename(context: SlashContext): Promise<void> {
  const { interaction, reply, t } = context;
  const to = checkName(interaction.options.getString("to", true));
  await reply.defer("private");
  const { name } = shelfOf(context).rename(interaction.options.getString("name", true), to, memberOf(context));
  await reply.say(t("library.renamed", { name: escapeMarkdown(name), to: escapeMarkdown(to) }));
}

export function askToDelete(context: SlashContext): Promise<void> {
  const { interaction, reply, t } = context;
  const entry = shelfOf(context).get(interaction.options.getString("name", true));
  checkMayChange(entry, memberOf(context));
  const text = t("library.askDelete", { name: escapeMarkdown(entry.name) });
  return reply.send(question(text, ["delete", entry.id], t("button.delete"), t));
}

export async function deleteEntry(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  await press.reply.deferUpdate();
  const { name } = shelfOf(press).delete(Number(id), memberOf(press));
  await press.reply.say(press.t("library.deleted", { name: escapeMarkdown(name) }));
}
