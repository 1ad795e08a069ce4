import { ApplicationCommandType } from "discord.js";
import { answerFiles } from "../../src/bot/answers.ts";
import type { AppsMenuContext, Command } from "../../src/bot/command.ts";
import { askedSources, weightOf } from "../../src/bot/sources.ts";
import type { Outgoing } from "../../src/card/outgoing.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { anyone } from "../support/guards.ts";
import { isInBotsServer, mayWriteHere } from "../support/member.ts";
import { openPacked, turnPackPage } from "./overview.ts";

/** Where only the user has installed the app, Discord takes the answer and five follow-ups. */
const MOST_ANSWERS_AS_GUEST = 6;

export const showFormation = {
  name: "Show formation",
  worksAnywhere: true,
  define: () => ({ type: ApplicationCommandType.Message }),

  appsMenu: { who: anyone, run: showFilesOn },
  buttons: {
    "pack-page": { who: anyone, run: turnPackPage },
  },
  menus: {
    "pack-open": { who: anyone, run: openPacked },
  },
} satisfies Command;

async function showFilesOn(context: AppsMenuContext): Promise<void> {
  const { interaction, reply, job, t } = context;
  const message = interaction.targetMessage;
  const weight = weightOf(askedSources(message));
  if (weight === 0) throw new Refusal(phrase("bot.noFiles"));
  const post = job.watch(message);
  const isPrivate = !mayWriteHere(context);
  const inServer = isInBotsServer(context);
  const send = async (answer: Outgoing) => {
    if (post.isWithdrawn) return reply.remove();
    await post.keep(reply.removalOf(await reply.sendDeferred(answer)));
  };

  await job.weighing(weight, async () => {
    await reply.defer(isPrivate ? "private" : "public");
    await job.withFilesOf(message, askedSources, interaction.locale, async (fetched) => {
      if (fetched.length === 0) throw new Refusal(phrase("bot.noFiles"));
      const audience = { owners: [message.author.id, interaction.user.id], inServer, isPrivate };
      await answerFiles(fetched, { audience, job, t, send, mostAnswers: inServer ? undefined : MOST_ANSWERS_AS_GUEST });
    });
  });
}
