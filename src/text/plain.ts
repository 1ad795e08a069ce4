const BIDI_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

/** A user's text on one line, with nothing in it that could break or reorder the text around it. */
export const oneLine = (text: string) =>
  text
    .replace(BIDI_CONTROLS, "")
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .trim();

/** At most `limit` UTF-16 units, the stricter way to count, and never half a character. */
export const cut = (text: string, limit: number) => text.slice(0, limit).replace(/[\ud800-\udbff]$/, "");

/** Like `cut`, but shows that something is missing. */
export const clip = (text: string, limit: number) => (text.length <= limit ? text : `${cut(text, limit - 1)}…`);

/** Letters that Unicode does not split into a plain one and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = { ł: "l", ø: "o", đ: "d", æ: "ae", œ: "oe", ς: "σ" };

/**
 * For matching what people type: no letter case, no accents, and single spaces.
 * Going through upper case turns "ß" into "ss" and "ı" into "i".
 */
export const forMatching = (text: string) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u0300-\u036f\p{Cf}]/gu, "")
    .replace(/[łøđæœς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/\s+/g, " ")
    .trim();

/** How every search matches: each typed word somewhere in the text, loosely. */
export function hasEveryWord(text: string, typed: string): boolean {
  const words = forMatching(typed).split(/[ ,]+/).filter(Boolean);
  if (words.length === 0) return true;
  const searched = forMatching(text);
  return words.every((word) => searched.includes(word));
}

/** What a user typed, short enough to be quoted back in a message. */
export const excerpt = (typed: string) => clip(oneLine(typed), 40);
