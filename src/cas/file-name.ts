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

/** What browsers, Explorer, Finder and Discord make of a second copy: " (1)", "_1", "-1", " - Kopie (2)", " copy 2". */
const COPY_MARKS = /(?:[ _-]*\(\d+\)|[ _-]+\d{1,2}(?!\d)|[ _][-–—]?[ _]\p{L}+|[ _-]copy)*/u;
const VILLAGE = new RegExp(`^(\\d{1,10})${COPY_MARKS.source}$`, "iu");

/** The game ties a castle or a garrison to a village by the number that is its name. */
export const villageNumber = (kind: Kind, name: string) => (kind === "attack" ? undefined : VILLAGE.exec(name)?.[1]);

/**
 * A name that Windows accepts, and that the game loads and leaves alone.
 * A long one loses its middle, since its end tells versions apart.
 */
export function gameFileName(kind: Kind, name: string): string {
  const characters = [...name.replace(/[<>:"/\\|?*\p{Cc}\p{Cs}]/gu, "_").trim()];
  characters.splice(MAX_NAME_LENGTH, characters.length - 2 * MAX_NAME_LENGTH);
  while (characters.join("").length > MAX_NAME_LENGTH) characters.splice(Math.floor(characters.length / 2), 1);
  const fitted = characters.join("") || (kind === "attack" ? "formation" : kind);
  const stem = kind === "attack" ? withoutNumberedEnd(fitted) : (villageNumber(kind, name) ?? fitted);
  return `${GAME_PREFIXES[kind]}${stem}.cas`;
}

/** The game renames an attack whose file name ends in `_<number>`. The prefix's own underscore may count. */
function withoutNumberedEnd(name: string): string {
  const [, start = "", number] = /^(?:(.*?)[ _]*_)?[ +-]*(\d+)$/s.exec(name) ?? [];
  return number === undefined ? name : withoutNumberedEnd(`${start.replace(/_+$/, "") || "formation"}-${number}`);
}
