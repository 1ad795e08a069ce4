import type { Edit, Edited } from "./edit.ts";
import { combine, type Move, type MoveName, moveOf } from "./move.ts";
import { hasNewOrders } from "./retime.ts";

/** The suffixes, by quarter turns. They have hyphens, because Discord rewrites spaces and drops brackets. */
const TURNED = ["", "-rot90", "-rot180", "-rot270"];
const MIRRORED = ["-mirrored", "-rot90-mirrored", "-flipped", "-rot270-mirrored"];
const RETIMED = "-retimed";
const MOVES_BY_ENDING: Readonly<Record<string, MoveName>> = {
  rot90: "90",
  rot180: "180",
  rot270: "270",
  mirrored: "left-right",
  flipped: "top-bottom",
};
const EDITED = new RegExp(`^(.*?)(${[...MIRRORED, ...TURNED].join("|")})(${RETIMED})?(-fit\\d+)?$`, "s");

function moveNamed(suffix: string): Move {
  const mirrored = MIRRORED.includes(suffix);
  return { quarterTurns: (mirrored ? MIRRORED : TURNED).indexOf(suffix), mirrored };
}

/** Names the sum of all edits, so "Wolf-rot90" turned again is "Wolf-rot180" and a name never keeps growing. */
export function editedName(name: string, edit: Edit, { losses, captains }: Partial<Edited> = {}): string {
  const [, base = name, suffix = "", retimed = "", fitted = ""] = EDITED.exec(name) ?? [];
  const { quarterTurns, mirrored } = combine(moveNamed(suffix), moveOf(edit.moves));
  const moveSuffix = (mirrored ? MIRRORED : TURNED)[quarterTurns];
  const timingSuffix = captains?.some(hasNewOrders) ? RETIMED : retimed;
  const fitSuffix = losses?.counts.length ? `-fit${losses.size}` : fitted;
  return `${base}${moveSuffix}${timingSuffix}${fitSuffix}`;
}

/** A name without its endings, and the edits that those stand for. */
export function editsIn(name: string) {
  const [, base = name, suffix = "", retimed, fitted] = EDITED.exec(name) ?? [];
  const moves = suffix.split("-").flatMap((ending) => MOVES_BY_ENDING[ending] ?? []);
  return { base, endings: name.slice(base.length), moves, isRetimed: !!retimed, size: Number(fitted?.slice(4)) };
}

/** Whether a fit has taken troops out of the file of this name. */
export const isFitted = (name: string) => /-fit\d+$/.test(name);
