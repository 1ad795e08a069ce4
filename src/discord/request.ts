import { randomUUID } from "node:crypto";
import type { RequestData } from "discord.js";
import type { OutgoingFile } from "../card/outgoing.ts";

interface Part {
  readonly headers: readonly string[];
  readonly data: Uint8Array;
}

/**
 * A request with its files packed into one buffer, as the same bytes that discord.js would send.
 * discord.js streams them through `FormData` and `Blob`, which is slow to load and costs every card more than a millisecond.
 */
export function requestWith(body: object, files: readonly OutgoingFile[] = []): RequestData {
  if (files.length === 0) return { body };
  // Random, so that no posted file can hold it.
  const boundary = randomUUID();
  return {
    headers: { "Content-Type": `multipart/form-data; boundary=${boundary}` },
    body: multipart([...files.map(filePart), jsonPart(body)], boundary),
    passThroughBody: true,
  };
}

function filePart({ name, contentType, data }: OutgoingFile, index: number): Part {
  // These three would end the name or the header. Browsers escape them in this way.
  const fileName = name.replace(/["\r\n]/g, encodeURIComponent);
  const disposition = `Content-Disposition: form-data; name="files[${index}]"; filename="${fileName}"`;
  return { headers: [disposition, `Content-Type: ${contentType}`], data };
}

const jsonPart = (body: object): Part => ({
  headers: ['Content-Disposition: form-data; name="payload_json"'],
  data: Buffer.from(JSON.stringify(body)),
});

function multipart(parts: readonly Part[], boundary: string): Buffer {
  const lines = (...texts: string[]) => Buffer.from(texts.map((text) => `${text}\r\n`).join(""));
  return Buffer.concat([
    ...parts.flatMap(({ headers, data }) => [lines(`--${boundary}`, ...headers, ""), data, lines("")]),
    lines(`--${boundary}--`),
  ]);
}
