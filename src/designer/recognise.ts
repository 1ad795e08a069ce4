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
/** "nice", "Nice", "OK", "v2", "2nd" and a number, such as the id in a mention, but not "9a" or "aB". */
const PLAIN_WORD = /^(?:[A-Z]?[a-z]+|[A-Z]+|[vV]\d|\d+(?:st|nd|rd|th)?)$/;
/** A short label such as "2b:", or a comma with no space after it. */
const BETWEEN_DESIGNS = /\s\w{1,8}:|[,;](?=[1-3])/g;
/** Each try reads a whole design, so only so many may fail in a text. */
const MOST_FAILED_TRIES = 3;
/** As many as a post can have pictures. */
export const MOST_DESIGNS = 10;

const mayBegin = (word = "") => /^[1-3](?!\d*$)(?:.*Z|.{16})/.test(word);
const looksLikeDesign = (text: string) => /^[1-9]/.test(text) && (HAS_KEEP.test(text) || beginsLikeDesign(text));

/**
 * The design that begins with this word, and the word after it. It may be wrapped over several lines. Those are told
 * by their lengths, since reading the design anew at each would take seconds.
 */
function designAt(words: readonly string[], start: number): { design: string; end: number } | undefined {
  const upTo = (end: number) => ({ design: words.slice(start, end).join(""), end });
  const lengthAt = (at: number) => words[at]?.length ?? 0;
  const isLine = (at: number) =>
    lengthAt(at) > LONGEST_WORD && (lengthAt(at) === lengthAt(at - 1) || !PLAIN_WORD.test(words[at] ?? ""));
  const mayEndAt = (end: number) =>
    end === start + 1
      ? isReadable(upTo(end).design) && !isWhole(upTo(end + 1).design)
      : lengthAt(end - 1) < lengthAt(end - 2);
  let end = start + 1;
  while (isLine(end) && !(mayBegin(words[end]) && mayEndAt(end))) end++;

  const next = words[end] ?? "";
  const isWrapped = end > start + 1 && lengthAt(end - 1) === lengthAt(end - 2);
  const isComplete = isReadable(upTo(end).design);
  const mayBeLastLine = next && (isWrapped || !isComplete || !PLAIN_WORD.test(next));
  if (mayBeLastLine && isWhole(upTo(end + 1).design)) return upTo(end + 1);
  return isComplete ? upTo(end) : undefined;
}

/** The whole designs in a text, whatever is said around them. Beside those, a damaged one counts too. */
function designsAmidTalk(text: string): string[] {
  const words = text.replace(BETWEEN_DESIGNS, " and ").match(WORD) ?? [];
  const found: string[] = [];
  let failedTries = 0;
  for (let at = 0; at < words.length && failedTries < MOST_FAILED_TRIES && found.length <= MOST_DESIGNS; at++) {
    const word = words[at] ?? "";
    if (!mayBegin(word)) continue;
    const whole = designAt(words, at);
    if (whole) at = whole.end - 1;
    else failedTries++;
    if (whole || looksLikeDesign(word)) found.push(whole?.design ?? word);
  }
  return found.some(isReadable) ? found : [];
}

/**
 * The designs in a text: whole ones, even amid talk, or a text that is nothing but a design, even a damaged one.
 * Talk alone has none. The search ends at one more than `MOST_DESIGNS`.
 */
export function designTextsIn(text: string): string[] {
  const bare = unwrapped(text);
  const found = designsAmidTalk(bare);
  if (found.length > 1) return found;

  const chunks = bare.split(/\s+/);
  const joined = chunks.join("");
  if (!looksLikeDesign(joined)) return found;
  const width = chunks[0]?.length ?? 0;
  const isEvenlyWrapped =
    chunks.length > 2 &&
    chunks.slice(0, -1).every(({ length }) => length === width) &&
    (chunks.at(-1)?.length ?? 0) <= width;
  if (chunks.length === 1 || isEvenlyWrapped) return [joined];

  const hasNoTalk = chunks.slice(0, -1).every(({ length }) => length > LONGEST_WORD);
  return found.length === 0 && (hasNoTalk || isWhole(joined)) ? [joined] : found;
}

/** This test is looser, for a text that was handed over as a design. */
export const mayBeDesign = (text: string) =>
  /^[1-9][0-9a-zA-Y]*Z[0-9a-zA-Z]*$/.test(unwrapped(text).replace(/\s/g, ""));
