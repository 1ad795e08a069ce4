// What can go wrong with the database's file, in words for members and for the host.

import { HostError } from "../host/host-error.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { codeOf } from "./sqlite.ts";

/** The disk let us down. Members are told so, and the cause is for the log. */
export class StorageFailure extends Refusal {
  override readonly name = "StorageFailure";
}

/** A database that this release must not touch. Only the host can sort it out. */
export class UnusableDatabase extends HostError {
  override readonly name = "UnusableDatabase";
}

/** A migration waits, because its copy cannot be made. The cause says why. */
export class NoCopy extends Error {
  override readonly name = "NoCopy";
}

class DamagedDatabase extends UnusableDatabase {}

export const damaged = (path: string): UnusableDatabase =>
  new DamagedDatabase(
    `${path} is damaged, or no database. It was left untouched, and the backups are kept. ` +
      "Stop the bot, rename that file, and copy the newest good backup into its place.",
  );

const FAULTS = {
  replaced: /^SQLITE_READONLY_DBMOVED/,
  damaged: /^SQLITE_(CORRUPT|NOTADB)/,
  locked: /^SQLITE_BUSY/,
  full: /^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT|EFBIG)/,
  readOnly: /^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES|EPERM)/,
  unavailable: /^(SQLITE_CANTOPEN|E[A-Z]+$)/,
};
type Fault = keyof typeof FAULTS;

/** An error that is our own bug has no fault. */
export function faultOf(error: unknown): Fault | undefined {
  if (error instanceof NoCopy) return faultOf(error.cause) ?? "unavailable";
  if (error instanceof UnusableDatabase) return error instanceof DamagedDatabase ? "damaged" : "unavailable";
  return (Object.keys(FAULTS) as Fault[]).find((fault) => FAULTS[fault].test(codeOf(error)));
}

export function storageFailureFor(error: unknown): StorageFailure | undefined {
  const fault = faultOf(error);
  // SQLite's own words for a replaced file are "attempt to write a readonly database".
  const cause =
    fault === "replaced"
      ? new Error("The database was replaced, moved or deleted while the bot was running. Restart the bot.")
      : error;
  return fault && new StorageFailure(phrase(`storage.${fault}`), { cause });
}

/** The sentence for a database that is damaged or locked. Other faults are as likely to lie with a copy of it. */
export function hostErrorFor(error: unknown, path: string): HostError | undefined {
  if (error instanceof HostError) return error;
  const fault = faultOf(error);
  if (fault === "locked") return new HostError(`${path} is locked by another program. Close that, and try again.`);
  return fault === "damaged" ? damaged(path) : undefined;
}
