import { type Phrase, phrase } from "../../text/message.ts";
import { Refusal, refusalOr } from "../../text/refusal.ts";
import { isTime } from "./cells.ts";
import { type Column, countsTroop, isPlainlyTheMarch, layOut, means, namesAttack, namesNoSender } from "./columns.ts";
import { marchQuestion, type Question, speedQuestion } from "./questions.ts";
import { type Row, rowsIn, splitRoundTimes } from "./rows.ts";
import { splitAtTimes } from "./times.ts";
import { cellIn, isFigure, isKnownByLooks, type Layout, readRow, type TableContext, type WaveRow } from "./wave-row.ts";

/** The organiser's answers. Columns are picked by index, and an index that is not on offer means none. */
export interface Picks {
  readonly march?: number;
  readonly speed?: number;
  readonly cards?: CardUse;
}

/** A time that was read with the card already played must not be shortened again. */
export type CardUse = "toPlay" | "notCounted";

export interface Table extends Readonly<Record<"march" | "speed", Question>> {
  /** `cards` is `null` if there is nothing to ask about the speed cards, and missing until that is answered. */
  readonly cards: CardUse | null | undefined;
  /** There are no waves while the march is still to be picked. */
  readonly waves: readonly WaveRow[];
  /** A column gives the waves' order of landing. */
  readonly isOrdered: boolean;
  readonly leftOutRows: readonly { readonly text: string; readonly reason: Phrase }[];
  /** The columns of times or numbers that have no role. Words that were not read stand beside their rows instead. */
  readonly leftOutColumns: readonly Column[];
}

/**
 * Reads waves, one to a line, for a preview. What it cannot read, it lists as left out.
 * @throws Refusal, only if there are too many lines.
 */
export function readTable(pasted: string, context: TableContext, picks: Picks = {}): Table {
  const { titles, rows, march, speed, layout } = arranged(rowsIn(pasted, context.language), context, picks);
  const orderOf = (row: Row) => Number(/^\d+/.exec(cellIn(row, layout.roles.order))?.[0] ?? Number.MAX_SAFE_INTEGER);
  const waves: WaveRow[] = [];
  const leftOutRows = titles.map(({ text }) => ({ text, reason: phrase("paste.notAWave") }));
  for (const row of march.chosen === undefined ? [] : rows.toSorted((a, b) => orderOf(a) - orderOf(b))) {
    const wave = refusalOr(() => readWave(row, layout, march, waves, context));
    if (wave instanceof Refusal) leftOutRows.push({ text: row.text, reason: wave.phrase });
    else waves.push(wave);
  }

  // Whoever picks a column of bare numbers has said by that whether they are cards still to be played.
  const isAnswered = speed.options.length > 0 && speed.chosen !== null;
  const isPlain = !!march.chosen && isPlainlyTheMarch(march.chosen);
  const hasCard = (wave: WaveRow) => (wave.speed ?? 1) > 1;
  const cards = waves.some(hasCard) && !isAnswered && !isPlain ? picks.cards : null;
  // A time in a stray column is read by itself, or its row is left out.
  const isUnreadIn = (column: Column) => (cell: string) =>
    isFigure(cell, context) && !(isStray(column, march) && isTime(cell, context.language));
  return {
    march,
    speed,
    cards,
    waves: waves.map((wave) => (cards === "notCounted" && hasCard(wave) ? { ...wave, speed: 1 } : wave)),
    isOrdered: !!layout.roles.order,
    leftOutRows,
    leftOutColumns: layout.spare.filter((column) => !countsTroop(column) && column.cells.some(isUnreadIn(column))),
  };
}

const isStray = (column: Column, march: Question) => !column.heading && !march.options.includes(column);

function arranged(all: readonly Row[], context: TableContext, picks: Picks) {
  const { titles, rows, columns, emptyColumns } = layOut(all, context.language);
  const march = marchQuestion(columns, context.language, picks.march);
  const untimed = columns.filter((column) => !march.options.includes(column));
  const speed = speedQuestion(untimed, picks.speed);
  const roles = { march: march.chosen, speed: speed.chosen, ...textRoles(untimed, context) };
  const spare = columns.filter((column) => !Object.values(roles).includes(column));
  return { titles, rows, march, speed, layout: { roles, spare, emptyColumns } };
}

function textRoles(columns: readonly Column[], context: TableContext) {
  const isName = (cell: string) => /[\p{L}@]/u.test(cell) && !isKnownByLooks(cell, context);
  const order = columns.filter(means("order")).find(({ cells }) => cells.some((cell) => /^\d+\.?$/.test(cell)));
  const texts = columns.filter((column) => column !== order && column !== columns.find(means("troops")));
  const [named, name] = new Set(
    [means("sender"), means("anyName"), means("name")].flatMap((test) => texts.filter(test)),
  );
  const sender = named ?? texts.find(({ cells }) => cells.filter(isName).length >= cells.length / 2);
  return { order, sender, name, delay: columns.find(means("delay")) };
}

function readWave(
  row: Row,
  layout: Layout,
  march: Question,
  above: readonly WaveRow[],
  context: TableContext,
): WaveRow {
  const holdsTimeIn = (column: Column | null | undefined) => isTime(cellIn(row, column), context.language);
  const strays = layout.spare.filter((column) => isStray(column, march));
  // A line whose one time has missed the table's columns, as by a comma, is read by itself.
  const standsAlone =
    splitAtTimes(row.text).length === 3 &&
    ![...march.options, layout.roles.delay].some(holdsTimeIn) &&
    !/\t|^\s*[|│]/.test(row.text);
  const alone = standsAlone && splitRoundTimes(row);
  const wave = alone ? readRow(alone, arranged([alone], context, {}).layout, context) : readRow(row, layout, context);
  if (!alone && strays.some(holdsTimeIn)) throw new Refusal(phrase("paste.twoTimes"));
  const isTitle = above.length === 0 && !layout.roles.sender?.heading && namesAttack(wave.alias, wave.march);
  const isAuthors = row.author !== undefined && !layout.roles.sender?.heading;
  if (!isAuthors && (isTitle || isTitleOrTotal(wave, above))) throw new Refusal(phrase("paste.notAWave"));
  return wave;
}

/** "Total" and "Land at" are no senders. A spreadsheet's sum often has no name beside it at all. */
function isTitleOrTotal({ alias, memberId, march }: WaveRow, above: readonly WaveRow[]): boolean {
  if (alias || memberId) return namesNoSender(alias);
  return above.length > 1 && march === above.reduce((sum, wave) => sum + wave.march, 0);
}
