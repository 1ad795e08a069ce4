import type { Library } from "../library/library.ts";
import type { Texts } from "../text/texts.ts";
import type { Clock } from "./clock.ts";
import type { Downloader } from "./download.ts";
import type { DrawQueue } from "./draw-queue.ts";
import type { Limits } from "./limits.ts";
import type { Log } from "./log.ts";
import type { Withdrawals } from "./withdrawals.ts";

/** What all replies share. */
export interface Services {
  readonly library: Library;
  readonly texts: Texts;
  readonly log: Log;
  readonly limits: Limits;
  readonly downloader: Downloader;
  readonly drawQueue: DrawQueue;
  readonly withdrawals: Withdrawals;
  readonly clock: Clock;
  /** Aborted once the bot has been told to stop. */
  readonly stopping: AbortSignal;
}
