import { crc32 } from "node:zlib";
import type { PlanChange } from "../../src/plan/change.ts";

/** Stands, in a button's id, for the waves that a question named. */
export function consentTo(changes: readonly PlanChange[]): string {
  const named = changes.flatMap(({ concerns }) => concerns.map(({ wave, kind }) => `${wave.id} ${kind}`));
  return crc32(named.sort().join()).toString(36);
}

/** Time passes between a question and its answer. If other waves are concerned by then, the member is asked again. */
export const needsAsking = (changes: readonly PlanChange[], consent: string | undefined) =>
  changes.some(({ concerns }) => concerns.length > 0) && consent !== consentTo(changes);
