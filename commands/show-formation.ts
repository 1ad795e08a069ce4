import { ApplicationCommandType } from "discord.js";
import { answersTo } from "../src/bot/answers.ts";
import type { Command } from "../src/bot/command.ts";
import { casUploadsOf } from "../src/bot/uploads.ts";
import { phrase } from "../src/text/message.ts";
import { Refusal } from "../src/text/refusal.ts";

export const showFormation = {
  name: "Show formation",
  define: () => ({ type: ApplicationCommandType.Message }),

  async menu({ interaction, reply, job, t }) {
    const message = interaction.targetMessage;
    if (casUploadsOf(message).length === 0) throw new Refusal(phrase("bot.noFiles"));
    await reply.defer("public");
    const request = { owners: [message.author.id, interaction.user.id], inServer: interaction.inGuild() };
    for await (const answer of answersTo(await job.openMessage(message), request, job, t)) await reply.send(answer);
  },
} satisfies Command;
