import { NO_BREAK_SPACE } from "./markdown.ts";
import { type Section, withoutBold } from "./sections.ts";

/** What a phone's screen of 750 pixels holds of a card's text, beside its headings, its picture and its buttons. */
const SCREEN = { rows: 13, letters: 41 };
/** A card that is longer than the screen by itself gives an added section this many rows. */
const ROWS_PAST_THE_SCREEN = 6;

const rowsOf = (lines: readonly string[]) =>
  lines.reduce((sum, line) => sum + Math.ceil(withoutBold(line).length / SCREEN.letters), 0);

/** Shortens a section from its end, so that it fits on the screen under a card's own lines. Its first line always stays. */
export function fittedUnder(ownLines: readonly string[], { heading, lines }: Section): Section {
  const left = SCREEN.rows - rowsOf(ownLines);
  const room = left > 0 ? left : ROWS_PAST_THE_SCREEN;
  const kept = lines.filter((_, at) => at === 0 || rowsOf(lines.slice(0, at + 1)) <= room);
  return { heading, lines: kept.length < lines.length ? kept.with(-1, `${kept.at(-1)}${NO_BREAK_SPACE}…`) : kept };
}
