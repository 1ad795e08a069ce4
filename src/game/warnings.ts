import { canAim } from "../cas/attack.ts";
import { type Attack, type Cas, recordsOf, type Unit } from "../cas/model.ts";
import type { FlawCode } from "./castle-rules.ts";
import { type Deployment, DROP_REASONS, type DropReason } from "./deploy.ts";
import { CASTLE_AREA, contains } from "./field.ts";
import { type Hold, isValidTimer, MOST_CAPTAINS } from "./tactics.ts";

export type WarningCode =
  | DropReason
  | FlawCode
  | "noTarget"
  | "targetOutside"
  | "delayOverlap"
  | "catapultsOnly"
  | "tooManyCaptains"
  | "oddTimer"
  | "unknownCodes"
  | "trailingBytes";

export interface Warning {
  readonly code: WarningCode;
  /** How many units, records or bytes the warning concerns. */
  readonly count: number;
}

const found = (counts: readonly (readonly [WarningCode, number])[]): Warning[] =>
  counts.filter(([, count]) => count > 0).map(([code, count]) => ({ code, count }));

export function fileWarnings(cas: Cas): Warning[] {
  return found([
    ["unknownCodes", recordsOf(cas).filter((record) => "code" in record).length],
    ["trailingBytes", cas.trailingBytes],
  ]);
}

export function attackWarnings(attack: Attack, { placed, dropped }: Deployment, holds: ReadonlyMap<Unit, Hold>) {
  const shooters = placed.filter(canAim);
  const captains = placed.filter(({ type }) => type === "captain").length;
  return [
    ...found([
      ...DROP_REASONS.map((code) => [code, dropped.filter(({ reason }) => reason === code).length] as const),
      ["noTarget", shooters.filter(({ target }) => !target).length],
      ["targetOutside", shooters.filter(({ target }) => target && !contains(CASTLE_AREA, target)).length],
      ["delayOverlap", [...holds.values()].filter(({ contested }) => contested).length],
      ["catapultsOnly", placed.every(({ type }) => type === "catapult") ? placed.length : 0],
      ["tooManyCaptains", captains > MOST_CAPTAINS ? captains : 0],
      ["oddTimer", placed.filter((unit) => unit.type === "captain" && !isValidTimer(unit.waitTime)).length],
    ]),
    ...fileWarnings(attack),
  ];
}
