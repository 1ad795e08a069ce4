import { ApplicationCommandType } from "discord.js";
import { answerFiles } from "../src/bot/answers.ts";
import type { Command } from "../src/bot/command.ts";
import { casUploadsOf } from "../src/bot/uploads.ts";
import { phrase } from "../src/text/message.ts";
import { Refusal } from "../src/text/refusal.ts";
import { mayWriteHere } from "./member.ts";

export const showFormation = {
  name: "Show formation",
  define: () => ({ type: ApplicationCommandType.Message }),

  async menu(context) {
    const { interaction, reply, job, t } = context;
    const message = interaction.targetMessage;
    if (casUploadsOf(message).length === 0) throw new Refusal(phrase("bot.noFiles"));
    const isPrivate = !mayWriteHere(context);
    await reply.defer(isPrivate ? "private" : "public");
    const request = { owners: [message.author.id, interaction.user.id], inServer: interaction.inGuild(), isPrivate };
    await answerFiles(await job.openMessage(message), request, { job, t, send: (answer) => reply.send(answer) });
  },
} satisfies Command;
