import { forMatching } from "../../text/plain.ts";
import { wordsInAnyLanguage } from "../../text/words.ts";
import { troopsNamedIn } from "../wave-troops.ts";

/** A cell takes the first meaning that it has a word for: "launch time" is no march, "march speed" a speed. */
const HEADINGS = [
  "speed",
  "otherTime",
  "march",
  "formation",
  "troops",
  "name",
  "sender",
  "anyName",
  "anyTime",
] as const;
type Heading = (typeof HEADINGS)[number] | "count";
const WORDS = HEADINGS.map(
  (heading) => [heading, new Set(wordsInAnyLanguage(({ headings }) => headings[heading]))] as const,
);

export type Column = "march" | "speed" | "sender" | "name" | "troops" | "formation";

/** What a table's header says of its columns, by index. One that it lacks is -1. */
export interface Columns extends Readonly<Record<Column, number>> {
  /** Those that count one type of troop. */
  readonly counts: readonly number[];
  /** Those of launch and landing times, which the plan works out itself. */
  readonly ignored: readonly number[];
  readonly unknown: readonly number[];
}

export function headingOf(cell: string): Heading | undefined {
  if (cell && troopsNamedIn(`${cell}: 1`).length > 0) return "count";
  const words = forMatching(cell).split(/\P{L}+/u);
  return WORDS.find(([, known]) => words.some((word) => known.has(word)))?.[0];
}

export function columnsIn(header: readonly string[]): Columns {
  const headings = header.map(headingOf);
  const at = (...wanted: Heading[]) =>
    wanted.map((heading) => headings.indexOf(heading)).find((index) => index >= 0) ?? -1;
  const all = (wanted: Heading) => headings.flatMap((heading, index) => (heading === wanted ? [index] : []));
  const [march, sender] = [at("march", "anyTime"), at("sender", "anyName", "name")];
  const name = [at("name"), at("anyName")].find((index) => index >= 0 && index !== sender) ?? -1;
  // Beside a march, "Tempo" is German for speed and not Italian for time.
  const speed =
    [at("speed"), header.map(forMatching).lastIndexOf("tempo")].find((index) => index >= 0 && index !== march) ?? -1;
  const named = { march, sender, name, speed, troops: at("troops"), formation: at("formation") };
  const [counts, ignored] = [all("count"), all("otherTime")];
  const used = [...Object.values(named), ...counts, ...ignored];
  return { ...named, counts, ignored, unknown: [...header.keys()].filter((index) => !used.includes(index)) };
}
