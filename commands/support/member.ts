import { PermissionFlagsBits } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import { maySendIn } from "../../src/discord/permissions.ts";
import type { Member } from "../../src/storage/server-library.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";

/**
 * The right comes from the member's roles. An interaction's own permissions include one channel's overwrites, which say
 * nothing of the server.
 */
export const hasServerRight = ({ interaction }: Context, permission: bigint) =>
  interaction.inCachedGuild() && interaction.member.permissions.has(permission);

export const memberOf = (context: Context): Member => ({
  id: context.interaction.user.id,
  isModerator: hasServerRight(context, PermissionFlagsBits.ManageMessages),
});

/** This right has the channel's overwrites applied, so it counts for nothing in the rest of the server. */
export const moderatesHere = ({ interaction }: Context) =>
  interaction.memberPermissions?.has(PermissionFlagsBits.ManageMessages) ?? false;

/** Buttons and menu entries work in read-only channels too, and must not be a way to write there. */
export function mayWriteHere({ interaction: { memberPermissions, channel } }: Context): boolean {
  // In a server without the bot, the channel is unknown, so it may or may not be a thread.
  const asThread = channel ? [channel.isThread()] : [false, true];
  return !memberPermissions || asThread.some((isThread) => maySendIn(memberPermissions, isThread));
}

/** As a user's own app, the bot also answers in servers that it is not in, and that have no library. */
export const isInBotsServer = ({ interaction }: Context) => interaction.inCachedGuild();

/** The server comes from Discord's payload, never from a button's id or an option. */
export function serverOf({ interaction }: Context): string {
  if (!interaction.inCachedGuild())
    throw new Refusal(phrase(interaction.guildId ? "bot.notInServer" : "bot.serverOnly"));
  return interaction.guildId;
}

export const libraryOf = (context: Context) => context.storage.library(serverOf(context));
