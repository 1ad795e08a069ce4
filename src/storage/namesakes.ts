import { createHash } from "node:crypto";
import { clip } from "../text/plain.ts";
import { type Draft, LIBRARY_LIMITS, nameKey } from "./entry.ts";

const NUMBERED = / \((\d+)\)$/;

function numbered(name: string, number: number): string {
  const suffix = ` (${number})`;
  return clip(name.replace(NUMBERED, ""), LIBRARY_LIMITS.name - suffix.length) + suffix;
}

const fingerprintOf = ({ kind, bytes }: Draft) => `${kind} ${createHash("sha256").update(bytes).digest("base64")}`;

/** Names new files beside existing ones. It remembers names and fingerprints, and none of the bytes. */
export class Namesakes {
  readonly #takenKeys = new Set<string>();
  /** By fingerprint, each name that the file has: its key, and the 2 of a name like "Wolf (2)". */
  readonly #namesOfFiles = new Map<string, { number: number; key: string }[]>();
  readonly #nextNumbers = new Map<string, number>();

  isTaken(name: string): boolean {
    return this.#takenKeys.has(nameKey(name));
  }

  take(draft: Draft): void {
    const key = nameKey(draft.name);
    const fingerprint = fingerprintOf(draft);
    const names = this.#namesOfFiles.get(fingerprint) ?? [];
    names.push({ key, number: Number(NUMBERED.exec(draft.name)?.[1]) });
    this.#namesOfFiles.set(fingerprint, names);
    this.#takenKeys.add(key);
  }

  /** Whether the same file is there already, under its own name or a numbered one. */
  hasCopyOf(draft: Draft): boolean {
    const ownKey = nameKey(draft.name);
    const names = this.#namesOfFiles.get(fingerprintOf(draft)) ?? [];
    return names.some(
      ({ key, number }) => key === ownKey || (number > 0 && key === nameKey(numbered(draft.name, number))),
    );
  }

  /** The name itself if it is free, and else the name with the next free number. */
  freeName(name: string): string {
    if (!this.isTaken(name)) return name;
    let number = this.#nextNumbers.get(nameKey(name)) ?? 2;
    while (this.isTaken(numbered(name, number))) number++;
    this.#nextNumbers.set(nameKey(name), number);
    return numbered(name, number);
  }
}
