import type { Wave } from "./model.ts";
import { launchOf } from "./states.ts";

const isSameFormation = ({ formation: a }: Wave, { formation: b }: Wave) =>
  a === b ||
  (a?.name === b?.name && a?.bytes.length === b?.bytes.length && !!a?.bytes.every((byte, at) => byte === b?.bytes[at]));

/** All of a wave that matters to its sender, and how to tell that it is unchanged. */
const IS_SAME = {
  launch: (a, b) => launchOf(a) === launchOf(b),
  landing: (a, b) => a.landAt === b.landAt,
  lateness: (a, b) => a.isTooLate === b.isTooLate,
  march: (a, b) => a.march === b.march,
  speed: (a, b) => a.speed === b.speed,
  captain: (a, b) => a.hasCaptain === b.hasCaptain,
  formation: isSameFormation,
  troops: (a, b) => a.troops === b.troops,
  name: (a, b) => a.name === b.name,
  member: (a, b) => a.memberId === b.memberId,
} satisfies Record<string, (a: Wave, b: Wave) => boolean>;

export type Difference = keyof typeof IS_SAME;

export const differences = (a: Wave, b: Wave) =>
  (Object.keys(IS_SAME) as Difference[]).filter((aspect) => !IS_SAME[aspect](a, b));
