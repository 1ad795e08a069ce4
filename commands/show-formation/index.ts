import { ApplicationCommandType } from "discord.js";
import { answerFiles } from "../src/bot/answers.ts";
import type { Command } from "../src/bot/command.ts";
import { askedSources, weightOf } from "../src/bot/sources.ts";
import type { Outgoing } from "../src/card/outgoing.ts";
import { phrase } from "../src/text/message.ts";
import { Refusal } from "../src/text/refusal.ts";
import { isInBotsServer, mayWriteHere } from "./support/member.ts";

export const showFormation = {
  name: "Show formation",
  worksAnywhere: true,
  define: () => ({ type: ApplicationCommandType.Message }),

  async menu(context) {
    const { interaction, reply, job, t } = context;
    const message = interaction.targetMessage;
    if (weightOf(askedSources(message)) === 0) throw new Refusal(phrase("bot.noFiles"));
    const post = job.watch(message);
    const isPrivate = !mayWriteHere(context);
    await reply.defer(isPrivate ? "private" : "public");
    const request = { owners: [message.author.id, interaction.user.id], inServer: isInBotsServer(context), isPrivate };
    const send = async (answer: Outgoing) => {
      if (post.isWithdrawn) return reply.remove();
      const id = await reply.sendDeferred(answer);
      await post.keep(() => reply.remove(id));
    };
    await answerFiles(await job.files.openMessage(message, askedSources), request, { job, t, send });
  },
} satisfies Command;
