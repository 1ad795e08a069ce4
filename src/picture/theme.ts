import type { Defender, Unit } from "../cas/model.ts";
import type { Ability } from "../game/tactics.ts";
import type { Weapon } from "../game/targets.ts";

export const COLOURS = {
  panel: "#171c22",
  rule: "#39444f",
  text: "#f4f1e8",
  mutedText: "#aab4bd",
  faintText: "#66717c",
  ink: "#10151a",
  white: "#ffffff",
  danger: "#f0483e",
  held: "#7562b8",
  sideName: "#25362b",
  beyondField: "#1d2a22",
  field: "#2f4a33",
  fieldGrid: "#334f37",
  divider: "#557359",
  castleArea: "#4c5238",
  castleGrid: "#51573c",
  castleBorder: "#a39e6c",
} as const;

/** Near the Okabe-Ito hues, and spread in lightness so that they stay apart for colour-blind eyes. */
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

export const THEME_COLOURS = [COLOURS, TROOP_COLOURS, TACTIC_COLOURS].flatMap((colours) => Object.values(colours));

const hexByte = (value: number) => Math.min(255, Math.round(value)).toString(16).padStart(2, "0");

export const faded = (colour: string, opacity: number) => colour + hexByte(opacity * 255);

export const shaded = (colour: string, brightness: number) =>
  colour.replace(/[0-9a-f]{2}/g, (channel) => hexByte(Number.parseInt(channel, 16) * brightness));
