import { type Phrase, phrase } from "../../text/message.ts";
import { Refusal } from "../../text/refusal.ts";
import { parseDuration, readingsOf } from "../durations.ts";
import type { WaveDraft } from "../model.ts";
import { isCaptainWord, saysCaptain } from "../remarks.ts";
import { markedSpeedIn, parseOwnSeconds, parseSpeed, saysNothing } from "../typed/numbers.ts";
import { remarkInName, withCaptainFrom } from "./captains.ts";
import { isTime, isTroops, withoutHalfOfDay } from "./cells.ts";
import { type Column, countsTroop, isPlainlyTheMarch, layOut, means, namesAttack, namesNoSender } from "./columns.ts";
import { marchQuestion, type Question, speedQuestion } from "./questions.ts";
import { type Row, rowsIn } from "./rows.ts";

/** A row's texts are empty where the table has none. */
export interface WaveRow extends Pick<WaveDraft, "memberId" | "sender" | "name" | "march" | "speed" | "troops"> {
  readonly formation: string;
  readonly ownSeconds: number | null;
  /** The row's remarks that were not understood, and so decide nothing. */
  readonly unread: readonly string[];
}

/** The organiser's answers. Columns are picked by index, and an index that is not on offer means none. */
export interface Picks {
  readonly march?: number;
  readonly speed?: number;
  readonly cards?: CardUse;
}

/** A time that was read with the card already played must not be shortened again. */
export type CardUse = "toPlay" | "notCounted";

export interface TableContext {
  readonly language: string;
  /** Whether the library has an attack of that name. */
  isFormation(name: string): boolean;
}

export interface Table extends Readonly<Record<"march" | "speed", Question>> {
  /** `cards` is `null` if there is nothing to ask about the speed cards, and missing until that is answered. */
  readonly cards: CardUse | null | undefined;
  /** There are no waves while the march is still to be picked. */
  readonly waves: readonly WaveRow[];
  /** A column gives the waves' order of landing. */
  readonly isOrdered: boolean;
  /** An empty cell in that column says that the wave has no captain, even if all of it is empty. */
  readonly hasCaptainColumn: boolean;
  readonly leftOutRows: readonly { readonly text: string; readonly reason: Phrase }[];
  /** The columns of times or numbers that have no role. Words that were not read stand beside their rows instead. */
  readonly leftOutColumns: readonly Column[];
}

type Roles = Record<"march" | "speed" | "order" | "delay" | "sender" | "name" | "troops", Column | null | undefined>;

interface Layout {
  readonly roles: Roles;
  /** The columns that have no role. */
  readonly spare: readonly Column[];
  /** The spare columns in which a time would be a second wave on one line. */
  readonly strays: readonly Column[];
}

/** A column headed "Captain?" may hold a letter for "no". */
const LETTER_FOR_NO = /^[nнh]$/i;
const MENTION = /<@!?(\d{15,20})>/;

/**
 * Reads waves, one to a line, for a preview. What it cannot read, it lists as left out.
 * @throws Refusal, only if there are too many lines.
 */
export function readTable(pasted: string, context: TableContext, picks: Picks = {}): Table {
  const { titles, rows, columns, hasCaptainColumn } = layOut(rowsIn(pasted, context.language), context.language);
  const march = marchQuestion(columns, context.language, picks.march);
  const untimed = columns.filter((column) => !march.options.includes(column));
  const speed = speedQuestion(untimed, picks.speed);
  const roles = { march: march.chosen, speed: speed.chosen, ...textRoles(untimed, context) };
  const spare = columns.filter((column) => !Object.values(roles).includes(column));
  const strays = spare.filter((column) => !column.heading && !march.options.includes(column));
  const { waves, unread } = readRows(march.chosen === undefined ? [] : rows, { roles, spare, strays }, context);

  // Whoever picks a column of bare numbers has said by that whether they are cards still to be played.
  const isAnswered = speed.options.length > 0 && speed.chosen !== null;
  const isPlain = !!march.chosen && isPlainlyTheMarch(march.chosen);
  const cards = waves.some((wave) => wave.speed > 1) && !isAnswered && !isPlain ? picks.cards : null;
  return {
    march,
    speed,
    cards,
    waves: cards === "notCounted" ? waves.map((wave) => ({ ...wave, speed: 1 })) : waves,
    isOrdered: !!roles.order,
    hasCaptainColumn,
    leftOutRows: [...titles.map(({ text }) => ({ text, reason: phrase("paste.notAWave") })), ...unread],
    leftOutColumns: spare.filter(
      (column) => !countsTroop(column) && column.cells.some((cell) => isFigure(cell, context)),
    ),
  };
}

