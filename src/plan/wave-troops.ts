import type { Unit } from "../cas/model.ts";
import { parseFormation } from "../cas/parse.ts";
import type { Limit, TroopCounts } from "../edit/fit.ts";
import { entriesIn, mayNameTroop, parseTroops, troopNamed } from "../edit/troop-counts.ts";
import { TROOP_TYPES, UNIT_TYPES } from "../game/army.ts";
import { type Count, tally } from "../game/tally.ts";
import { Refusal, refusalOr } from "../text/refusal.ts";
import { anyOf, wordsInAnyLanguage } from "../text/words.ts";
import { PLAN_LIMITS, type WaveDraft } from "./model.ts";

type Army = Pick<WaveDraft, "formation" | "troops">;

const WITH = new RegExp(`(?:^| )${anyOf(wordsInAnyLanguage((words) => words.with))} `, "u");
/** As in "Captain: yes". */
const YES = new RegExp(
  `(?<=: ?)${anyOf(wordsInAnyLanguage(({ yes }) => `${yes}, ✓, ✔, ✅`))}\\ufe0f?(?= \\p{L}| ?$)`,
  "gu",
);
/** To the reader of counts, a troop that comes without one is a share. */
const UNCOUNTED = " 100%";

/** Reads "400 archers, 100 cats", "pikemen with a captain" or "Captain: yes". Gives nothing unless all of it is understood. */
export function readTroops(text: string): TroopCounts | undefined {
  if (text.length > PLAN_LIMITS.troops || text.includes("%") || !mayNameTroop(text)) return undefined;
  const entries = entriesIn(text).flatMap((entry) => entry.split(WITH));
  const counted = entries.map((entry, at) => {
    // "No catapults and captain" may deny both, or only the first.
    const mayBeDenied = entries.slice(0, at).some((earlier) => /^ ?0 /.test(earlier));
    return troopNamed(entry) && !mayBeDenied ? entry + UNCOUNTED : entry.replace(YES, UNCOUNTED);
  });
  const troops = refusalOr(() => parseTroops(counted.join(";")));
  return troops instanceof Refusal ? undefined : troops;
}

const isSome = (limit: Limit | undefined) => !!limit;

/** A list of other troops says that there is no captain. One that only denies other troops says nothing of him. */
export function saysCaptain(text: string): boolean | undefined {
  const troops = readTroops(text) ?? {};
  return "captain" in troops || Object.values(troops).some(isSome) ? isSome(troops.captain) : undefined;
}

/** The troops of a wave's formation or, if it counts them all, those of its pasted row. */
export function troopsOf({ formation, troops }: Army): Count<Unit["type"]>[] {
  if (formation) return tally(UNIT_TYPES, parseFormation(formation.bytes)).filter(({ count }) => count > 0);
  const read = readTroops(troops) ?? {};
  if (Object.values(read).some((limit) => typeof limit !== "number")) return [];
  return TROOP_TYPES.flatMap((type) => (read[type] ? { type, count: Number(read[type]) } : []));
}

export const includesCaptain = (wave: Army) =>
  !!saysCaptain(wave.troops) || troopsOf(wave).some(({ type }) => type === "captain");

/** Pasted troops that name a captain whom the wave does not have are wrong. */
export const troopsUnlessWrong = (troops: string, hasCaptain: boolean) =>
  !hasCaptain && saysCaptain(troops) ? "" : troops;
