import { crc32 } from "node:zlib";
import type { PlanChange, WaveChange } from "../../src/plan/change-model.ts";
import type { Wave } from "../../src/plan/model.ts";
import { launchOf, stateOf } from "../../src/plan/states.ts";
import { shownIn } from "../../src/plan/telling.ts";

const checksumOf = (shown: unknown) => crc32(JSON.stringify(shown)).toString(36);

/**
 * A checksum of all that a question showed, for its button's id. If the change would do anything else by the time of
 * the answer, the member is asked again.
 */
export function consentTo(change: PlanChange): string {
  const { before, clock } = change;
  const timesOf = (wave: Wave) => [launchOf(wave), wave.march, wave.speed];
  // A new wave gets another id each time that the change is worked out.
  const shown = ({ wave, was, isRemoved, differences, harms }: WaveChange) => [
    was && [was.id, ...timesOf(was), stateOf(was, before, clock.now)],
    isRemoved || timesOf(wave),
    differences,
    harms,
  ];
  return checksumOf(shownIn(change).map(shown));
}

export const consentToWaves = (waves: readonly Wave[]) => checksumOf(waves.map(({ id }) => id));
