import { type Phrase, phrase } from "../text/message.ts";
import { loosen, oneLine } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import { type TableRow, tableRows } from "../text/table.ts";
import { parseDuration, quoted, readingsOf } from "./durations.ts";
import { type March, parseSpeed } from "./wave-times.ts";
import { troopsOf } from "./wave-troops.ts";

/** One pasted wave. Its texts are empty where the table has none. */
export interface WaveRow extends March {
  readonly sender: string;
  readonly name: string;
  readonly troops: string;
  readonly formation: string;
}

export interface TableContext {
  readonly language: string;
  /** Whether the library has an attack of that name. */
  hasFormation(name: string): boolean;
}

/** A line of the table that cannot be read. */
export class BadLine extends Refusal {
  override readonly name = "BadLine";
  readonly reason: Phrase;

  constructor({ number, text }: TableRow, reason: Phrase) {
    super(phrase("plan.badLine", { number, line: quoted(text) }));
    this.reason = reason;
  }
}

/** Words in a header, loosened. A cell takes the first meaning that it has a word for, so "launch time" is no march. */
const HEADINGS = {
  ignored:
    "launch land landing lands arrival arrive send start depart departure attack delay ankunft abschick angriff arrivee lancement llegada salida lanzamiento arrivo partenza lancio przybycie wysyłka chegada partida прибытие отправка старт varis cikis",
  march:
    "march marching travel duration marsch marschzeit laufzeit dauer marche trajet duree marcha duracion marcia durata marsz marszu duracao марш марша поход похода пути yuruyus",
  speed:
    "speed card multiplier geschwindigkeit karte vitesse carte velocidad carta velocita velocidade predkosc karta скорость карта hiz kart",
  formation: "formation setup aufstellung formacion formazione formacja formacao построение dizilis",
  troops:
    "troops troop army units type truppen armee troupes tropas ejercito truppe esercito wojska wojsko armia exercito воиска армия asker askerler ordu",
  name: "village wave from dorf welle vague aldea oleada villaggio ondata wioska fala aldeia onda деревня волна koy dalga",
  sender: "player sender member attacker spieler joueur jugador giocatore gracz jogador игрок oyuncu nick ник",
  anyName: "name nom nombre nome nazwa imie имя ad isim",
  anyTime: "time zeit temps tiempo tempo czas время sure",
};
type Heading = keyof typeof HEADINGS;
type Cells = { readonly [Column in keyof WaveRow]?: string };

const MARKED_SPEED = /^(?:[x×х] ?\d+|\d+ ?[x×х])$/i;
const BARE_SPEED = /^[1-6](?:[.,]0+)?(?:e\+0+)?$/i;
const NUMBER = /^#?\d[\d.,' ]*\)?$/;

/**
 * Reads waves, one to a line. A header says which column is which; without one the cells are told by their looks.
 * @throws BadLine for the first line that cannot be read.
 */
export function parseWaveTable(pasted: string, context: TableContext): WaveRow[] {
  const rows = tableRows(pasted);
  const isTime = (cell: string) =>
    /^\d+(?::\d+)+(?: ?[ap]m)?$/i.test(cell) || readingsOf(cell, context.language).length > 0;
  const cellsOf = ({ cells, text }: TableRow) =>
    cells.filter(Boolean).length > 1 ? cells : splitAtSpaces(oneLine(text), isTime);

  // Whatever stands above the header, or above the columns, is a title.
  const firstWave = rows.findIndex((row) => cellsOf(row).some(isTime));
  const headerAt = rows
    .slice(0, Math.max(firstWave, 1))
    .findLastIndex(({ text, cells }) => !/\d/.test(text) && cells.some(headingOf));
  const columns = columnsIn(rows[headerAt]?.cells ?? []);
  const firstWithColumns = rows.findIndex(({ cells }) => cells.length > 2);
  const waves = rows.slice(Math.max(headerAt + 1, Math.min(firstWave, firstWithColumns))).map((row) => {
    try {
      const cells =
        columns && row.cells.length > columns.march
          ? byHeader(row.cells, columns)
          : byLooks(cellsOf(row), isTime, context);
      return waveFrom(cells, context);
    } catch (error) {
      throw error instanceof Refusal ? new BadLine(row, error.phrase) : error;
    }
  });
  if (waves.length === 0) throw new Refusal(phrase("plan.noRows"));
  return waves;
}

