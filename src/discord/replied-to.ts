import { type Message, MessageReferenceType } from "discord.js";
import { mayReadHistory } from "./permissions.ts";

/** The message that a reply answers, if it is in the same channel and can be read. A forward is no reply. */
export async function fetchRepliedTo({ reference, channel }: Message): Promise<Message | undefined> {
  const isReply = reference?.type !== MessageReferenceType.Forward && reference?.channelId === channel.id;
  if (!isReply || !reference.messageId || !mayReadHistory(channel)) return undefined;
  return channel.messages.fetch({ message: reference.messageId, cache: false }).catch(() => undefined);
}
