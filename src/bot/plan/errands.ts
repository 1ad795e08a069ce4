import type { Chore } from "../../flow/chores.ts";
import type { Place } from "../../plan/model.ts";
import type { Services } from "../services.ts";

/** A chore for a plan. */
export interface Errand extends Omit<Chore, "onFailure"> {
  /** For the log, such as "take down a plan's card". */
  readonly purpose: string;
  readonly place: Place;
  /** If it still fails at that moment, `drop` makes it no longer due. */
  readonly patience?: { readonly until: number; drop(): void };
}

/** A failing errand is logged with its server and channel: once when it begins to fail, and once if it is given up. */
export function choreFor({ purpose, place, patience, run, ...chore }: Errand, { log, clock }: Services): Chore {
  const details = (error: unknown) => ({ server: place.serverId, channel: place.channelId, err: error });
  return {
    ...chore,
    async run() {
      try {
        await run();
      } catch (error) {
        if (!patience || clock.now() < patience.until) throw error;
        patience.drop();
        log.warn(details(error), `Gave up trying to ${purpose}`);
      }
    },
    onFailure(error, count) {
      if (count === 1) log.warn(details(error), `Cannot ${purpose}. That is tried again for a while`);
    },
  };
}
