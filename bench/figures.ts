import { encodeFormation } from "../src/cas/attack.ts";
import { pictureOf } from "../test/stand-in/read.ts";
import type { Message } from "../test/stand-in/world.ts";
import { packedArmy } from "../test/support/armies.ts";

let seed = 0;
/** Every file is new, so no cache has seen it. */
export const newFile = (size = 500) => ({
  name: `AttackSetup_Army ${++seed}.cas`,
  bytes: encodeFormation(packedArmy(seed, { size })),
});

export const quantile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
export const median = (values: readonly number[]) => quantile(values, 0.5);
export const pictureSize = (answer?: Message) => (answer && pictureOf(answer)?.bytes.length) ?? Number.NaN;
export const round = (value: number) => Math.round(value * 10) / 10;
