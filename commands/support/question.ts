import { ButtonStyle } from "discord.js";
import type { ButtonContext } from "../../src/bot/command.ts";
import type { ButtonAction } from "../../src/card/action-id.ts";
import { button, row } from "../../src/card/components.ts";
import { type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import type { Translator } from "../../src/text/translator.ts";

export const question = (text: string, action: ButtonAction, yes: string, t: Translator): Outgoing => ({
  ...textMessage(text),
  rows: [row(button(action, yes, { style: ButtonStyle.Danger }), button({ action: "cancel" }, t("button.cancel")))],
});

export async function cancel({ reply, t }: ButtonContext): Promise<void> {
  await reply.deferUpdate();
  await reply.say(t("bot.cancelled"));
}
