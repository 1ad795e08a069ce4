import { ParseError } from "../cas/parse-error.ts";
import { DIGITS, parseDesign, SEPARATOR, unwrapped } from "./design-string.ts";

const HAS_KEEP = /^[1-9][^Z]*Z[^Z]*Z[^Z]*emm/;
/** Hardly any other text has so many pairs of characters in rising order. */
const TELLING_PAIRS = 12;
/** A run of characters that is longer is no word. */
const LONGEST_WORD = 16;

function isSorted(list: string): boolean {
  const places = (list.match(/../g) ?? []).map(
    (pair) => DIGITS.indexOf(pair.charAt(0)) * DIGITS.length + DIGITS.indexOf(pair.charAt(1)),
  );
  return places.every((place, at) => place > (places[at - 1] ?? -1));
}

function isReadable(design: string): boolean {
  try {
    parseDesign(design);
    return true;
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}

function beginsLikeDesign(design: string): boolean {
  const [wood = "", stone = ""] = design.slice(1).split(SEPARATOR);
  const isTelling = (list: string) => list.length >= 2 * TELLING_PAIRS && isSorted(list.slice(0, 2 * TELLING_PAIRS));
  return /^\d+[a-zA-Z][0-9a-zA-Z]*$/.test(design) && [wood, wood.slice(1), stone].some(isTelling);
}

/** The Designer sorts its last two lists, so words that were taken for more pieces show. */
const isWhole = (design: string) => design.split(SEPARATOR).slice(3, 5).every(isSorted) && isReadable(design);

/** Letters and digits with nothing but punctuation between them and the next space. */
const WORD = /(?<![0-9a-zA-Z])[0-9a-zA-Z]+(?=[^0-9a-zA-Z\s]*(?:\s|$))/g;
/** "nice", "Nice" and "OK", but not "9a" or "aB". */
const PLAIN_WORD = /^(?:[A-Z]?[a-z]+|[A-Z]+)$/;
/** Each try reads a whole design, so a text gets only so many. */
const MOST_TRIES = 3;

/** The first whole design in a text, whatever is said around it. It may be wrapped over several lines. */
function wholeDesignIn(text: string): string | undefined {
  const words = text.match(WORD) ?? [];
  const starts = [...words.keys()].filter((at) => /^[1-3](?:.*Z|.{16})/.test(words[at] ?? ""));
  for (const start of starts.slice(0, MOST_TRIES)) {
    let end = start + 1;
    while ((words[end]?.length ?? 0) > LONGEST_WORD && !PLAIN_WORD.test(words[end] ?? "")) end++;
    const lines = words.slice(start, end).join("");
    const next = words[end] ?? "";
    const isWrapped = end > start + 1 && words[end - 1]?.length === words[end - 2]?.length;
    if (next && (isWrapped || !PLAIN_WORD.test(next)) && isWhole(lines + next)) return lines + next;
    if (isReadable(lines)) return lines;
  }
  return undefined;
}

/**
 * The design in a text: a whole one, even amid talk, or a text that is nothing but a design, even a damaged one.
 * Talk alone has none.
 */
export function designTextIn(text: string): string | undefined {
  const bare = unwrapped(text);
  const chunks = bare.split(/\s+/);
  const joined = chunks.join("");
  const isDesignLike = /^[1-9]/.test(bare) && (HAS_KEEP.test(joined) || beginsLikeDesign(joined));
  const width = chunks[0]?.length ?? 0;
  const isEvenlyWrapped =
    chunks.length > 2 &&
    chunks.slice(0, -1).every(({ length }) => length === width) &&
    (chunks.at(-1)?.length ?? 0) <= width;
  if (isDesignLike && (chunks.length === 1 || isEvenlyWrapped)) return joined;

  const hasNoTalk = chunks.slice(0, -1).every(({ length }) => length > LONGEST_WORD);
  return wholeDesignIn(bare) ?? (isDesignLike && (hasNoTalk || isWhole(joined)) ? joined : undefined);
}

/** This test is looser, for a text that was handed over as a design. */
export const mayBeDesign = (text: string) =>
  /^[1-9][0-9a-zA-Y]*Z[0-9a-zA-Z]*$/.test(unwrapped(text).replace(/\s/g, ""));
