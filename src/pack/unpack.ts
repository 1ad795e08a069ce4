import { baseName } from "../cas/file-name.ts";
import { type Draft, LIBRARY_LIMITS } from "../library/entry.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import { packedSize } from "./export.ts";
import { readPack } from "./read-pack.ts";
import { ZIP_LIMITS } from "./zip-reader.ts";

/** The readable files of a zip. */
export interface Unpacked {
  readonly drafts: readonly Draft[];
  /** How many more there was no room for. */
  readonly surplus: number;
}

/** Unpacks as much as one library can hold, and one zip can carry on. */
export async function unpackAll(
  zip: Uint8Array,
  locale: string,
): Promise<{ unpacked: Unpacked; failures: { name: string; refusal: Refusal }[] }> {
  const { files } = await readPack(zip, locale);
  const drafts: Draft[] = [];
  const failures: { name: string; refusal: Refusal }[] = [];
  let room = ZIP_LIMITS.bytes;
  for (const file of files) {
    const draft = await orRefusal(file.draft);
    if (draft instanceof Refusal) {
      failures.push({ name: baseName(file.path), refusal: draft });
      continue;
    }
    room -= packedSize(draft);
    if (room < 0 || drafts.length === LIBRARY_LIMITS.entries) break;
    drafts.push(draft);
  }
  return { unpacked: { drafts, surplus: files.length - drafts.length - failures.length }, failures };
}
