import type { ButtonContext } from "../../src/bot/command.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { mayWriteHere, moderatesHere } from "../support/member.ts";
import { copyOf } from "../support/pressed-card.ts";

export async function post(press: ButtonContext, [view]: readonly string[]): Promise<void> {
  const { interaction, reply, job, t } = press;
  if (!mayWriteHere(press)) throw new Refusal(phrase("bot.cannotPost"));
  await reply.defer("public");
  await reply.send(await job.card(await copyOf(interaction.message, press, view), t));
}

export async function remove(press: ButtonContext, owners: readonly string[]): Promise<void> {
  if (!owners.includes(press.interaction.user.id) && !moderatesHere(press))
    throw new Refusal(phrase("bot.cannotRemove"));
  await press.reply.deferUpdate();
  await press.reply.remove();
}
