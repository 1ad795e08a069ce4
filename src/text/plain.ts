const BIDI_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

/** A user's text on one line, with nothing in it that could break or reorder the text around it. */
export const oneLine = (text: string) =>
  text
    .replace(BIDI_CONTROLS, "")
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .trim();

/** Keeps at most `limit` UTF-16 units, the stricter way to count, and never half a character. */
export const cut = (text: string, limit: number) => text.slice(0, limit).replace(/[\ud800-\udbff]$/, "");

/** Works like `cut`, but shows that something is missing. */
export const clip = (text: string, limit: number) => (text.length <= limit ? text : `${cut(text, limit - 1)}…`);

/** Letters that Unicode does not split into a plain one and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = { ł: "l", ø: "o", đ: "d", æ: "ae", œ: "oe", ς: "σ" };

/** Takes back the quotes and dashes that a phone puts in for the typed ones. An iPhone makes "—" of "--". */
export const withPlainMarks = (text: string) =>
  text
    .replace(/[‘’‚‛ʼ′‹›]/g, "'")
    .replace(/[“”„‟«»]/g, '"')
    .replace(/--|[‐-―−]/g, "-");

/**
 * Drops letter case, accents, a phone's marks and extra spaces, for matching what people type. Going through upper case turns "ß" into
 * "ss" and "ı" into "i".
 */
export const forMatching = (text: string) =>
  withPlainMarks(text.normalize("NFKD"))
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u0300-\u036f\p{Cf}]/gu, "")
    .replace(/[łøđæœς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/\s+/g, " ")
    .trim();

/** German without its own keys writes "ö" as "oe". */
const withUmlautsSpelled = (text: string) => text.normalize("NFKD").replace(/([aou])\u0308/gi, "$1e");

/** How every search matches: each typed word is somewhere in the text, whatever the accents and apostrophes. */
export function hasEveryWord(text: string, typed: string): boolean {
  const formsOf = (words: string) =>
    [words, withUmlautsSpelled(words)].map((form) => forMatching(form.replaceAll("´", "'")).replace(/['`]/g, ""));
  const words = typed
    .replaceAll("´", "'")
    .normalize("NFKC")
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return true;
  const searched = formsOf(text).join("\n");
  return words.every((word) => formsOf(word).some((form) => searched.includes(form)));
}

const NAME_ORDER = new Intl.Collator("en", { numeric: true });

/** The order of every list, in which "Lair 2" comes before "Lair 10". */
export const byName = (a: { readonly name: string }, b: { readonly name: string }) =>
  NAME_ORDER.compare(a.name, b.name);

/** What a user typed, short enough to be quoted back in a message. */
export const excerpt = (typed: string) => clip(oneLine(typed), 40);
