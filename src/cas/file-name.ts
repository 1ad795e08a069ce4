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
/** This length leaves room for the game's folder within the 260 characters of a Windows path. */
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

/** What browsers, Explorer, Finder and Discord add to the name of a second copy. */
const COPY_MARKS = [
  /[ _-]*\(\d+\)/u, // " (1)"
  /[ _-]+\d{1,2}(?!\d)/u, // "_1", "-1"
  /[ _][-–—]?[ _]\p{L}+/u, // " - Kopie"
  /[ _-]copy/u, // " copy"
];
const COPY_MARK = COPY_MARKS.map(({ source }) => source).join("|");
/** "1234", or "1234 - Kopie (2)". */
const VILLAGE = new RegExp(`^(\\d{1,10})(?:${COPY_MARK})*$`, "iu");
/** "Wolf_2", or "2" alone, which follows the prefix's underscore. The groups are "Wolf" and "2". */
const NUMBERED_END = /^(?:(.*?)[ _]*_)?[ +-]*(\d+)$/s;

/** The game ties a castle or a garrison to a village by the number that is its name. */
export const villageNumber = (kind: Kind, name: string) => (kind === "attack" ? undefined : VILLAGE.exec(name)?.[1]);

/**
 * A name that Windows accepts, and that the game loads and leaves alone.
 * A long one loses its middle, since its end tells versions apart.
 */
export function gameFileName(kind: Kind, name: string): string {
  const characters = [...name.replace(/[<>:"/\\|?*\p{Cc}\p{Cs}]/gu, "_").trim()];
  // Most of a very long name goes in one cut, so that the loop below stays short.
  characters.splice(MAX_NAME_LENGTH, characters.length - 2 * MAX_NAME_LENGTH);
  while (characters.join("").length > MAX_NAME_LENGTH) characters.splice(Math.floor(characters.length / 2), 1);
  const fitted = characters.join("") || (kind === "attack" ? "formation" : kind);
  const stem = kind === "attack" ? withoutNumberedEnd(fitted) : (villageNumber(kind, name) ?? fitted);
  return `${GAME_PREFIXES[kind]}${stem}.cas`;
}

/** The game renames an attack whose file name ends in `_<number>`. The prefix's own underscore may count. */
function withoutNumberedEnd(name: string): string {
  const [, start = "", number] = NUMBERED_END.exec(name) ?? [];
  if (number === undefined) return name;
  const stem = start.replace(/_+$/, "") || "formation";
  return withoutNumberedEnd(`${stem}-${number}`);
}
