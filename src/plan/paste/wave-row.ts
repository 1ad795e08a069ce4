import { phrase } from "../../text/message.ts";
import { Refusal } from "../../text/refusal.ts";
import { parseDuration, readingsOf } from "../durations.ts";
import { markedSpeedIn, parseOwnSeconds, parseSpeed, saysNothing } from "../typed/numbers.ts";
import { readTroops, saysCaptain } from "../wave-troops.ts";
import { isTime, isTroops, withoutHalfOfDay } from "./cells.ts";
import { type Column, countsTroop, means } from "./columns.ts";
import { type Remark, readRemark } from "./remarks.ts";
import type { Row } from "./rows.ts";

/** What a row does not state is missing. An empty cell under a heading states "none". */
export interface WaveRow extends Pick<Row, "line" | "message" | "text"> {
  readonly memberId: string | null;
  readonly sender: string;
  /** The words in the sender's place, as they are written. */
  readonly alias: string;
  readonly march: number;
  readonly name?: string;
  readonly speed?: number;
  readonly troops?: string;
  readonly hasCaptain?: boolean;
  readonly formation?: string;
  readonly ownSeconds?: number | null;
  /** The remarks that were not understood, and so decide nothing. */
  readonly unread: readonly string[];
}

export interface TableContext {
  readonly language: string;
  /** Whether the library has an attack of that name. */
  isFormation(name: string): boolean;
}

export interface Layout {
  readonly roles: Record<"march" | "speed" | "order" | "delay" | "sender" | "name", Column | null | undefined>;
  /** The columns that have no role. */
  readonly spare: readonly Column[];
  readonly emptyColumns: readonly Column[];
}

/** A column headed "Captain?" may hold a letter for "no". */
const LETTER_FOR_NO = /^[nнh]$/i;
const MENTION = /<@!?(\d{15,20})>/;
/** "Ashford (North)", but not "[TAG] Ashford". */
const ENDS_IN_BRACKETS = /^(.*?\S) ?([([][^()[\]]+[)\]])$/;

export const cellIn = ({ cells }: Row, column: Column | null | undefined) =>
  (cells[column?.index ?? -1] ?? "").replace(MENTION, "").trim();

export const isFigure = (cell: string, { language }: TableContext) =>
  /^[\d\s.,:]+$/.test(cell) || isTime(cell, language);

/** Troops, formations and speeds such as "x2" are found in any column. */
export const isKnownByLooks = (cell: string, { isFormation }: TableContext) =>
  isTroops(cell) || isFormation(cell) || !!markedSpeedIn(cell);

export function readRow(row: Row, layout: Layout, context: TableContext): WaveRow {
  const { roles, spare, emptyColumns } = layout;
  const cell = (column: Column | null | undefined) => cellIn(row, column);
  const march = marchIn(row, layout, context);
  const { sender, beside } = senderIn(row, roles.sender);

  const isBlank = (column: Column) =>
    saysNothing(cell(column)) || (countsTroop(column) && LETTER_FOR_NO.test(cell(column)));
  const blanks = [...Object.values(roles), ...spare, ...emptyColumns].filter((column) => !!column).filter(isBlank);
  const noneUnder = <Value>(test: (column: Column) => boolean, none: Value) => (blanks.some(test) ? none : undefined);
  const namesWave = (column: Column) =>
    column === roles.name || (emptyColumns.includes(column) && means("name")(column));
  const counting = (column: Column, count: string) => `${column.heading.replace(/[¿?]/g, "").trim()}: ${count}`;

  const hasOwnSpeed = !saysNothing(cell(roles.speed)) && !isKnownByLooks(cell(roles.speed), context);
  const texts = [...spare, ...(hasOwnSpeed || !roles.speed ? [] : [roles.speed])]
    .filter((column) => !isBlank(column))
    .map((column) => (countsTroop(column) ? counting(column, cell(column)) : cell(column)));
  const remarks = [beside, ...texts]
    .filter((text) => text && !isFigure(text, context))
    .map((text) => readRemark(text, context.isFormation));
  const all = (part: keyof Remark) => remarks.flatMap((remark) => remark[part] ?? []);

  const speed = hasOwnSpeed ? cell(roles.speed) : all("speed")[0];
  const troops = readTroops(all("troops").join(", ")) ? all("troops").join(", ") : all("troops")[0];
  const noTroops = noneUnder(means("troops"), "");
  const captains = [...all("troops"), ...blanks.filter(countsTroop).map((column) => counting(column, "0"))].map(
    saysCaptain,
  );
  return {
    line: row.line,
    message: row.message,
    text: row.text,
    memberId: MENTION.exec(row.text)?.[1] ?? null,
    sender,
    alias: cell(roles.sender),
    march,
    name: cell(roles.name) || (all("name")[0] ?? noneUnder(namesWave, "")),
    speed: speed ? parseSpeed(speed) : noneUnder(means("speed"), 1),
    troops: troops ?? noTroops,
    hasCaptain: captains.includes(true) || (captains.includes(false) || noTroops === "" ? false : undefined),
    formation: all("formation")[0] ?? noneUnder(means("formation"), ""),
    ownSeconds: parseOwnSeconds(cell(roles.delay), context.language) ?? noneUnder(means("delay"), null),
    unread: all("unread"),
  };
}

/** In a chat the sender is the author, and what stands in a sender's place is a remark like any other. */
function senderIn(row: Row, column: Column | null | undefined): { sender: string; beside: string } {
  const words = cellIn(row, column);
  if (row.author && !column?.heading && !MENTION.test(row.text)) return { sender: row.author, beside: words };
  const [, sender = words, beside = ""] = ENDS_IN_BRACKETS.exec(words) ?? [];
  return MENTION.test(row.text) && /^[([].*[)\]]$/.test(words) ? { sender: "", beside: words } : { sender, beside };
}

function marchIn(row: Row, { roles, spare }: Layout, context: TableContext): number {
  const march = withoutHalfOfDay(cellIn(row, roles.march));
  if (!/[1-9]/.test(march)) throw new Refusal(phrase("plan.noMarch"));
  // In "1h 30" and "1h 42mm", what follows the time may be a part of it.
  const following = spare.find(({ index, heading }) => !heading && index === (roles.march?.index ?? 0) + 1);
  const next = cellIn(row, following);
  const mayGoOn = /\p{L}$/u.test(march) && /^\d/.test(next) && !!readRemark(next, context.isFormation).unread;
  if (mayGoOn || mayEndInWord(march, row.text, context.language)) throw new Refusal(phrase("plan.unclearMarch"));
  return parseDuration(march, context.language);
}

/** A last letter may be a word of what follows: the "с" of «1ч 42 с капитаном» is "with", or seconds. */
function mayEndInWord(march: string, line: string, language: string): boolean {
  const [, before] = /^(.*\d)(?: \p{L}|с)$/u.exec(march) ?? [];
  const isFollowed = /^ \S/.test(line.slice(line.indexOf(march) + march.length));
  const asUnit = readingsOf(march, language);
  return !!before && isFollowed && readingsOf(before, language).some((seconds) => !asUnit.includes(seconds));
}
