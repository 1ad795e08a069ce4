import { phrase } from "../../text/message.ts";
import { oneLine } from "../../text/plain.ts";
import { Refusal } from "../../text/refusal.ts";
import { cellsRoundTimes, isTime } from "./cells.ts";
import { type Line, withoutChat } from "./chat.ts";
import { holdsTime } from "./times.ts";

export interface Row extends Line {
  readonly line: number;
  readonly cells: readonly string[];
}

/** This is room for a full plan amid a chat. A form holds ten times as many lines, and reading those would hold the bot up. */
const MOST_LINES = 200;

const BAR = /[|│┃║¦]/;
const OUTER_BARS = new RegExp(`^ *${BAR.source}|${BAR.source} *$`, "g");
/** CSV of either kind, or columns lined up with spaces. These stand in ordinary sentences too. */
const PUNCTUATION = [/;/, / {2,}/, /,/];
const SEPARATORS = [/\t/, BAR, ...PUNCTUATION];
/** Code fences, a drawn table's rules, empty rows, and the hint that some programs put above a CSV. */
const NO_CONTENT = /^(?:```\w*|sep=.|[\s\-=+:|¦_,;"\u2500-\u257f]*)$/i;
/** A spreadsheet puts a cell in quotes when it holds a line break, which then does not end the row. */
const QUOTED_CELL = /(^|[\t;,])("(?:[^"\t]|"")*")(?=[\t;,]|$)/gm;

/** Splits pasted text into rows of cells. Without a separator, as from a chat, each line is split at its times. */
export function rowsIn(pasted: string, language: string): Row[] {
  const texts = pasted
    .replace(/\r\n?/g, "\n")
    .replace(/[\ufeff\u200b\u200e\u200f]/g, "")
    .replace(/[０-９：]/g, (wide) => wide.normalize("NFKC"))
    .replace(QUOTED_CELL, (cell) => cell.replaceAll("\n", " "))
    .split("\n")
    .filter((line) => !NO_CONTENT.test(line.trim()));
  if (texts.length > MOST_LINES) throw new Refusal(phrase("paste.tooLong", { limit: MOST_LINES }));
  const lines = withoutChat(texts).map((line, index) => ({ ...line, line: index }));

  const countTimed = (rows: Row[]) => rows.filter(({ cells }) => cells.some((cell) => isTime(cell, language))).length;
  const isCommon = (mark: RegExp) => lines.filter(({ text }) => mark.test(text.trim())).length >= lines.length / 3;

  const atTimes = lines.map(splitRoundTimes);
  const half = countTimed(atTimes) / 2;
  const hidesTime = ({ cells }: Row) => cells.some((cell) => holdsTime(cell) && !isTime(cell, language));
  // In a chat, "1:00:00, archers" and "from home, 1:05:00" are no table.
  const timeColumnOf = ({ cells }: Row) => cells.findIndex((cell) => isTime(cell, language));
  const isTalk = (rows: Row[]) =>
    new Set(
      rows
        .filter(({ author }) => author)
        .map(timeColumnOf)
        .filter((index) => index >= 0),
    ).size > 1;
  for (const mark of SEPARATORS.filter(isCommon)) {
    const rows = lines.map((line) => ({ ...line, cells: cellsOf(line.text, mark).map(bare) }));
    // The comma in "Fox 1:00:00, 2:00:00" is no separator: it leaves a time without a cell of its own.
    const isPunctuation = PUNCTUATION.includes(mark) && (rows.filter(hidesTime).length > half || isTalk(rows));
    if (countTimed(rows) >= half && !isPunctuation) return rows;
  }
  return atTimes;
}

export const splitRoundTimes = (row: Omit<Row, "cells">): Row => ({ ...row, cells: cellsRoundTimes(row).map(bare) });

function cellsOf(line: string, separator: RegExp): string[] {
  const inner = line.replace(separator === BAR ? OUTER_BARS : /^ +/, "");
  const cell = new RegExp(`( *"(?:[^"]|"")*" *|.*?)(?:${separator.source}|$)`, "gs");
  return [...inner.matchAll(cell)].filter(([match]) => match).map(([, text = ""]) => text);
}

/** Takes off quotes, a chat's marks, and the ".0" that a spreadsheet adds to a whole number. */
const bare = (cell: string) =>
  oneLine(cell)
    .replace(/^"(.*)"$/s, (_, quoted: string) => quoted.replaceAll('""', '"'))
    .replace(/^(\*\*|`)(.+)\1$/s, "$2")
    .replace(/^(\d+)[.,]00?$/, "$1")
    .trim();
