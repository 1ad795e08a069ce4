import { forMatching } from "../../text/plain.ts";
import type { Vocabulary } from "../../text/vocabulary.ts";
import { vocabularyOf, wordsInAnyLanguage } from "../../text/words.ts";
import { DAY, HOUR, readingsOf, unitNamed } from "../durations.ts";
import { dayWords } from "../typed/calendar.ts";
import { LITTLE_WORDS } from "../typed/little-words.ts";
import { isTime, isTroops } from "./cells.ts";
import type { Row } from "./rows.ts";
import { holdsTime } from "./times.ts";

type Meaning = keyof Vocabulary["headings"];

export interface Column {
  readonly index: number;
  /** The heading is empty in a table without a header. */
  readonly heading: string;
  readonly meanings: readonly Meaning[];
  /** The column's cells that are not empty. */
  readonly cells: readonly string[];
}

const MOST_COLUMNS = 100;
const MEANINGS = Object.keys(vocabularyOf("en").headings) as Meaning[];
const WORDS = new Map(MEANINGS.map((meaning) => [meaning, wordsInAnyLanguage(({ headings }) => headings[meaning])]));

/** The d of "d'arrivée" is no word. */
const wordsOf = (cell: string): string[] => forMatching(cell).match(/(?![dl]['’])[\p{L}\d]+/gu) ?? [];

function meaningsOf(cell: string): Meaning[] {
  const typed = new Set(wordsOf(cell));
  return MEANINGS.filter((meaning) => WORDS.get(meaning)?.some((word) => typed.has(word)));
}

/** The first row that names columns and holds no time. Below the first time, one known word is not enough. */
function headerIndexIn(rows: readonly Row[], language: string): number {
  const hasTime = ({ cells }: Row) => cells.some((cell) => isTime(cell, language));
  const firstTimed = rows.findIndex(hasTime);
  return rows.findIndex((row, index) => {
    const filled = row.cells.filter(Boolean);
    const known = filled.filter((cell) => meaningsOf(cell).length > 0 || unitNamed(cell, language));
    // "Wolfstone tonight, post your march" has a comma and known words, but heads no table in its message.
    const headsTimes = () => rows.some((other) => other.message === row.message && hasTime(other));
    const isTalk = row.author !== undefined && filled.length > 1 && (holdsTime(row.text) || !headsTimes());
    return filled.length > 1 && !hasTime(row) && !isTalk && known.length >= (index < firstTimed ? 1 : 2);
  });
}

/** Makes one cell of a time that has several: "1h", "42m" and "8s", or numbers under Hours, Minutes and Seconds. */
function withTimesJoined(row: Row, header: readonly string[], language: string): Row {
  const cells = row.cells.map((cell, index) => {
    const unit = wordsOf(header[index] ?? "").at(-1) ?? "";
    const amount = cell || (unitNamed(header[index] ?? "", language) ? "0" : "");
    return /^\d+$/.test(amount) && unitNamed(unit, language) ? `${amount} ${unit}` : cell;
  });
  // Cells are joined from the right, so that a time of three cells comes together in two steps.
  for (let index = cells.length - 1; index > 0; index--) {
    const parts = cells.slice(index - 1, index + 1);
    const wasSplitByComma = header.length > 0 && cells.length > header.length;
    const isOwnColumn = header[index] && !unitNamed(header[index] ?? "", language) && !wasSplitByComma;
    const haveUnits = parts.every((part) => /^\d.*\p{L}\.?$/u.test(part));
    const isOneTime = haveUnits && readingsOf(parts.join(" "), language).length > 0;
    if (isOneTime && !isOwnColumn) cells.splice(index - 1, 2, parts.join(" "), ...(wasSplitByComma ? [] : [""]));
  }
  return { ...row, cells };
}

/** Parts the rows above the header from those below it, and the columns that hold anything from the rest. */
export function layOut(all: readonly Row[], language: string) {
  const headerIndex = headerIndexIn(all, language);
  const header = all[headerIndex]?.cells ?? [];
  const rows = all.slice(headerIndex + 1).map((row) => withTimesJoined(row, header, language));
  const width = Math.min(MOST_COLUMNS, Math.max(header.length, ...rows.map(({ cells }) => cells.length)));
  const columns = Array.from({ length: width }, (_, index): Column => {
    const heading = header[index] ?? "";
    return { index, heading, meanings: meaningsOf(heading), cells: rows.flatMap((row) => row.cells[index] || []) };
  });
  const titles = all.slice(0, Math.max(0, headerIndex));
  const emptyColumns = columns.filter(({ cells }) => cells.length === 0);
  return { titles, rows, emptyColumns, columns: columns.filter(({ cells }) => cells.length > 0) };
}

export const means = (meaning: Meaning) => (column: Column) => column.meanings.includes(meaning);

/** A column under a heading such as "Archers" counts that troop. */
export const countsTroop = ({ heading }: Column) => heading !== "" && isTroops(`${heading.replace(/ ?\?$/, "")}: 1`);

/** "March" or "Temps de marche", and nothing like "March with card". */
export function isPlainlyTheMarch(column: Column): boolean {
  const isPlain = (word: string) =>
    LITTLE_WORDS.includes(word) || meaningsOf(word).some((meaning) => meaning === "march" || meaning === "anyTime");
  return means("march")(column) && wordsOf(column.heading).every(isPlain);
}

/**
 * A first row such as "Attack on Wolfstone" is a title. "Wolfstone landing" could be a village like "King's Landing",
 * so there the time has to look like an evening's landing too.
 */
export function namesAttack(cell: string, seconds: number): boolean {
  const words = wordsOf(cell);
  const isTelling = (word: string) =>
    meaningsOf(word).some((meaning) => meaning === "attack" || meaning === "otherTime");
  const readsAsTitle = words.length > 2 && isTelling(words[0] ?? "") && !/\d/.test(cell);
  const looksLikeLanding = seconds >= 10 * HOUR && seconds <= DAY && seconds % 5 === 0;
  return readsAsTitle || (looksLikeLanding && words.some(isTelling));
}

/** "Total", "Land tomorrow" and "Land on Wolfstone at" name no sender, but "Total War" does. */
export function namesNoSender(cell: string): boolean {
  const words = wordsOf(cell);
  if (!meaningsOf(cell).some((meaning) => meaning === "total" || meaning === "otherTime")) return false;
  const isKnown = (word: string) => LITTLE_WORDS.includes(word) || meaningsOf(word).length > 0 || dayWords().has(word);
  return words.every(isKnown) || (words.length > 2 && LITTLE_WORDS.includes(words.at(-1) ?? ""));
}
