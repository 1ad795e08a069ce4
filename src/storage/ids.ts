import { randomInt } from "node:crypto";

/** This stands in for a member's id where there is none, or where it was erased. */
export const NOBODY = "0";

let lastId = 0;

/**
 * Buttons hold ids for years, and a restored backup forgets which were handed out. So an id is not counted up from the
 * database's last, but made of the time in microseconds. Its last digits are random, in case the clock is set back.
 */
export function newId(): number {
  lastId = Math.max(lastId + 1, Date.now() * 1000 + randomInt(1000));
  return lastId;
}
