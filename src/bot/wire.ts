import type { RawFile, RESTPostAPIChannelMessageJSONBody } from "discord.js";
import type { Outgoing } from "../card/outgoing.ts";

export interface Request {
  readonly body: RESTPostAPIChannelMessageJSONBody;
  readonly files: RawFile[];
}

/**
 * A message as Discord's REST takes it. It is built here, not by discord.js's helpers, which cannot flag a spoiler.
 * Every list is given in full, so that an edit leaves nothing of the old message behind. Nothing ever pings.
 */
export function toRequest({ content = "", embed, rows = [], files = [] }: Outgoing): Request {
  return {
    body: {
      content,
      embeds: embed ? [embed] : [],
      components: [...rows],
      allowed_mentions: { parse: [] },
      attachments: files.map(({ name, title, altText, spoiler }, id) => ({
        id,
        filename: name,
        title,
        description: altText,
        is_spoiler: spoiler || undefined,
      })),
    },
    files: files.map(({ name, data, contentType }) => ({ name, data, contentType })),
  };
}
