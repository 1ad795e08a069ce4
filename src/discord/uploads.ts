import type { Attachment, Message } from "discord.js";
import type { Size } from "../raster/geometry.ts";
/** A file on Discord, not yet fetched. */
export interface Upload {
  /** The best guess at what the player's file was called. */
  readonly fileName: string;
  /** Discord's spelling of the name, which alone is sure to have the extension. */
  readonly storedName: string;
  readonly url: string;
  readonly size: number;
  readonly spoiler: boolean;
  /** Discord measures pictures. */
  readonly pixels: Size | undefined;
}

const SPOILER_PREFIX = /^(SPOILER_)+/;

/** Discord rewrites names, spaces to underscores among other things, and keeps the original as the title, if at all. */
export const uploadOf = ({ name, title, url, size, spoiler, width, height }: Attachment): Upload => ({
  fileName: title ? title.replace(SPOILER_PREFIX, "") : name.replace(SPOILER_PREFIX, "").replaceAll("_", " "),
  storedName: name.replace(SPOILER_PREFIX, ""),
  url,
  size,
  spoiler: spoiler || SPOILER_PREFIX.test(name),
  pixels: width && height ? { width, height } : undefined,
});

/** A message, and any that it forwards. */
export const partsOf = (message: Message) => [message, ...message.messageSnapshots.values()];

export const uploadsOn = (message: Message): Upload[] =>
  partsOf(message)
    .flatMap(({ attachments }) => [...attachments.values()])
    .map(uploadOf);
