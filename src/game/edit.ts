import { encodeFormation } from "../cas/attack.ts";
import type { NamedFile } from "../cas/named-file.ts";
import { requireAttack } from "../cas/parse.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { combine, MOVES, type Move, type MoveName, STAY } from "./move.ts";
import { type Retiming, retime } from "./timers.ts";
import { turn } from "./turn.ts";

export interface Edit {
  /** Made one after the other, but as a single move, so that no catapult is nudged twice. */
  readonly moves?: readonly MoveName[];
  readonly retiming?: Retiming;
}

export interface Edited {
  readonly bytes: Uint8Array;
  /** What was done, and any side effect that the player should know of. */
  readonly notes: readonly Phrase[];
}

export const moveOf = ({ moves = [] }: Edit): Move => moves.map((name) => MOVES[name]).reduce(combine, STAY);

/** Retimes and turns an attack file. Bytes after its last record are kept. */
export function editAttack({ bytes: original, cas }: NamedFile, edit: Edit): Edited {
  const attack = requireAttack(cas);
  const { units, nudged, holdsChanged } = turn(
    edit.retiming ? retime(attack.units, edit.retiming) : attack.units,
    moveOf(edit),
  );
  const trailing = original.subarray(original.length - attack.trailingBytes);
  return {
    bytes: Uint8Array.from([...encodeFormation(units), ...trailing]),
    notes: [
      ...(edit.moves ?? []).map((name) => phrase(`edit.move.${name}`)),
      ...(edit.retiming ? [phrase("edit.retimed")] : []),
      ...(nudged > 0 ? [phrase("edit.nudged", { count: nudged })] : []),
      ...(holdsChanged > 0 ? [phrase("edit.holdsChanged", { count: holdsChanged })] : []),
    ],
  };
}
