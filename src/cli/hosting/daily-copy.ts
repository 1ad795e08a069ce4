import type { Clock } from "../../flow/clock.ts";
import type { Log } from "../../host/log.ts";
import type { Backups } from "../../storage/backups.ts";

/** A PC is not on all day, so the date is looked at this often, and no hour of the night is waited for. */
const CHECK_MS = 3_600_000;

/** Sees to it that each day has its copy. Gives a function that stops that, and waits for a copy under way. */
export function copyEveryDay(backups: Backups, clock: Clock, log: Log): () => Promise<void> {
  let callOff = () => {};
  let copying: Promise<void>;
  const check = () => {
    callOff = clock.after(CHECK_MS, check);
    copying = backups.copyDaily(clock.now()).then(
      (path) => void (path && log.info(`Today's copy of the database is ${path}`)),
      (error) =>
        log.error({ err: error }, `Cannot make today's copy in ${backups.folder}. It is tried again in an hour.`),
    );
  };
  check();
  return () => {
    callOff();
    return copying;
  };
}
