import type { Unit } from "../cas/model.ts";
import { parseFormation } from "../cas/parse.ts";
import { mayNameTroop, parseTroops } from "../edit/troop-counts.ts";
import { TROOP_TYPES, UNIT_TYPES } from "../game/army.ts";
import { type Count, tally } from "../game/tally.ts";
import { Refusal, refusalOr } from "../text/refusal.ts";
import { PLAN_LIMITS, type WaveDraft } from "./model.ts";
import { saysCaptain } from "./remarks.ts";

/** The troops of a wave's formation, or those that its pasted row names. */
export function troopsOf({ formation, troops }: Pick<WaveDraft, "formation" | "troops">): Count<Unit["type"]>[] {
  if (formation) return tally(UNIT_TYPES, parseFormation(formation.bytes)).filter(({ count }) => count > 0);
  return troopsNamedIn(troops);
}

export const includesCaptain = (wave: Pick<WaveDraft, "formation" | "troops">) =>
  saysCaptain(wave.troops) || troopsOf(wave).some(({ type }) => type === "captain");

/** Gives nothing if the text is anything but a list of troops. */
export function troopsNamedIn(troops: string): Count<Unit["type"]>[] {
  if (troops.length > PLAN_LIMITS.troops || !mayNameTroop(troops)) return [];
  const limits = refusalOr(() => parseTroops(troops));
  if (limits instanceof Refusal) return [];
  return TROOP_TYPES.flatMap((type) => {
    const count = limits[type];
    return typeof count === "number" && count > 0 ? [{ type, count }] : [];
  });
}
