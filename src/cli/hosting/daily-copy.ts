import type { Clock } from "../../flow/clock.ts";
import { HostError } from "../../host/host-error.ts";
import type { Log } from "../../host/log.ts";
import type { Backups } from "../../storage/backups.ts";

/** A PC is not on all day, so the date is looked at this often, and no hour of the night is waited for. */
const CHECK_MS = 3_600_000;

/** Sees to it that each day has its copy. Gives a function that stops that. */
export function copyEveryDay(backups: Backups, clock: Clock, log: Log): () => void {
  let callOff = () => {};
  const copy = (isFirstCheck: boolean) => {
    const path = backups.copyDaily(clock.now());
    if (path) log.info(`Today's copy of the database is ${path}`);
    const orphans = path || isFirstCheck ? backups.orphans() : [];
    if (orphans.length === 0) return;
    log.error(
      `The database is new, but these older copies in ${backups.folder} hold data: ${orphans.join(", ")}. ` +
        "They are kept until you restore one, or move them out of that folder.",
    );
  };
  const check = (isFirstCheck = false) => {
    callOff = clock.after(CHECK_MS, check);
    try {
      copy(isFirstCheck);
    } catch (error) {
      const failure = `Cannot make today's copy in ${backups.folder}. It is tried again in an hour.`;
      if (error instanceof HostError) log.error(`${failure} ${error.message}`);
      else log.error({ err: error }, failure);
    }
  };
  check(true);
  return () => callOff();
}
