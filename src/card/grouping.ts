import type { Kind } from "../cas/model.ts";
import type { NamedFile } from "../cas/named-file.ts";

/** The files of one card. The first gives the card its name. */
export type FileGroup = readonly [NamedFile, ...NamedFile[]];

/**
 * Sorts files that came together into cards. Every attack is drawn on the castle and the garrison, if there is just
 * one of each. Among several there is no telling which belongs to which, so each gets a card of its own.
 */
export function groupFiles(files: readonly NamedFile[]): FileGroup[] {
  const ofKind = (kind: Kind) => files.filter(({ cas }) => cas.kind === kind);
  const attacks = ofKind("attack");
  const castles = ofKind("castle");
  const garrisons = ofKind("garrison");
  const soleGarrison = garrisons.length === 1 ? garrisons : [];
  const defence = castles.length > 1 ? [] : [...castles, ...soleGarrison];
  const groups: FileGroup[] = attacks.map((attack) => [attack, ...defence]);
  if (groups.length === 0 && defence[0]) groups.push([defence[0], ...defence.slice(1)]);
  const alone = [...castles, ...garrisons].filter((file) => !defence.includes(file));
  return [...groups, ...alone.map((file): FileGroup => [file])];
}
