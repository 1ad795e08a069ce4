import type { Defender, Unit } from "../cas/model.ts";
import type { Ability } from "../game/tactics.ts";
import type { Target, Weapon } from "../game/targets.ts";

/** The smallest letters in the game's view. In Discord's preview, a quarter as wide, they are 9 pixels high. */
export const READABLE = 36;

export const COLOURS = {
  panel: "#171c22",
  raisedPanel: "#202731",
  rule: "#39444f",
  text: "#f4f1e8",
  mutedText: "#aab4bd",
  faintText: "#66717c",
  ink: "#10151a",
  white: "#ffffff",
  danger: "#f0483e",
  warning: "#f0a01e",
  /** The colour of targets that the game picks by itself. */
  reaimed: "#7fe6ff",
  held: "#7562b8",
  delayGround: "#494c62",
  volleyGround: "#7c7b36",
  beam: "#66582f",
  patchGround: "#54401f",
  rulerLine: "#4f6650",
  sideName: "#25362b",
  beyondField: "#1d2a22",
  field: "#2f4a33",
  fieldGrid: "#334f37",
  divider: "#557359",
  castleArea: "#4c5238",
  castleGrid: "#51573c",
  castleBorder: "#a39e6c",
} as const;

/** The colours are near the Okabe-Ito hues, and spread in lightness so that they stay apart for colour-blind eyes. */
export const TROOP_COLOURS: Readonly<Record<Unit["type"] | Defender["type"], string>> = {
  peasant: "#7df0c0",
  archer: "#f7e843",
  pikeman: "#4aa8f5",
  swordsman: "#e0629f",
  catapult: "#f0901e",
  captain: "#ffffff",
  oilPot: "#ff7043",
  unknown: "#a9a9b3",
};

/** A volley shares its colour with the troops that throw the same thing. */
export const TACTIC_COLOURS: Readonly<Record<Ability, string>> = {
  delay: "#d3c4ff",
  rallyingCry: "#7df0c0",
  arrowVolley: TROOP_COLOURS.archer,
  battleCry: "#ff8c8c",
  catapultVolley: "#ffb866",
  unknown: TROOP_COLOURS.unknown,
};

export const WEAPON_COLOURS: Readonly<Record<Weapon, string>> = {
  catapult: TROOP_COLOURS.catapult,
  catapultVolley: TACTIC_COLOURS.catapultVolley,
  arrowVolley: TACTIC_COLOURS.arrowVolley,
};

export const aimColour = ({ weapon, isReaimed }: Pick<Target, "weapon" | "isReaimed">) =>
  isReaimed ? COLOURS.reaimed : WEAPON_COLOURS[weapon];
