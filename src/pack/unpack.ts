import { baseName } from "../cas/file-name.ts";
import { KeyedQueue } from "../flow/keyed-queue.ts";
import { type Draft, LIBRARY_LIMITS } from "../storage/entry.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import { packedSize } from "./export.ts";
import { readPack } from "./read-pack.ts";
import { ZIP_LIMITS } from "./zip-reader.ts";

/** The readable files of a zip. */
export interface Unpacked {
  readonly drafts: readonly Draft[];
  /** How many more files there was no room for. */
  readonly surplus: number;
}

interface Failure {
  readonly name: string;
  readonly refusal: Refusal;
}

/** Unpacking stops after this many failures, since nobody would read a longer list. */
const MOST_FAILURES = LIBRARY_LIMITS.entries;

/** Unpacks the zips of one message, one after the other. Together their files must fit the size limit of one zip. */
export class Unpacker {
  readonly #locale: string;
  readonly #oneAtATime = new KeyedQueue();
  #bytesLeft = ZIP_LIMITS.bytes;
  #failuresLeft: number = MOST_FAILURES;

  constructor(locale: string) {
    this.#locale = locale;
  }

  unpack(fetchZip: () => Promise<Uint8Array>): Promise<{ unpacked: Unpacked; failures: Failure[] }> {
    return this.#oneAtATime.run("zip", async () => {
      const { files } = await readPack(await fetchZip(), this.#locale);
      const drafts: Draft[] = [];
      const failures: Failure[] = [];
      for (const file of files) {
        const draft = await orRefusal(file.draft);
        if (draft instanceof Refusal) {
          failures.push({ name: baseName(file.path), refusal: draft });
          if (--this.#failuresLeft <= 0) break;
          continue;
        }
        // Each zip shows its first file whatever the room, so that its overview can say how many did not fit.
        const isOutOfRoom = drafts.length > 0 && packedSize(draft) > this.#bytesLeft;
        if (isOutOfRoom || drafts.length === LIBRARY_LIMITS.entries) break;
        this.#bytesLeft -= packedSize(draft);
        drafts.push(draft);
      }
      return { unpacked: { drafts, surplus: files.length - drafts.length - failures.length }, failures };
    });
  }
}