function headingOf(cell: string): Heading | undefined {
  const words = loosen(cell).split(/\P{L}+/u);
  return (Object.keys(HEADINGS) as Heading[]).find((heading) =>
    loosen(HEADINGS[heading])
      .split(" ")
      .some((word) => words.includes(word)),
  );
}

type Columns = Record<keyof WaveRow, number>;

function columnsIn(header: readonly string[]): Columns | undefined {
  const headings = header.map(headingOf);
  const at = (...wanted: Heading[]) =>
    wanted.map((heading) => headings.indexOf(heading)).find((index) => index >= 0) ?? -1;
  const [march, sender] = [at("march", "anyTime"), at("sender", "anyName", "name")];
  if (march < 0 || sender < 0) return undefined;
  const name = [at("name"), at("anyName")].find((index) => index >= 0 && index !== sender) ?? -1;
  return { march, sender, name, speed: at("speed"), troops: at("troops"), formation: at("formation") };
}

const byHeader = (cells: readonly string[], columns: Columns): Cells =>
  Object.fromEntries(Object.entries(columns).map(([column, index]) => [column, cells[index]]));

function byLooks(row: readonly string[], isTime: (cell: string) => boolean, { hasFormation }: TableContext): Cells {
  // A number at the start is the row's own.
  const cells = row.filter(Boolean).filter((cell, index) => index > 0 || !NUMBER.test(cell));
  const [march, ...otherTimes] = cells.filter(isTime);
  if (otherTimes.length > 0) throw new Refusal(phrase("plan.severalTimes"));
  const speed = cells.find((cell) => MARKED_SPEED.test(cell)) ?? cells.findLast((cell) => BARE_SPEED.test(cell));
  const texts = cells.filter((cell) => cell !== march && cell !== speed);
  const sender = texts.find((cell) => !/^\d[\d.,]*( |$)/.test(cell));
  const formation = texts.find((cell) => cell !== sender && hasFormation(cell));
  return {
    march,
    speed,
    sender,
    formation,
    troops: texts.filter((cell) => cell !== sender && cell !== formation).join(", "),
  };
}

/** Phones turn tabs into single spaces. The longest run of words that is a time then parts what is before it from what is after. */
function splitAtSpaces(line: string, isTime: (cell: string) => boolean): string[] {
  const words = line.split(/\s+/);

  for (let length = Math.min(8, words.length); length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const time = words.slice(start, start + length).join(" ");
      // A bare number after a time is more likely a speed or a count than its seconds.
      if (isTime(time) && !/ \d+$/.test(time))
        return [
          ...cellsBefore(words.slice(0, start).join(" ")),
          time,
          ...cellsAfter(words.slice(start + length).join(" ")),
        ];
    }
  }
  return [line];
}

const atMarkedSpeed = (text: string) => text.split(/(?:^| )([x×]\d+|\d[x×])(?: |$)/i);

/** A row's number, a name and troops. A single digit there is a part of the name, as in "Village 2". */
const cellsBefore = (text: string) =>
  atMarkedSpeed(text).flatMap((part) => part.split(/(?<=^\d+[.)]?) |(?<!\d\d.*) (?=\d\d)/));

/** A speed may stand at either end, unless its digit counts troops, as in "2 captains". */
const cellsAfter = (text: string) =>
  atMarkedSpeed(text).flatMap((part) =>
    troopsOf({ formation: null, troops: part }).length > 0 ? [part] : part.split(/(?<=^[1-6]) | (?=[1-6]$)/),
  );

function waveFrom(
  { march, speed = "", sender = "", name = "", troops = "", formation = "" }: Cells,
  context: TableContext,
): WaveRow {
  if (!march) throw new Refusal(phrase("plan.noMarch"));
  if (formation && !context.hasFormation(formation))
    throw new Refusal(phrase("library.notFound", { name: quoted(formation) }));
  const times = { march: parseDuration(march, context.language), speed: parseSpeed(speed) };
  const isFormation = !formation && troops !== "" && context.hasFormation(troops);
  return { ...times, sender, name, troops: isFormation ? "" : troops, formation: isFormation ? troops : formation };
}
