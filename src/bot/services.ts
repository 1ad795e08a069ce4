import type { Downloader } from "../discord/download.ts";
import type { Capacity } from "../flow/capacity.ts";
import type { Clock } from "../flow/clock.ts";
import type { FairQueue } from "../flow/fair-queue.ts";
import type { KeyedQueue } from "../flow/keyed-queue.ts";
import type { Log } from "../host/log.ts";
import type { Storage } from "../storage/storage.ts";
import type { Texts } from "../text/texts.ts";
import type { Limits } from "./limits.ts";
import type { Withdrawals } from "./withdrawals.ts";
import type { ZipQueue } from "./zip-queue.ts";

export interface Services {
  readonly storage: Storage;
  readonly texts: Texts;
  readonly log: Log;
  readonly limits: Limits;
  readonly downloader: Downloader;
  readonly drawQueue: FairQueue;
  readonly zipQueue: ZipQueue;
  /** A member's pictures are downloaded one at a time, which bounds their memory. */
  readonly pictureTurns: KeyedQueue;
  /** The room for files that wait for their answer or are getting it. */
  readonly postedFiles: Capacity;
  readonly withdrawals: Withdrawals;
  readonly clock: Clock;
  readonly stopping: AbortSignal;
}
