import { ParseError } from "../cas/parse-error.ts";
import { DIGITS, parseDesign, SEPARATOR, unwrapped } from "./design-string.ts";

const HAS_KEEP = /^[1-9][^Z]*Z[^Z]*Z[^Z]*emm/;
/** Hardly any other text has so many pairs of characters in rising order. */
const TELLING_PAIRS = 12;
/** What a sentence is made of, and a piece of a design seldom is. */
const WORD = /^(?:\p{Lu}?\p{Ll}*\p{P}*|.*\P{ASCII}.*)$/u;

function isSorted(section: string): boolean {
  const places = (section.match(/../g) ?? []).map(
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

/** Whether a text is nothing but a design, even one that is cut short or damaged. Talk, with a design in it or not, is not. */
export function looksLikeDesign(text: string): boolean {
  const bare = unwrapped(text);
  if (!/^[1-9]/.test(bare)) return false;
  const chunks = bare.split(/\s+/);
  const design = chunks.join("");
  const [wood = "", stone = "", , ...rest] = design.slice(1).split(SEPARATOR);
  const beginsSorted = [wood, wood.slice(1), stone].some(
    (list) => list.length >= 2 * TELLING_PAIRS && isSorted(list.slice(0, 2 * TELLING_PAIRS)),
  );
  if (!HAS_KEEP.test(design) && !(beginsSorted && /^[0-9a-zA-Z]+$/.test(design))) return false;
  if (!chunks.slice(1).some((chunk) => WORD.test(chunk))) return true;
  // Words after a design could pass for more pieces, but not in the Designer's order.
  return isReadable(design) && rest.every(isSorted);
}
