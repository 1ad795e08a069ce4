import { encodeFormation } from "../cas/attack.ts";
import type { Unit } from "../cas/model.ts";
import type { NamedFile } from "../cas/named-file.ts";
import { requireAttack } from "../cas/parse.ts";
import { TROOP_TYPES, UNIT_TYPES } from "../game/army.ts";
import { deploy } from "../game/deploy.ts";
import { captainsByTime, delayHolds } from "../game/tactics.ts";
import { type Count, tally } from "../game/tally.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { type Fit, fit } from "./fit.ts";
import { type MoveName, moveOf } from "./move.ts";
import { type CaptainChange, type NumberedCaptain, type Retiming, retime } from "./retime.ts";
import { turn } from "./turn.ts";

/** An edit's parts are applied in the order of its fields. */
export interface Edit {
  readonly retiming?: Retiming;
  readonly fit?: Fit;
  /** The moves are combined into one, so that no catapult is nudged twice. */
  readonly moves?: readonly MoveName[];
}

export interface Losses {
  readonly size: number;
  readonly counts: readonly Count<Unit["type"]>[];
  /** The captains have the numbers that they had on the card. */
  readonly captains: readonly NumberedCaptain[];
  /** The types that the player's counts did not name, and that lost nothing. */
  readonly keptWhole: readonly Count<Unit["type"]>[];
  readonly heldBefore: number;
  readonly heldNow: number;
}

export interface Edited {
  readonly bytes: Uint8Array;
  readonly losses: Losses | undefined;
  /** What a retiming made of each captain. */
  readonly captains: readonly CaptainChange[];
  /** How many catapults had no exact place, and went to the nearest free one. */
  readonly nudged: number;
  /** How many units Delay now holds for a different time. */
  readonly holdsChanged: number;
}

/** Retimes, fits and turns an attack file. Bytes after its last record are kept. */
export function editAttack({ bytes: original, cas }: NamedFile, edit: Edit): Edited {
  const attack = requireAttack(cas);
  const { units: retimed, captains } = edit.retiming
    ? retime(attack.units, edit.retiming)
    : { ...attack, captains: [] };
  const fitted = edit.fit ? fit(retimed, edit.fit) : retimed;
  if (fitted.length === 0 && attack.units.length > 0) throw new Refusal(phrase("fit.nothingLeft"));
  const { units, nudged } = turn(fitted, moveOf(edit.moves));

  const before = delayHolds(deploy(retimed).placed);
  const after = delayHolds(deploy(units).placed);
  const isHeldOtherwise = (was: Unit, index: number) => {
    const earlier = before.get(was);
    const later = after.get(units[index] as Unit);
    // Troops that Delay no longer holds after a fit are reported in `losses` instead.
    if (edit.fit && !later) return false;
    return earlier?.by.waitTime !== later?.by.waitTime;
  };
  const trailing = original.subarray(original.length - attack.trailingBytes);
  return {
    bytes: Uint8Array.from([...encodeFormation(units), ...trailing]),
    losses: edit.fit && {
      ...takenOut(retimed, new Set(fitted)),
      keptWhole: keptWhole(retimed, fitted, edit.fit),
      size: units.length,
      heldBefore: before.size,
      heldNow: after.size,
    },
    captains,
    nudged,
    holdsChanged: fitted.filter(isHeldOtherwise).length,
  };
}

function keptWhole(before: readonly Unit[], after: readonly Unit[], { troops = {} }: Fit): Count<Unit["type"]>[] {
  if (Object.keys(troops).length === 0) return [];
  const unnamed = TROOP_TYPES.filter((type) => troops[type] === undefined);
  const left = tally<Unit["type"]>(unnamed, after);
  return tally<Unit["type"]>(unnamed, before).filter(({ count }, at) => count > 0 && count === left[at]?.count);
}

const takenOut = (units: readonly Unit[], kept: ReadonlySet<Unit>) => ({
  counts: tally(
    UNIT_TYPES,
    units.filter((unit) => !kept.has(unit)),
  ).filter(({ count }) => count > 0),
  captains: captainsByTime(units).flatMap((captain, index) =>
    kept.has(captain) ? [] : [{ number: index + 1, captain }],
  ),
});
