import type { RESTPostAPIChannelMessageJSONBody, RequestData } from "discord.js";
import type { Outgoing, OutgoingFile } from "../card/outgoing.ts";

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

export const requestWith = (body: object, files: readonly OutgoingFile[] = []): RequestData => ({
  body,
  files: files.map(({ name, data, contentType }) => ({ name, data, contentType })),
});

/** Packs a message for upload as discord.js does, and throws it away. Node loads the code for that on first use. */
export async function rehearseUpload(outgoing: Outgoing): Promise<void> {
  const form = new FormData();
  form.append("payload_json", JSON.stringify(messageBody(outgoing)));
  for (const { name, data } of outgoing.files ?? []) form.append(name, new Blob([data]), name);
  await new Response(form).arrayBuffer();
}
