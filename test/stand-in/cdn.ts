import { randomBytes } from "node:crypto";
import type { ServerResponse } from "node:http";
import { pngSize } from "../../src/raster/png-reader.ts";
import { type Attachment, newId } from "./world.ts";

export interface File {
  name: string;
  bytes: Uint8Array;
  /** Sets the spoiler flag, without the prefix. */
  spoiler?: boolean;
  /** Discord is reported to state another size for a picture than it then serves. */
  statedSize?: number;
}

/** Answers one download in place of the CDN. */
export type CdnFault = (response: ServerResponse, bytes: Buffer) => void;

const SPOILER_FLAG = 1 << 3;

/** Serves attachments at signed links, and rewrites their names as Discord is reported to. */
export class Cdn {
  origin = "";
  readonly faults: CdnFault[] = [];
  downloads = 0;
  readonly #files = new Map<string, Buffer>();
  #signature = randomBytes(8).toString("hex");

  store({ name, bytes, spoiler, statedSize = bytes.length }: File): Attachment {
    const [, stem = "", extension = ""] = /^(.*?)(\.\w+)?$/s.exec(name) ?? [];
    const cleaned =
      stem
        .replaceAll(" ", "_")
        .replace(/[^\w.-]/g, "")
        .replace(/^_+/, "") || randomBytes(8).toString("hex");
    const attachment = {
      id: newId(),
      filename: cleaned + extension,
      title: cleaned === stem ? undefined : stem,
      flags: spoiler ? SPOILER_FLAG : 0,
      bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
      size: statedSize,
      ...(/^\.png$/i.test(extension) && pngSize(bytes)),
    };
    this.#files.set(attachment.id, attachment.bytes);
    return attachment;
  }

  forget(attachments: readonly Attachment[]): void {
    for (const { id } of attachments) this.#files.delete(id);
  }

  readonly sign = ({ id, filename }: Attachment) =>
    `${this.origin}/attachments/1/${id}/${filename}?ex=7fffffff&is=60000000&hm=${this.#signature}&`;

  /** Every link given out so far stops working. */
  expireLinks(): void {
    this.#signature = randomBytes(8).toString("hex");
  }

  serve(url: URL, response: ServerResponse): void {
    this.downloads++;
    const bytes = this.#files.get(url.pathname.split("/")[3] ?? "");
    if (!bytes || url.searchParams.get("hm") !== this.#signature)
      response.writeHead(404).end("This content is no longer available.");
    else (this.faults.shift() ?? (() => response.end(bytes)))(response, bytes);
  }
}
