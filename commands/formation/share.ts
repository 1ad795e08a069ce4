import type { ButtonContext } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { copyOf } from "../support/pressed-card.ts";

export async function post(press: ButtonContext, { view, entryId }: ButtonArgs<"post">): Promise<void> {
  const { interaction, reply, job, t } = press;
  await reply.defer("public");
  await reply.send(await job.card(await copyOf(interaction.message, press, view, entryId), t));
}

export async function remove(press: ButtonContext): Promise<void> {
  await press.reply.deferUpdate();
  await press.reply.remove();
}
