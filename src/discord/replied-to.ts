import { setTimeout as sleep } from "node:timers/promises";
import { type Message, MessageReferenceType } from "discord.js";
import { mayReadHistory } from "./permissions.ts";

/** A post gets its usual card sooner than wait longer than this for the message that it answers. */
export const REPLIED_TO_TIMEOUT_MS = 3000;

/** The message that a reply answers, if it is in the same channel and can be read. A forward is no reply. */
export async function fetchRepliedTo({ reference, channel }: Message): Promise<Message | undefined> {
  const isReply = reference?.type !== MessageReferenceType.Forward && reference?.channelId === channel.id;
  if (!isReply || !reference.messageId || !mayReadHistory(channel)) return undefined;
  const fetching = channel.messages.fetch({ message: reference.messageId, cache: false }).catch(() => undefined);
  return Promise.race([fetching, sleep(REPLIED_TO_TIMEOUT_MS, undefined, { ref: false })]);
}
