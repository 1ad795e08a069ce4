import { randomUUID } from "node:crypto";
import type { RESTPostAPIChannelMessageJSONBody, RequestData } from "discord.js";
import type { Outgoing, OutgoingFile } from "../card/outgoing.ts";

/**
 * A message as Discord's REST takes it. It is built here, not by discord.js's helpers, which cannot flag a spoiler.
 * Every list is given in full, so that an edit leaves nothing of the old message behind. Nothing ever pings.
 */
export const messageBody = ({
  content = "",
  embed,
  rows = [],
  files = [],
}: Outgoing): RESTPostAPIChannelMessageJSONBody => ({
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
});

export const requestWith = (body: object, files: readonly OutgoingFile[] = []): RequestData =>
  files.length === 0 ? { body } : multipart(body, files);

/** One buffer: discord.js would stream each file through a Blob, which is slower. */
function multipart(body: object, files: readonly OutgoingFile[]): RequestData {
  const boundary = randomUUID();
  const part = (disposition: string, contentType: string, data: Uint8Array) => [
    Buffer.from(
      `--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\nContent-Type: ${contentType}\r\n\r\n`,
    ),
    data,
    Buffer.from("\r\n"),
  ];
  return {
    passThroughBody: true,
    headers: { "Content-Type": `multipart/form-data; boundary=${boundary}` },
    body: Buffer.concat([
      ...part('name="payload_json"', "application/json", Buffer.from(JSON.stringify(body))),
      ...files.flatMap(({ name, contentType, data }, index) =>
        part(`name="files[${index}]"; filename="${encodeURIComponent(name)}"`, contentType, data),
      ),
      Buffer.from(`--${boundary}--\r\n`),
    ]),
  };
}
