import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ParseError } from "../cas/parse-error.ts";
import { phrase } from "../text/message.ts";

/** Stops one byte past the limit: enough for the parser to refuse a file, however large it is. */
export async function readBytes(path: string | URL, limit: number): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(path, { end: limit }));
  } catch (cause) {
    const { code = "EIO" } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR")
      throw new ParseError("file-not-found", phrase("file.notFound"), { cause });
    throw new ParseError("io", phrase("file.unreadable", { reason: code }), { cause });
  }
}
