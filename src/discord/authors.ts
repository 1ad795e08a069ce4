import { GatewayIntentBits, type Message } from "discord.js";

/**
 * Whether a message mentions the bot, by its name or by the role of that name which Discord gives it.
 * A reply to the bot pings it too, and counts only if it has a file and spells the mention out.
 */
export function callsBot(message: Message): boolean {
  const {
    mentions,
    content,
    attachments,
    client: { user },
  } = message;
  const byRole = mentions.roles.some(({ tags }) => tags?.botId === user.id);
  if (mentions.repliedUser?.id !== user.id) return byRole || mentions.users.has(user.id);
  return (byRole || content.includes(user.id)) && (attachments.size > 0 || isWithheld(message));
}

/** Without the Message Content intent, the bot reads in a server only the messages that mention it by name. */
export const lacksMessageContent = (message: Message) =>
  message.inGuild() && !message.client.options.intents.has(GatewayIntentBits.MessageContent);

/** A mention is text, so one that comes without any has been blanked. */
export const isWithheld = (mention: Message) => lacksMessageContent(mention) && mention.content === "";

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
