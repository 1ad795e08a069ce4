import { ButtonStyle } from "discord.js";
import type { ButtonContext } from "../../src/bot/command.ts";
import type { ButtonAction } from "../../src/card/action-id.ts";
import { button, row } from "../../src/card/components.ts";
import { type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import type { Translator } from "../../src/text/translator.ts";

export function question(
  text: string,
  action: ButtonAction,
  yes: string,
  t: Translator,
  no = button({ action: "cancel" }, t("button.cancel")),
): Outgoing {
  return { ...textMessage(text), rows: [row(button(action, yes, { style: ButtonStyle.Danger }), no)] };
}

export async function cancel({ reply, t }: ButtonContext): Promise<void> {
  await reply.deferUpdate();
  await reply.say(t("bot.cancelled"));
}
