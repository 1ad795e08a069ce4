import { isTime } from "./cells.ts";
import { type Column, countsTroop, means } from "./columns.ts";

/** A column that the organiser may have to pick. `chosen` is missing until that is settled, and `null` for none. */
export interface Question {
  readonly options: readonly Column[];
  readonly chosen: Column | null | undefined;
}

/** A spreadsheet may write a speed as "2.00E+00". */
const BARE_SPEED = /^[2-6](?:[.,]0+)?(?:e\+0+)?$/i;

function ask(options: readonly Column[], pick: number | undefined, plainAnswer?: Column): Question {
  if (pick === undefined && options.length > 0) return { options, chosen: plainAnswer };
  return { options, chosen: options.find(({ index }) => index === pick) ?? null };
}

export function marchQuestion(columns: readonly Column[], language: string, pick: number | undefined): Question {
  const timed = columns.filter(({ cells }) => cells.some((cell) => isTime(cell, language)));
  // With no heading to say what it is, a second time in only some of the rows is those rows' trouble.
  const most = Math.max(0, ...timed.map(({ cells }) => cells.length));
  const options = timed.filter((column) => !means("delay")(column) && (column.heading || column.cells.length === most));
  const likely = options.length > 1 ? options.filter(means("march")) : options;
  return ask(options, pick, likely.length === 1 && !likely.some(means("otherTime")) ? likely[0] : undefined);
}

/** A bare number is a speed only under a heading that says so, or once the organiser has. */
export function speedQuestion(columns: readonly Column[], pick: number | undefined): Question {
  const headed = columns.filter(means("speed"));
  if (headed.length === 1) return { options: [], chosen: headed[0] };
  const numbersRows = ({ index, cells }: Column) => index === 0 && cells.every((cell, at) => Number(cell) === at + 1);
  const isUnknown = (column: Column) => column.meanings.length === 0 && !countsTroop(column) && !numbersRows(column);
  const possible = columns.filter(isUnknown).filter(({ cells }) => cells.some((cell) => BARE_SPEED.test(cell)));
  return ask([...headed, ...possible], pick);
}
