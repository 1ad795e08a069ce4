import type { ButtonContext } from "../../src/bot/command.ts";
import { maySendIn } from "../../src/bot/permissions.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { memberOf } from "../member.ts";
import { pressedCard } from "./pressed-card.ts";

export async function post(press: ButtonContext, [view]: readonly string[]): Promise<void> {
  const { interaction, reply, job, t } = press;
  // Buttons work in read-only channels too, and must not be a way to write there.
  const { memberPermissions, channel } = interaction;
  if (memberPermissions && !maySendIn(memberPermissions, channel?.isThread() ?? false)) {
    throw new Refusal(phrase("bot.cannotPost"));
  }
  await reply.defer("public");
  await reply.send(await job.card(await pressedCard(press, view), t));
}

export async function remove(press: ButtonContext, owners: readonly string[]): Promise<void> {
  const { id, isModerator } = memberOf(press);
  if (!owners.includes(id) && !isModerator) throw new Refusal(phrase("bot.cannotRemove"));
  await press.reply.deferUpdate();
  await press.reply.remove();
}
