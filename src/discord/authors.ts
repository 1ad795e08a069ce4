import type { Message } from "discord.js";

/**
 * Whether a message mentions the bot, by its name or by the role of that name which Discord gives it.
 * A reply to the bot pings it too, and counts only if it has a file and spells the mention out.
 */
export function callsBot({ mentions, content, attachments, client: { user } }: Message): boolean {
  if (mentions.repliedUser?.id === user.id) return attachments.size > 0 && content.includes(user.id);
  return mentions.users.has(user.id) || mentions.roles.some(({ tags }) => tags?.botId === user.id);
}

/** A member, or a webhook that speaks for one: a bridge, or PluralKit. Bots are not answered, in any guise. */
export function isFromPerson(message: Message): boolean {
  const { author, webhookId, applicationId, interactionMetadata, client, guild } = message;
  // "Added the bot to the thread" has a member as its author, and mentions the bot.
  if (message.system) return false;
  if (!author.bot) return true;
  // A bot's answer to a command has a webhook too: its application's own.
  if (!webhookId || webhookId === applicationId || interactionMetadata) return false;
  // A bridge passes our cards on under our name, perhaps with a tag such as "[allies]".
  const name = author.username.replace(/\[.*?\]|\(.*?\)/g, "").trim();
  return name !== client.user.username && name !== guild?.members.me?.displayName;
}
