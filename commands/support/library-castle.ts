import type { FileGroup } from "../../src/card/grouping.ts";
import { formationName } from "../../src/cas/file-name.ts";
import { KINDS } from "../../src/cas/model.ts";
import type { NamedFile } from "../../src/cas/named-file.ts";
import { requireAttack } from "../../src/cas/parse.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import { type Entry, type Listing, nameKey } from "../../src/storage/entry.ts";
import type { ServerLibrary } from "../../src/storage/server-library.ts";
import { TABLES } from "../../src/text/languages.ts";
import { anyOf } from "../../src/text/words.ts";

const KIND_NAMES = Object.values(TABLES).flatMap(({ messages }) => KINDS.map((kind) => messages[`kind.${kind}`]));
/** The " (Garrison)" or " (Castle 2)" with which a card's further files are saved, in any language. */
const COMPANION_SUFFIX = new RegExp(` \\(${anyOf(KIND_NAMES)}(?: \\d+)?\\)$`, "iu");
/** The files of one card are saved within so many milliseconds. */
const ONE_SAVE_MS = 5;

const stemOf = ({ name }: Listing) => nameKey(formationName(name.replace(COMPANION_SUFFIX, "")));

/** No column links the two, so this goes by their names, then by their village, and then by the moment of saving. */
function garrisonSavedWith(castle: Listing, library: ServerLibrary): Listing | undefined {
  const msApart = ({ savedAt }: Listing) => Math.abs(savedAt - castle.savedAt);
  const isOfSameSave = (entry: Listing) => entry.savedBy === castle.savedBy && msApart(entry) <= ONE_SAVE_MS;
  const garrisons = library.ofKind("garrison").sort((a, b) => msApart(a) - msApart(b));
  const isOfSameVillage = ({ village, savedBy, name }: Listing) =>
    village !== null && village === castle.village && savedBy === castle.savedBy && !COMPANION_SUFFIX.test(name);
  // An import saves many entries at once, and then the moment tells nothing.
  const isPair = [garrisons, library.ofKind("castle")].every((entries) => entries.filter(isOfSameSave).length === 1);
  return (
    garrisons.find((garrison) => stemOf(garrison) === stemOf(castle)) ??
    garrisons.find(isOfSameVillage) ??
    (isPair ? garrisons.find(isOfSameSave) : undefined)
  );
}

/** The attack on a castle of the library, with the garrison that was saved with that. */
export function onCastle(attack: NamedFile, castle: Entry, library: ServerLibrary): FileGroup {
  requireAttack(attack.cas);
  const garrison = garrisonSavedWith(castle, library);
  return [attack, fileOf(castle), ...(garrison ? [fileOf(library.requireById(garrison.id))] : [])];
}
