import type { Cas } from "../cas/model.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { type Army, summariseAttack } from "./army.ts";
import { type Fortress, type Guard, summariseCastle, summariseGarrison } from "./defence.ts";
import { type Patch, patchesOf, type Target, targetsOf } from "./targets.ts";

/** All that is known of the files that share one card and one picture. */
export interface Battle {
  readonly army?: Army;
  readonly fortress?: Fortress;
  readonly guard?: Guard;
  readonly targets: readonly Target[];
  readonly patches: readonly Patch[];
}

export function summarise(files: readonly Cas[]): Battle {
  if (new Set(files.map(({ kind }) => kind)).size < files.length) throw new Refusal(phrase("file.sameKind"));
  const attack = files.find((file) => file.kind === "attack");
  const castle = files.find((file) => file.kind === "castle");
  const garrison = files.find((file) => file.kind === "garrison");
  const army = attack && summariseAttack(attack);
  const targets = targetsOf(army?.placed ?? []);
  return {
    army,
    fortress: castle && summariseCastle(castle),
    guard: garrison && summariseGarrison(garrison),
    targets,
    patches: patchesOf(targets),
  };
}

export const warningsOf = ({ army, fortress, guard }: Battle) =>
  [army, fortress, guard].flatMap((part) => part?.warnings ?? []);

export const hasWarning = (battle: Battle) => warningsOf(battle).length > 0;
