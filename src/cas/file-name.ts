import type { Kind } from "./model.ts";

/** Where the game keeps its files, as Windows Explorer takes it. */
export const GAME_FOLDER = "%APPDATA%\\Firefly Studios\\Stronghold Kingdoms";

export const GAME_PREFIXES: Readonly<Record<Kind, string>> = {
  attack: "AttackSetup_",
  castle: "CasInfra_",
  garrison: "CasTroop_",
};
const PREFIX = /^(AttackSetup|CasInfra|CasTroop)[_ ]/i;
const EXTENSION = /\.cas$/i;
/** Leaves room for the game's folder within the 260 characters of a Windows path. */
const MAX_NAME_LENGTH = 120;

export const baseName = (path: string) => path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

export const hasCasExtension = (fileName: string) => EXTENSION.test(fileName);

export const isNameList = (path: string) => /^StoredSetupNames\b/i.test(baseName(path));

export function kindByName(path: string): Kind {
  const name = baseName(path);
  if (/^CasInfra/i.test(name)) return "castle";
  return /^CasTroop/i.test(name) ? "garrison" : "attack";
}

/** "AttackSetup_Wolf Lair.cas" is called "Wolf Lair". */
export const formationName = (fileName: string) => fileName.replace(EXTENSION, "").replace(PREFIX, "").trim();

/** The game ties a castle or a garrison to a village by the number that is its name. */
export const villageNumber = (kind: Kind, name: string) =>
  kind === "attack" ? undefined : /^(\d{1,10})(?: ?\(\d+\))?$/.exec(name)?.[1];

/** A name that the game lists and Windows accepts. A long one loses its middle, since its end tells versions apart. */
export function gameFileName(kind: Kind, name: string): string {
  const characters = [...name.replace(/[<>:"/\\|?*\p{Cc}\p{Cs}]/gu, "_").trim()];
  while (characters.join("").length > MAX_NAME_LENGTH) characters.splice(Math.floor(characters.length / 2), 1);
  return `${GAME_PREFIXES[kind]}${characters.join("") || "formation"}.cas`;
}
