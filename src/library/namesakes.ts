import { createHash } from "node:crypto";
import { clip } from "../text/plain.ts";
import { type Draft, fold, LIBRARY_LIMITS } from "./entry.ts";

export type Placing =
  /** `name` differs from the draft's if that was another file's. */
  | { readonly outcome: "added"; readonly name: string }
  /** The same file is there under its own name, or a numbered one. */
  | { readonly outcome: "identical" };

const NUMBERED = / \((\d+)\)$/;

function numbered(name: string, number: number): string {
  const suffix = ` (${number})`;
  return clip(name.replace(NUMBERED, ""), LIBRARY_LIMITS.name - suffix.length) + suffix;
}

const fingerprintOf = ({ kind, bytes }: Draft) => `${kind} ${createHash("sha256").update(bytes).digest("base64")}`;

/** Names new files beside existing ones: a different file under a taken name gets the next free number. */
export function placeNamesakes(existing: readonly Draft[], drafts: readonly Draft[]): Placing[] {
  const taken = new Set<string>();
  const namesByFile = new Map<string, string[]>();
  const take = (draft: Draft, name: string): Placing => {
    const fingerprint = fingerprintOf(draft);
    taken.add(fold(name));
    namesByFile.set(fingerprint, [...(namesByFile.get(fingerprint) ?? []), name]);
    return { outcome: "added", name };
  };
  for (const entry of existing) take(entry, entry.name);

  const nextNumbers = new Map<string, number>();
  const renumber = (draft: Draft): Placing => {
    const isItsName = (name: string) =>
      [draft.name, numbered(draft.name, Number(NUMBERED.exec(name)?.[1]))].some((own) => fold(own) === fold(name));
    if (namesByFile.get(fingerprintOf(draft))?.some(isItsName)) return { outcome: "identical" };
    let number = nextNumbers.get(fold(draft.name)) ?? 2;
    while (taken.has(fold(numbered(draft.name, number)))) number++;
    nextNumbers.set(fold(draft.name), number);
    return take(draft, numbered(draft.name, number));
  };

  // Those whose own name is free go first, or "Wolf (2)" could lose it to a second "Wolf".
  return drafts
    .map((draft) => ({ draft, placing: taken.has(fold(draft.name)) ? undefined : take(draft, draft.name) }))
    .map(({ draft, placing }) => placing ?? renumber(draft));
}
