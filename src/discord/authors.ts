import type { Message } from "discord.js";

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
