// The Captains form takes numbered lines or a plain list of timers. Text that could be either is refused.
import type { Unit } from "../cas/model.ts";
import { phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal, refusalOr } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import { isNumbered, linesIn, readLine } from "./captain-lines.ts";
import { type CaptainLine, namesCaptain, type Retiming, retime } from "./retime.ts";
import { parseTimers } from "./timers.ts";

/** "1:30" and "1.30" could be a time, or captain 1's timer. */
const NUMBER_OR_TIME = /^(\s*\d+)[:.]([0-5]\d)(?!\d)/;
/** As in "6. +10" and "-5", but not in the run "3-5". */
const SIGNED = /\+ ?\d|(?:^|[.:)=] ?| )-\d/;

/** `offered` are the lines that the form was opened with. Those that come back untouched say nothing. */
export function readCaptainsForm(
  typed: string,
  offered: readonly string[],
  units: readonly Unit[],
  t: Translator,
): Retiming {
  const untouched = new Set(offered.map(forMatching));
  const lines = linesIn(typed).filter((line) => !untouched.has(forMatching(line)));
  const count = offered.length;
  const tried = (read: () => Retiming) =>
    refusalOr(() => {
      const retiming = read();
      retime(units, retiming);
      return retiming;
    });
  const asLines = tried(() => ({ lines: numberedLines(lines, count, t) }));
  const asList = tried(() => plainList(typed, count));
  const isLines = !(asLines instanceof Refusal);
  const isList = !(asList instanceof Refusal);

  const unclear = lines.find((line) => isList || NUMBER_OR_TIME.test(line));
  if (isLines && unclear)
    throw new Refusal(phrase("captains.twoReadings", { line: excerpt(unclear), number: Number.parseInt(unclear, 10) }));
  if (isLines) return asLines;
  if (isList) return asList;
  const relative = lines.find((line) => SIGNED.test(forMatching(line)) && !readLine(line, t));
  if (relative) throw new Refusal(phrase("captains.relative", { line: excerpt(relative), field: t("timings.shift") }));
  const isMeantAsList =
    lines.length === linesIn(typed).length && lines.every((line) => !isNumbered(line, t) && !/\p{L}{4}/u.test(line));
  throw isMeantAsList ? asList : asLines;
}

/** One timer for all captains, or one for each. */
function plainList(typed: string, count: number): Retiming {
  const timers = parseTimers(typed);
  return { timers: timers.length === 1 ? Array(count).fill(timers[0]) : timers };
}

function numberedLines(typed: readonly string[], count: number, t: Translator): CaptainLine[] {
  const lines = typed.map((text) => {
    const line = readLine(text.replace(NUMBER_OR_TIME, "$1. $2"), t);
    if (!line) throw new Refusal(phrase("captains.badLine", { line: excerpt(text) }));
    if (!line.numbers) throw new Refusal(phrase("captains.noNumber", { line: excerpt(text) }));
    return { ...line, typed: text };
  });
  for (let number = 1; number <= count; number++) {
    const own = lines.filter((line) => namesCaptain(line, number));
    for (const part of ["waitTime", "ability"] as const) {
      const [first, ...others] = own.filter((line) => line[part] !== undefined);
      const second = others.find((line) => line[part] !== first?.[part]);
      if (first && second)
        throw new Refusal(
          phrase("captains.disagree", { first: excerpt(first.typed), second: excerpt(second.typed), number }),
        );
    }
  }
  return lines;
}
