import { oneLine } from "../text/plain.ts";
import type { Translator } from "../text/translator.ts";
import { formationName, villageNumber } from "./file-name.ts";
import type { Cas, Kind } from "./model.ts";
import { parseCas } from "./parse.ts";

/** A file as it travels: what the player calls it, its exact bytes, and what they hold. */
export interface NamedFile {
  /** The name has neither the game's prefix nor the extension. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly cas: Cas;
}

export const openFile = (fileName: string, bytes: Uint8Array): NamedFile => ({
  name: oneLine(formationName(fileName)),
  bytes,
  cas: parseCas(bytes, fileName),
});

export const titleOf = ({ name, cas }: NamedFile, t: Translator) => kindTitle(cas.kind, name, t);

/** "Castle of village 4711", or the name itself if that is no village's number. */
export function kindTitle(kind: Kind, name: string, t: Translator): string {
  const kindName = t(`kind.${kind}`);
  const village = villageNumber(kind, name);
  return village ? t("card.village", { kind: kindName, village }) : name || kindName;
}
