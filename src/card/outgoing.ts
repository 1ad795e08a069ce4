import type { APIEmbed } from "discord.js";
import { clip } from "../text/plain.ts";
import type { Row } from "./components.ts";

export interface OutgoingFile {
  readonly name: string;
  readonly data: Uint8Array;
  readonly contentType: string;
  /** The name as the player wrote it, since Discord rewrites `name`. */
  readonly title?: string;
  readonly altText?: string;
  readonly spoiler?: boolean;
}

/** A whole message. When it replaces another, whatever it leaves out is taken away. */
export interface Outgoing {
  readonly content?: string;
  readonly embed?: APIEmbed;
  readonly rows?: readonly Row[];
  /** The only members whom a mention may ping. */
  readonly pings?: readonly string[];
  readonly files?: readonly OutgoingFile[];
}

export const LONGEST_CONTENT = 2000;

export const textMessage = (text: string): Outgoing => ({ content: clip(text, LONGEST_CONTENT) });

export const joinLines = (...lines: (string | false | null | undefined)[]) => lines.filter(Boolean).join("\n");

/** A message that still lacks its picture's bytes. */
export interface Unillustrated extends Outgoing {
  readonly picture: Omit<OutgoingFile, "contentType" | "data">;
}

/** Puts a picture into a message's embed. Discord cannot blur one there, so a spoiler stays a plain attachment. */
export function withPicture(
  { picture: { name, altText = "", spoiler }, ...message }: Unillustrated,
  data: Uint8Array,
): Outgoing {
  const picture = {
    name: spoiler ? `SPOILER_${name}` : name,
    data,
    contentType: "image/png",
    altText: clip(altText, 1024),
    spoiler,
  };
  return {
    ...message,
    embed: spoiler ? message.embed : { ...message.embed, image: { url: `attachment://${name}` } },
    files: [picture, ...(message.files ?? [])],
  };
}
