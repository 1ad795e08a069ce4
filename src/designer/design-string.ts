import { cornerOffset, PIECE_KINDS } from "../cas/castle.ts";
import type { Piece, Position } from "../cas/model.ts";
import { checkFileSize } from "../cas/parse.ts";
import { ParseError } from "../cas/parse-error.ts";
import { groupBy } from "../collections/group-by.ts";
import { CASTLE_AREA, KEEP } from "../game/field.ts";
import { phrase } from "../text/message.ts";

/** The Designer's types, by their number. */
const TYPES = [
  "woodenWall",
  "woodenGatehouse",
  "woodenTower",
  "stoneWall",
  "stoneGatehouse",
  "lookoutTower",
  "smallTower",
  "largeTower",
  "greatTower",
  "guardHouse",
  "ballistaTower",
  "turret",
  "smelter",
  "moat",
  "keep",
  "killingPit",
  "bombard",
] as const;
type DesignType = (typeof TYPES)[number];

/** One character for each number from 0 to 60. */
export const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXY";
export const SEPARATOR = "Z";

/** A section lists x, y for one type, or type, x, y for the structures. Version 1 has only the first three. */
const SECTIONS = ["woodenWall", "stoneWall", "structures", "moat", "killingPit"] as const;
const NEWEST_VERSION = 3;
/** Every release of the Designer since 2013 reads this version. */
const WRITTEN_VERSION = 2;

const SIZES = new Map<string, number>(Object.values(PIECE_KINDS).map(({ type, size }) => [type, size]));
/** The offset from the Designer's x, y, which is a piece's lowest corner within the castle area, to the game's. */
function shiftOf(type: string): Position {
  const { x, y } = cornerOffset(SIZES.get(type) ?? 1);
  return { x: CASTLE_AREA.x - x, y: CASTLE_AREA.y - y };
}
const isInGrid = (coordinate: number) =>
  Number.isInteger(coordinate) && coordinate >= 0 && coordinate < CASTLE_AREA.width;

const cutShort = () => new ParseError("truncated", phrase("design.cutShort"));
export const damagedAt = (index: number) => new ParseError("not-cas", phrase("design.damaged", { number: index + 1 }));

const INVISIBLE = /[\p{Cf}\0]/gu;
/** A code block's first line, such as "```text". */
const CODE_BLOCK_START = /^[\s|]*```[a-z]+\s/i;
/** The `||"` of `||"2abZ"||`. */
const OPENING_MARKS = /^[\s`|"'“”„«]+/;
/** The marks after a design, such as `"||`. The look-behind tries each run of marks only once, which keeps a long run quick. */
const CLOSING_MARKS = /(?<![\s`|"'“”»])[\s`|"'“”»]+$/;
const OUTER_MARKS = new RegExp(`${OPENING_MARKS.source}|${CLOSING_MARKS.source}`, "g");

/** Takes off what saving and pasting add: a code block, quotes or spoiler bars round it. */
export const unwrapped = (text: string) =>
  text.replace(INVISIBLE, "").replace(CODE_BLOCK_START, "").replace(OUTER_MARKS, "");

/**
 * Reads a Castle Designer string of any version. White space may stand anywhere in it.
 * @throws ParseError, naming the cause.
 */
export function parseDesign(text: string): Piece[] {
  checkFileSize(text.length);
  const design = unwrapped(text).replace(/\s/g, "");
  if (!/^[1-9]/.test(design)) throw new ParseError("not-cas", phrase("design.notDesign"));
  const version = Number(design[0]);
  if (version > NEWEST_VERSION) throw new ParseError("not-cas", phrase("design.newer", { version }));
  const stray = design.search(/[^0-9a-zA-Z]/);
  if (stray >= 0) throw damagedAt(stray);

  // Version 3 ends with a section for the world's age. A fork of the Designer writes the age as one digit
  // after the version instead, which gives the first section an odd length.
  const sections = design.slice(1).split(SEPARATOR);
  const isFork = version === 3 && (sections[0]?.length ?? 0) % 2 === 1;
  const names = SECTIONS.slice(0, version === 1 ? 3 : 5);
  const endsWithAge = version === 3 && !isFork;
  const expected = endsWithAge ? names.length + 1 : names.length;
  // The Designer writes every separator, so a missing one means that pieces may be missing too.
  if (sections.length < expected) throw cutShort();

  const placed: { type: DesignType; position: Position }[] = [];
  let at = isFork ? 2 : 1;
  for (const name of names) {
    const length = name === "structures" ? 3 : 2;
    const end = `${design}${SEPARATOR}`.indexOf(SEPARATOR, at);
    for (; at < end; at += length) {
      if (at + length > end) throw end === design.length ? cutShort() : damagedAt(at);
      const numbers = [...design.slice(at, at + length)].map((digit) => DIGITS.indexOf(digit));
      const type = name === "structures" ? TYPES[numbers.shift() ?? -1] : name;
      const [x = -1, y = -1] = numbers;
      if (!type || !isInGrid(x) || !isInGrid(y)) throw damagedAt(at);
      const shift = shiftOf(type);
      placed.push({ type, position: { x: x + shift.x, y: y + shift.y } });
    }
    at = end + 1;
  }
  const hasMoreSections = at <= design.length;
  const isRestTheAge = endsWithAge && /^\d*$/.test(design.slice(at));
  if (hasMoreSections && !isRestTheAge) throw damagedAt(at - 1);
  if (!placed.some(({ type }) => type === "keep"))
    throw version === 1 ? cutShort() : new ParseError("not-cas", phrase("design.noKeep"));
  const pieces = placed.flatMap(({ type, position }) => (type === "keep" ? [] : [{ type, position }]));
  // The game builds the one-tile pieces first, then the buildings.
  const isBuilding = ({ type }: Piece) => SIZES.get(type) !== 1;
  return [...pieces.filter((piece) => !isBuilding(piece)), ...pieces.filter(isBuilding)];
}

function cellOf({ type, position }: { type: string; position: Position }) {
  const shift = shiftOf(type);
  return { type, number: (TYPES as readonly string[]).indexOf(type), x: position.x - shift.x, y: position.y - shift.y };
}

/** A string has no tunnels, rocks or unknown pieces, and nothing that starts outside the castle area. */
export function fitsDesign(piece: Piece): boolean {
  const { number, x, y } = cellOf(piece);
  return number >= 0 && isInGrid(x) && isInGrid(y);
}

/** Writes a Castle Designer string. It leaves out tunnels, rocks, unknown pieces and whatever starts outside the castle area. */
export function encodeDesign(pieces: readonly Piece[]): string {
  // To the Designer the keep includes the ring of tiles round it.
  const keep = { type: "keep", position: { x: KEEP.x - 1, y: KEEP.y - 1 } };
  const cells = [...pieces.filter(fitsDesign), keep].map(cellOf).sort((a, b) => a.x - b.x || a.y - b.y);
  const bySection = groupBy(cells, ({ type }) => SECTIONS.find((name) => name === type) ?? "structures");
  const sections = SECTIONS.map((name) =>
    (bySection.get(name) ?? [])
      .flatMap(({ number, x, y }) => (name === "structures" ? [number, x, y] : [x, y]))
      .map((number) => DIGITS[number])
      .join(""),
  );
  return WRITTEN_VERSION + sections.join(SEPARATOR);
}
