import { type Edit, type Edited, moveOf } from "./edit.ts";
import { combine, type Move } from "./move.ts";

/** Hyphens, because Discord rewrites spaces and drops brackets. Indexed by quarter turns. */
const TURNED = ["", "-rot90", "-rot180", "-rot270"];
const MIRRORED = ["-mirrored", "-rot90-mirrored", "-flipped", "-rot270-mirrored"];
const RETIMED = "-retimed";
const EDITED = new RegExp(`^(.*?)(${[...MIRRORED, ...TURNED].join("|")})(${RETIMED})?(-fit\\d+)?$`, "s");

function moveNamed(suffix: string): Move {
  const mirrored = MIRRORED.includes(suffix);
  return { quarterTurns: (mirrored ? MIRRORED : TURNED).indexOf(suffix), mirrored };
}

/** Names the sum of all edits, so "Wolf-rot90" turned again is "Wolf-rot180" and a name never keeps growing. */
export function editedName(name: string, edit: Edit, { losses, isRetimed }: Partial<Edited> = {}): string {
  const [, base = name, suffix = "", retimed = "", fitted = ""] = EDITED.exec(name) ?? [];
  const { quarterTurns, mirrored } = combine(moveNamed(suffix), moveOf(edit));
  const moveSuffix = (mirrored ? MIRRORED : TURNED)[quarterTurns];
  const timingSuffix = isRetimed ? RETIMED : retimed;
  const fitSuffix = losses?.counts.length ? `-fit${losses.size}` : fitted;
  return `${base}${moveSuffix}${timingSuffix}${fitSuffix}`;
}

/** Whether a fit has taken troops out of the file of this name. */
export const isFitted = (name: string) => /-fit\d+$/.test(name);
