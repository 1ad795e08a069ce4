import { TimestampStyles, time, userMention } from "discord.js";
import type { SlashContext } from "../../src/bot/command.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import { ownCard } from "../support/card-request.ts";
import { shelfOf } from "../support/member.ts";

export async function show(context: SlashContext): Promise<void> {
  const { interaction, reply, job, t } = context;
  const entry = shelfOf(context).get(interaction.options.getString("name", true));
  await reply.defer("public");
  const remarks = [
    t("card.savedBy", {
      member: userMention(entry.savedBy),
      date: time(new Date(entry.savedAt), TimestampStyles.LongDate),
    }),
    entry.tags.length > 0 ? `**${t("card.tags")}:** ${escapeMarkdown(entry.tags.join(", "))}` : "",
    entry.notes && `**${t("card.notes")}:** ${escapeMarkdown(entry.notes)}`,
  ];
  const { owners, inServer } = ownCard(context);
  const request = { title: entry.name, remarks, inServer, owners: [...owners, entry.savedBy] };
  await reply.send(await job.card({ ...request, files: [fileOf(entry)], view: "game" }, t));
}
