import { codeBlock, inlineCode } from "discord.js";
import type { ButtonContext } from "../../src/bot/command.ts";
import { GAME_FOLDER, hasCasExtension } from "../../src/cas/file-name.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";

/** The attack's own name needs no download: it is on the card. */
export function install({ interaction, reply, t }: ButtonContext): Promise<void> {
  const file = interaction.message.attachments.find(({ name }) => hasCasExtension(name));
  if (!file) throw new Refusal(phrase("bot.filesGone"));
  return reply.say(t("install.attack", { file: inlineCode(file.name), folder: codeBlock(GAME_FOLDER) }));
}
