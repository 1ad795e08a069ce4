import { type Phrase, phrase } from "../../text/message.ts";
import { excerpt, oneLine } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import { parseDuration } from "../durations.ts";
import { type March, parseSpeed } from "../wave-times.ts";
import { troopsNamedIn } from "../wave-troops.ts";
import { type TableRow, tableRows } from "./table.ts";
import {
  byLooks,
  type Cells,
  isTime,
  markedSpeedIn,
  speedColumnIn,
  splitAtSpaces,
  type TableContext,
} from "./wave-cells.ts";
import { type Columns, columnsIn, headingOf } from "./wave-columns.ts";

/** One pasted wave. Its texts are empty where the table has none. */
export interface WaveRow extends March {
  readonly sender: string;
  readonly name: string;
  readonly troops: string;
  readonly formation: string;
}

export interface WaveTable {
  readonly waves: readonly WaveRow[];
  /** The headings that mean nothing to the bot, and whose columns it therefore left out. */
  readonly unreadColumns: readonly string[];
}

const BLANK = /^[-–—]?$/;

/** A line of the table that cannot be read. */
export class BadLine extends Refusal {
  override readonly name = "BadLine";
  readonly reason: Phrase;

  constructor({ number, text }: TableRow, reason: Phrase) {
    super(phrase("plan.badLine", { number, line: excerpt(text) }));
    this.reason = reason;
  }
}

/**
 * Reads waves, one to a line. A header says which column is which; without one the cells are told by their looks.
 * @throws BadLine for the first line that cannot be read.
 */
export function parseWaveTable(pasted: string, context: TableContext): WaveTable {
  const rows = tableRows(pasted);
  const hasColumns = ({ cells }: TableRow) => cells.filter(Boolean).length > 1;
  const hasTime = (row: TableRow) =>
    (hasColumns(row) ? row.cells : row.text.split(/\s+/)).some((cell) => isTime(cell, context));
  const isHeader = (row: TableRow) => !hasTime(row) && row.cells.filter(headingOf).length > Number(/\d/.test(row.text));

  // Whatever stands above the header, or above the columns, is a title.
  const firstWave = rows.findIndex(hasTime);
  const headerAt = rows.slice(0, Math.max(firstWave, 1)).findLastIndex(isHeader);
  const start = Math.max(
    headerAt + 1,
    Math.min(
      firstWave,
      rows.findIndex(({ cells }) => cells.length > 2),
    ),
  );
  const header = rows[headerAt]?.cells ?? [];
  const columns = columnsIn(header);
  const isComplete = columns.march >= 0 && columns.sender >= 0;

  const speedColumn = speedColumnIn(rows.slice(start).map(({ cells }) => cells));

  const cellsOf = (row: TableRow): Cells => {
    if (isComplete && row.cells.length > columns.march && hasColumns(row)) return byHeader(row.cells, header, columns);
    if (!hasColumns(row)) return byLooks(splitAtSpaces(oneLine(row.text), context), context);
    const cells = byLooks(
      row.cells.filter((_, index) => !columns.ignored.includes(index)),
      context,
    );
    // "#DIV/0!" among the speeds is a bad speed, and would give a wrong launch if it passed for troops.
    const stray = row.cells[speedColumn] ?? "";
    const isBadSpeed =
      !cells.speed && !BLANK.test(stray) && cells.troops?.includes(stray) && troopsNamedIn(stray).length === 0;
    return isBadSpeed ? { ...cells, speed: stray } : cells;
  };
  const waves = rows.slice(start).map((row) => {
    try {
      return waveFrom(cellsOf(row), context);
    } catch (error) {
      throw error instanceof Refusal ? new BadLine(row, error.phrase) : error;
    }
  });
  if (waves.length === 0) throw new Refusal(phrase("plan.noRows"));
  const unread = isComplete
    ? columns.unknown.filter((index) => !rows.some(({ cells }) => markedSpeedIn(cells[index])))
    : [];
  return {
    waves,
    unreadColumns: unread.map((index) => header[index] ?? "").filter((heading) => /\p{L}/u.test(heading)),
  };
}

function byHeader(row: readonly string[], header: readonly string[], columns: Columns): Cells {
  const cell = (index: number) => (row[index] ?? "").replace(BLANK, "");
  const counts = columns.counts.filter((index) => cell(index)).map((index) => `${header[index]}: ${cell(index)}`);
  const unheaded = row.filter((_, index) => !header[index] && index > columns.march);
  if (columns.speed < 0 && unheaded.some((text) => /^[2-6]$/.test(text)))
    throw new Refusal(phrase("plan.unclearSpeed"));
  return {
    march: cell(columns.march),
    speed: cell(columns.speed) || row.find(markedSpeedIn),
    sender: cell(columns.sender),
    name: cell(columns.name),
    troops: counts.join(", ") || cell(columns.troops),
    formation: cell(columns.formation),
  };
}

function waveFrom(
  { march, speed = "", sender = "", name = "", troops = "", formation = "" }: Cells,
  context: TableContext,
): WaveRow {
  if (!march) throw new Refusal(phrase("plan.noMarch"));
  if (formation && !context.hasFormation(formation))
    throw new Refusal(phrase("library.notFound", { name: excerpt(formation) }));
  const times = { march: parseDuration(march, context.language), speed: parseSpeed(markedSpeedIn(speed) ?? speed) };
  const isFormation = !formation && troops !== "" && context.hasFormation(troops);
  return { ...times, sender, name, troops: isFormation ? "" : troops, formation: isFormation ? troops : formation };
}
