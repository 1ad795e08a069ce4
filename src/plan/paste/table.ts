import { oneLine } from "../../text/plain.ts";

export interface TableRow {
  /** Its line in the text, from 1. */
  readonly number: number;
  readonly text: string;
  readonly cells: readonly string[];
}

const BARS = /[|│┃║¦]/;
/** Code fences, a drawn table's rules, empty rows, and the hint that some programs put above a CSV. */
const NO_CONTENT = /^(?:```\w*|sep=.|[\s\-=+:|¦_,;"\u2500-\u257f]*)$/i;

/** A spreadsheet puts a cell in quotes when it holds a line break, which then does not end the row. */
const ROW = /(?:(?<=^|[\t;,])"(?:[^"\t]|"")*"(?=[\t;,]|$)|.)*\n?/gm;

function linesOf(text: string): Pick<TableRow, "number" | "text">[] {
  let next = 1;
  return [...text.replace(/\r\n?/g, "\n").matchAll(ROW)].map(([row]) => {
    const number = next;
    next += row.split("\n").length - 1;
    return { number, text: row.replace(/\n$/, "").replaceAll("\n", " ") };
  });
}

/**
 * Splits pasted rows into cells: from a spreadsheet, a table drawn with bars, CSV, or columns lined up with spaces.
 * A row with none of these is one cell.
 */
export function tableRows(pasted: string): TableRow[] {
  const plain = pasted
    .replace(/[\ufeff\u200b\u200e\u200f]/g, "")
    .replace(/[０-９：]/g, (wide) => wide.normalize("NFKC"));
  const lines = linesOf(plain).filter(({ text }) => !NO_CONTENT.test(text.trim()));
  // A mark is the separator if most rows have it: a single row may just have it in a name.
  const isShared = (mark: RegExp) => 2 * lines.filter(({ text }) => mark.test(text.trim())).length > lines.length;
  const separator = [/\t/, BARS, /;/, / {2,}/, /,/].find(isShared);
  return lines.map(({ text, number }) => ({ number, text, cells: cellsOf(text, separator).map(bare) }));
}

function cellsOf(line: string, separator: RegExp | undefined): string[] {
  if (!separator) return [line];
  const inner =
    separator === BARS ? line.trim().replace(/^[|│┃║¦]|[|│┃║¦]$/g, "") : separator.test(" \u0020") ? line.trim() : line;
  const cell = new RegExp(`( *"(?:[^"]|"")*" *|.*?)(?:${separator.source}|$)`, "gs");
  return [...inner.matchAll(cell)].map(([, text = ""]) => text);
}

const bare = (cell: string) =>
  oneLine(cell)
    .replace(/^"(.*)"$/s, (_, quotedText: string) => quotedText.replaceAll('""', '"'))
    .replace(/^(\*\*|`)(.+)\1$/s, "$2")
    .trim();
