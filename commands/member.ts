import { PermissionFlagsBits } from "discord.js";
import type { Context } from "../src/bot/command.ts";
import { maySendIn } from "../src/bot/permissions.ts";
import type { Member } from "../src/library/shelf.ts";
import { phrase } from "../src/text/message.ts";
import { Refusal } from "../src/text/refusal.ts";

export const memberOf = ({ interaction }: Context): Member => ({
  id: interaction.user.id,
  isModerator: interaction.memberPermissions?.has(PermissionFlagsBits.ManageMessages) ?? false,
});

/** Buttons and menu entries work in read-only channels too, and must not be a way to write there. */
export const mayWriteHere = ({ interaction: { memberPermissions, channel } }: Context) =>
  !memberPermissions || maySendIn(memberPermissions, channel?.isThread() ?? false);

/** The server comes from Discord's payload, never from a button's id or an option. */
export function serverOf({ interaction }: Context): string {
  if (!interaction.guildId) throw new Refusal(phrase("bot.serverOnly"));
  return interaction.guildId;
}

export const shelfOf = (context: Context) => context.library.shelf(serverOf(context));
