import type { Pace } from "../flow/pacer.ts";

export interface Limits {
  /** Posted files that wait for their answer or are getting it. */
  readonly postedFiles: number;
  /** Commands and buttons under way. */
  readonly interactions: number;
  /** The pace of one member's files in one channel. */
  readonly flood: Pace;
  /** How long one try at a download may take. */
  readonly downloadMs: number;
  readonly zipDownloadMs: number;
  /** How long a stop waits for the replies under way. */
  readonly shutdownMs: number;
}

export const DEFAULT_LIMITS: Limits = {
  postedFiles: 500,
  interactions: 500,
  flood: { burst: 10, intervalMs: 2000, longestWaitMs: 60_000 },
  downloadMs: 10_000,
  zipDownloadMs: 60_000,
  shutdownMs: 25_000,
};

/** How much of each kind of work runs at once. That bounds the memory that it takes. */
export const SLOTS = {
  /** One picture is drawn while zlib's thread packs the other. */
  drawing: { ordinary: 2, urgent: 4 },
  zips: { ordinary: 1, urgent: 2 },
} as const;
