import { phrase } from "../../text/message.ts";
import { excerpt, forMatching } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import { anyOf, wordsInAnyLanguage } from "../../text/words.ts";
import { readingsOf } from "../durations.ts";
import { PLAN_LIMITS, SPEEDS } from "../model.ts";

const NOTHING = ["", "-", ...wordsInAnyLanguage(({ none }) => none)];

/** An empty field, a dash, or "none". */
export const saysNothing = (typed: string) => NOTHING.includes(forMatching(typed));

/** "Speed" and "card", which add nothing to an "x2" beside them. */
export const CARD_WORDS = wordsInAnyLanguage(({ headings }) => headings.speed);
const MARKED_SPEED = new RegExp(`^\\(?(?:[x×х] ?(\\d+)|(\\d+) ?[x×х])\\)?(?: ${anyOf(CARD_WORDS)})?$`, "u");

/** "x2" or "(2x)" is a speed wherever it stands. */
export const markedSpeedIn = (cell: string) => MARKED_SPEED.exec(forMatching(cell))?.slice(1).find(Boolean);

/** Reads "2", "x2" or "2×". Nothing means no card. */
export function parseSpeed(typed: string): number {
  if (saysNothing(typed)) return 1;
  const number = forMatching(typed)
    .replace(/^[x×х] ?| ?[x×х]$/, "")
    .replace(",", ".");
  const speed = SPEEDS.find((known) => known === Number(number));
  if (!speed) throw new Refusal(phrase("plan.badSpeed", { entry: excerpt(typed) }));
  return speed;
}

/** Reads "20", "+20s" or "1m 30s". Where a letter could be two units, the smaller is meant. */
export function secondsIn(typed: string, language: string, most: number): number | undefined {
  const text = forMatching(typed).replace(/^\+ ?/, "");
  const seconds = /^\d+$/.test(text) ? Number(text) : Math.min(...readingsOf(text, language));
  return seconds <= most ? seconds : undefined;
}

/** A wave's own seconds after the first landing. Nothing means that it has none. Those that it has `already` are never too many. */
export function parseOwnSeconds(typed: string, language: string, already = 0): number | null {
  if (saysNothing(typed)) return null;
  const limit = Math.max(PLAN_LIMITS.ownSeconds, already);
  const seconds = secondsIn(typed, language, limit);
  if (seconds === undefined) throw new Refusal(phrase("plan.badSeconds", { entry: excerpt(typed), limit }));
  return seconds;
}

/** Takes the waves' numbers in their new order: "3 1 2". Those that are left out follow, as they were. */
export function reordered<Wave>(waves: readonly Wave[], typed: string): Wave[] {
  const named = new Set<Wave>();
  for (const entry of forMatching(typed)
    .split(/[\s,;.>→]+/)
    .filter(Boolean)) {
    const wave = /^\d+$/.test(entry) ? waves[Number(entry) - 1] : undefined;
    if (!wave || named.has(wave))
      throw new Refusal(phrase("plan.badOrder", { entry: excerpt(entry), count: waves.length }));
    named.add(wave);
  }
  return [...new Set([...named, ...waves])];
}
