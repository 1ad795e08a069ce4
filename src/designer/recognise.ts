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

/** Whether a text is nothing but a design, even one that is cut short or damaged. Talk, with a design in it or not, is not. */
export function looksLikeDesign(text: string): boolean {
  const bare = unwrapped(text);
  if (!/^[1-9]/.test(bare)) return false;
  const chunks = bare.split(/\s+/);
  const design = chunks.join("");
  if (!HAS_KEEP.test(design) && !beginsLikeDesign(design)) return false;

  const [{ length: width } = "", ...others] = chunks;
  const isWrapped =
    others.length > 1 &&
    others.every(({ length }, at) => length === width || (at === others.length - 1 && length < width));
  if (others.length === 0 || isWrapped) return true;
  // Words after a whole design could pass for more pieces.
  const words = chunks.length - 1 - chunks.findLastIndex(({ length }) => length > LONGEST_WORD);
  for (let dropped = 1; dropped <= Math.min(words, others.length, LONGEST_WORD); dropped++) {
    if (isReadable(chunks.slice(0, -dropped).join(""))) return false;
  }
  return isReadable(design) || (words <= 1 && chunks.slice(0, -1).every(({ length }) => length > LONGEST_WORD));
}

/** For a text that was handed over as a design, where less will do. Words after it would break the Designer's order. */
export function mayBeDesign(text: string): boolean {
  const design = unwrapped(text).replace(/\s/g, "");
  if (!/^[1-9][0-9a-zA-Y]*Z[0-9a-zA-Z]*$/.test(design)) return false;
  return !isReadable(design) || design.split(SEPARATOR).slice(3, 5).every(isSorted);
}
