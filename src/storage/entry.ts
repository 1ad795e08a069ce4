import { phrase } from "../text/message.ts";
import { oneLine, withPlainMarks } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";

export const LIBRARY_LIMITS = { entries: 1000, name: 100, tags: 200, notes: 1000 } as const;

export interface Label {
  readonly name: string;
  readonly tags: readonly string[];
  readonly notes: string;
}

export interface Draft extends Label {
  readonly kind: "attack" | "castle" | "garrison";
  /** The number that ties a castle or a garrison to its village, if its file had one. */
  readonly village: string | null;
  /** How many troops or pieces the file holds. */
  readonly size: number;
  readonly bytes: Uint8Array;
  readonly savedBy: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** A castle and a garrison that were saved together share this number. */
  readonly pair: number | null;
  /** The file's path as its zip had it, in base64, if the code page had to be guessed. It is not stored. */
  readonly rawPath?: string;
}

export interface Entry extends Draft {
  /** An id is never used twice, not even by an entry that replaces this one, so an old button cannot hit the wrong entry. */
  readonly id: number;
}

export type Listing = Omit<Entry, "bytes">;

/**
 * A name as it is indexed: the same whatever its letter case, in any script.
 * Going through upper case unites ß with ss and ı with i. It is stored, so changing it takes a migration.
 */
export const storedKey = (text: string) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replaceAll("i\u0307", "i")
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .trim();

/** The form in which names are compared. Older names can differ only in a phone's marks, and then the exact one counts. */
export const nameKey = (text: string) => withPlainMarks(storedKey(text));

/** The thing that a typed name means. */
export const named = <Item>(typed: string, items: readonly Item[], nameOf: (item: Item) => string): Item | undefined =>
  [storedKey, nameKey].map((keyOf) => items.find((item) => keyOf(nameOf(item)) === keyOf(typed))).find(Boolean);

export const isBlank = (name: string) => /^[\s\p{Default_Ignorable_Code_Point}]*$/u.test(name);

export function checkName(typed: string): string {
  const name = oneLine(typed);
  if (isBlank(name) || name.length > LIBRARY_LIMITS.name)
    throw new Refusal(phrase("library.badName", { limit: LIBRARY_LIMITS.name }));
  return name;
}

const longTags = () => new Refusal(phrase("library.longTags", { limit: LIBRARY_LIMITS.tags }));
const longNotes = () => new Refusal(phrase("library.longNotes", { limit: LIBRARY_LIMITS.notes }));

export function checkLabel(typed: { name: string; tags?: string | null; notes?: string | null }): Label {
  // Spaces and repeats are taken out below, so a text may start out longer than its limit, but not endless.
  if ((typed.tags?.length ?? 0) > 2 * LIBRARY_LIMITS.tags) throw longTags();
  if ((typed.notes?.length ?? 0) > 2 * LIBRARY_LIMITS.notes) throw longNotes();
  const typedTags = (typed.tags ?? "")
    .split(/[,，、]/)
    .map(oneLine)
    .filter(Boolean);
  const tags = [...new Map(typedTags.map((tag) => [nameKey(tag), tag])).values()];
  const notes = (typed.notes ?? "")
    .split(/\r\n?|\n/)
    .map(oneLine)
    .join("\n")
    .trim();
  if (tags.join(",").length > LIBRARY_LIMITS.tags) throw longTags();
  if (notes.length > LIBRARY_LIMITS.notes) throw longNotes();
  return { name: checkName(typed.name), tags, notes };
}
