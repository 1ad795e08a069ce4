import type { Message } from "discord.js";

/** By its name, or by the role of the same name that Discord gives it. A reply to the bot pings it, but does not call it. */
export function callsBot({ mentions, client: { user } }: Message): boolean {
  const isMentioned = mentions.users.has(user.id) || mentions.roles.some(({ tags }) => tags?.botId === user.id);
  return isMentioned && mentions.repliedUser?.id !== user.id;
}

/** A member, or a webhook that speaks for one: a bridge, or PluralKit. Bots are not answered, in any guise. */
export function isFromPerson(message: Message): boolean {
  const { author, webhookId, applicationId, interactionMetadata, client, guild } = message;
  if (!author.bot) return true;
  // A bot's answer to a command has a webhook too: its application's own.
  if (!webhookId || webhookId === applicationId || interactionMetadata) return false;
  // A bridge passes our cards on under our name, perhaps with a tag such as "[allies]".
  const name = author.username.replace(/\[.*?\]|\(.*?\)/g, "").trim();
  return name !== client.user.username && name !== guild?.members.me?.displayName;
}
