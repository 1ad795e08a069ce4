// Finds every way to read a typed moment that uses all of its text. landing.ts works out which moments those mean.

import { matchAt } from "../../text/words.ts";
import type { Reading } from "./reading.ts";

/** A way to write a part, and all that it can mean. It may turn out to mean nothing, as "25:00" does. */
export type Form = readonly [pattern: RegExp, read: (groups: Groups, locale: string) => Reading[]];
export type Groups = Readonly<Record<string, string | undefined>>;

/** A part cannot end within a word, or within a number such as "14.02.2027". */
const END = "(?:(?<=\\p{L})(?![\\p{L}\\d])|(?<=\\d)(?!\\d|[.:/-]\\d)|(?<![\\p{L}\\d]))";

export const form = (source: string, read: Form[1]): Form => [new RegExp(`(?:${source})${END}`, "uy"), read];

/** What parts two parts: punctuation, a dash that stands alone, or the hyphen of "segunda-feira". */
const BREAK = /(?:[\s,.'@()]|(?<![\d+])-(?!\d)|(?<=\p{L})-)*/uy;

export function readingsIn(text: string, forms: readonly Form[], locale: string): Reading[] {
  const afterBreak = (index: number) => index + (matchAt(BREAK, text, index)?.[0].length ?? 0);
  /** For each place in the text, the readings of all that comes before it. */
  const upTo = new Map([[afterBreak(0), new Map<string, Reading>([["", {}]])]]);
  for (let index = 0; index < text.length; index++) {
    const soFar = upTo.get(index);
    for (const [pattern, read] of soFar ? forms : []) {
      const match = matchAt(pattern, text, index);
      if (!match) continue;
      const end = afterBreak(index + match[0].length);
      const longer = upTo.get(end) ?? new Map<string, Reading>();
      for (const part of read(match.groups ?? {}, locale))
        for (const reading of soFar?.values() ?? []) {
          const joined = { ...reading, ...part };
          if (Object.keys(part).every((key) => !(key in reading))) longer.set(JSON.stringify(joined), joined);
        }
      upTo.set(end, longer);
    }
  }
  return [...(upTo.get(text.length)?.values() ?? [])];
}
