import { formationName, GAME_PREFIXES, villageNumber } from "../cas/file-name.ts";
import { recordsOf } from "../cas/model.ts";
import type { NamedFile } from "../cas/named-file.ts";
import { parseCas } from "../cas/parse.ts";
import type { Draft, Label } from "../storage/entry.ts";

export const draftOf = (
  { name, bytes, cas }: NamedFile,
  label: Label,
  savedBy: string,
  pair: number | null = null,
): Draft => ({
  ...label,
  kind: cas.kind,
  village: villageNumber(cas.kind, name) ?? null,
  size: recordsOf(cas).length,
  bytes,
  savedBy,
  savedAt: Date.now(),
  pair: cas.kind === "attack" ? null : pair,
});

/** A castle or a garrison keeps its village's number as its file name, or the game would not find it. */
export const fileNameOf = ({ kind, village, name }: Draft) =>
  village ?? (kind === "attack" ? name : formationName(name));

export const fileOf = (entry: Draft): NamedFile => ({
  name: fileNameOf(entry),
  bytes: entry.bytes,
  cas: parseCas(entry.bytes, GAME_PREFIXES[entry.kind]),
});