/** Reads the rows in their order of landing, and gives the reason for each that is no wave. */
function readRows(rows: readonly Row[], { roles, spare, strays }: Layout, context: TableContext) {
  const waves: WaveRow[] = [];
  const unread: { text: string; reason: Phrase }[] = [];
  const orderOf = (row: Row) => Number(/^\d+/.exec(cellIn(row, roles.order))?.[0] ?? Number.MAX_SAFE_INTEGER);
  const hasSenderColumn = !!roles.sender?.heading;
  for (const row of rows.toSorted((a, b) => orderOf(a) - orderOf(b))) {
    try {
      const wave = readRow(row, roles, spare, context);
      if (strays.some((column) => isTime(cellIn(row, column), context.language)))
        throw new Refusal(phrase("paste.twoTimes"));
      const isTitle = waves.length === 0 && !hasSenderColumn && namesAttack(wave.sender, wave.march);
      if (isTitle || isTitleOrTotal(wave, row.author ? [] : waves)) throw new Refusal(phrase("paste.notAWave"));
      // What a member writes beside their own march is more likely a village than another sender.
      const isAuthors = row.author && !hasSenderColumn && !wave.memberId;
      waves.push(isAuthors ? { ...wave, sender: row.author, name: wave.name || wave.sender } : wave);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      unread.push({ text: row.text, reason: error.phrase });
    }
  }
  return { waves, unread };
}

const isFigure = (cell: string, { language }: TableContext) => /^[\d\s.,:]+$/.test(cell) || isTime(cell, language);

const cellIn = ({ cells }: Row, column: Column | null | undefined) =>
  (cells[column?.index ?? -1] ?? "").replace(MENTION, "").trim();

/** Troops, formations and speeds such as "x2" are found in any column. */
const isKnownByLooks = (cell: string, { isFormation }: TableContext) =>
  isTroops(cell) || isFormation(cell) || !!markedSpeedIn(cell);

function textRoles(columns: readonly Column[], context: TableContext) {
  const isName = (cell: string) => /[\p{L}@]/u.test(cell) && !isKnownByLooks(cell, context);
  const order = columns.filter(means("order")).find(({ cells }) => cells.some((cell) => /^\d+\.?$/.test(cell)));
  const troops = columns.find(means("troops"));
  const texts = columns.filter((column) => column !== order && column !== troops);
  const [named, name] = new Set(
    [means("sender"), means("anyName"), means("name")].flatMap((test) => texts.filter(test)),
  );
  const sender = named ?? texts.find(({ cells }) => cells.filter(isName).length >= cells.length / 2);
  return { order, troops, sender, name, delay: columns.find(means("delay")) };
}

function readRow(row: Row, roles: Roles, spare: readonly Column[], context: TableContext): WaveRow {
  const cell = (column: Column | null | undefined) => cellIn(row, column);
  const march = withoutHalfOfDay(cell(roles.march));
  if (!/[1-9]/.test(march)) throw new Refusal(phrase("plan.noMarch"));
  // In "1h 30" and "1h 42mm", what follows the time may be a part of it.
  const next = cell(spare.find(({ index, heading }) => !heading && index === (roles.march?.index ?? 0) + 1));
  const mayGoOn = /\p{L}$/u.test(march) && /^\d/.test(next) && !isKnownByLooks(next, context);
  if (mayGoOn || mayEndInWord(march, row.text, context.language)) throw new Refusal(phrase("plan.unclearMarch"));

  const loose = [roles.troops, roles.speed, ...spare].map(cell);
  const counts = spare
    .filter((column) => countsTroop(column) && !saysNothing(cell(column)) && !LETTER_FOR_NO.test(cell(column)))
    .map((column) => `${column.heading.replace(/[¿?]/g, "").trim()}: ${cell(column)}`);
  const unlessKnown = (text: string) => (isKnownByLooks(text, context) || saysNothing(text) ? "" : text);
  const troops = counts.join(", ") || (loose.find(isTroops) ?? unlessKnown(cell(roles.troops)));
  const names = [roles.sender, roles.name].map((column) => remarkInName(cell(column), !!column?.heading));
  const remarks = [...loose.filter((text) => !context.isFormation(text)), ...counts, ...names];
  const inWords = [roles.troops, ...spare.filter((column) => !countsTroop(column))].map(cell);
  const isUnread = (text: string) =>
    !saysNothing(text) && !isFigure(text, context) && !isKnownByLooks(text, context) && saysCaptain(text) === undefined;
  return {
    memberId: MENTION.exec(row.text)?.[1] ?? null,
    sender: cell(roles.sender),
    name: cell(roles.name),
    march: parseDuration(march, context.language),
    speed: parseSpeed(unlessKnown(cell(roles.speed)) || (loose.map(markedSpeedIn).find(Boolean) ?? "")),
    troops: withCaptainFrom(remarks, troops),
    formation: loose.find(context.isFormation) ?? "",
    ownSeconds: parseOwnSeconds(cell(roles.delay), context.language),

    unread: [...inWords, ...counts, ...names.filter((text) => text.split(" ").some(isCaptainWord))].filter(isUnread),
  };
}

/** A last letter may be a word of what follows: the "с" of «1ч 42 с капитаном» is "with", or seconds. */
function mayEndInWord(march: string, line: string, language: string): boolean {
  const [, before] = /^(.*\d)(?: \p{L}|с)$/u.exec(march) ?? [];
  const isFollowed = /^ \S/.test(line.slice(line.indexOf(march) + march.length));
  const asUnit = readingsOf(march, language);
  return !!before && isFollowed && readingsOf(before, language).some((seconds) => !asUnit.includes(seconds));
}

/** "Total" and "Land at" are no senders. A spreadsheet's sum often has no name beside it at all. */
function isTitleOrTotal({ sender, memberId, march }: WaveRow, above: readonly WaveRow[]): boolean {
  if (sender || memberId) return namesNoSender(sender);
  return above.length > 1 && march === above.reduce((sum, wave) => sum + wave.march, 0);
}
