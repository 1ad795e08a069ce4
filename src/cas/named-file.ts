import { oneLine } from "../text/plain.ts";
import type { Translator } from "../text/translator.ts";
import { formationName, villageNumber } from "./file-name.ts";
import type { Cas } from "./model.ts";
import { parseCas } from "./parse.ts";

/** A file as it travels: what the player calls it, its exact bytes, and what they hold. */
export interface NamedFile {
  /** Without the game's prefix and the extension. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly cas: Cas;
}

export const openFile = (fileName: string, bytes: Uint8Array): NamedFile => ({
  name: oneLine(formationName(fileName)),
  bytes,
  cas: parseCas(bytes, fileName),
});

export function titleOf({ name, cas }: NamedFile, t: Translator): string {
  const kind = t(`kind.${cas.kind}`);
  const village = villageNumber(cas.kind, name);
  return village ? t("card.village", { kind, village }) : name || kind;
}
