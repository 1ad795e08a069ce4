import type { RawFile, RESTPostAPIChannelMessageJSONBody } from "discord.js";
import type { Outgoing } from "../card/outgoing.ts";

/**
 * A message as Discord's REST takes it. It is built here, not by discord.js's helpers, which cannot flag a spoiler.
 * Every list is given in full, so that an edit leaves nothing of the old message behind. Only a plan's pings and notices notify anyone.
 */
export const messageBody = ({
  content = "",
  embed,
  rows = [],
  files = [],
  pings,
}: Outgoing): RESTPostAPIChannelMessageJSONBody => ({
  content,
  embeds: embed ? [embed] : [],
  components: [...rows],
  allowed_mentions: { parse: [], users: pings && [...pings] },
  attachments: files.map(({ name, title, altText, spoiler }, id) => ({
    id,
    filename: name,
    title,
    description: altText,
    is_spoiler: spoiler || undefined,
  })),
});

/** The files are in the order of the body's `attachments`. */
export const filesOf = ({ files = [] }: Outgoing): RawFile[] =>
  files.map(({ name, data, contentType }) => ({ name, data, contentType }));
