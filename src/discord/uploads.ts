import type { Attachment, Message } from "discord.js";
import { hasCasExtension } from "../cas/file-name.ts";

/** A file on Discord, not yet fetched. */
export interface Upload {
  /** As near as can be told to what the player's file was called. */
  readonly fileName: string;
  readonly url: string;
  readonly size: number;
  readonly spoiler: boolean;
}

const SPOILER_PREFIX = /^(SPOILER_)+/;

/** Discord rewrites names, spaces to underscores among other things, and keeps the original as the title, if at all. */
export const uploadOf = ({ name, title, url, size, spoiler }: Attachment): Upload => ({
  fileName: title ? title.replace(SPOILER_PREFIX, "") : name.replace(SPOILER_PREFIX, "").replaceAll("_", " "),
  url,
  size,
  spoiler: spoiler || SPOILER_PREFIX.test(name),
});

/** A message's .cas files, those of a message that it forwards included. */
export const casUploadsOf = (message: Message): Upload[] =>
  [message, ...message.messageSnapshots.values()]
    .flatMap(({ attachments }) => [...attachments.values()])
    .filter(({ name }) => hasCasExtension(name))
    .map(uploadOf);
