import { forMatching } from "../../text/plain.ts";
import { troopsNamedIn } from "../wave-troops.ts";

/** Words in a header, loosened. A cell takes the first meaning that it has a word for: "launch time" is no march, "march speed" a speed. */
const HEADINGS = {
  speed:
    "speed card cards boost modifier multiplier factor faktor geschwindigkeit karte vitesse carte velocidad carta velocita velocidade predkosc karta скорость ускорение карта hiz kart",
  ignored:
    "launch land landing lands arrival arrive send start depart departure attack delay ankunft abschick angriff arrivee lancement llegada salida lanzamiento arrivo partenza lancio przybycie wysyłka chegada partida прибытие отправка старт varis cikis",
  march:
    "march marching travel duration marsch marschzeit laufzeit dauer marche trajet duree marcha duracion marcia durata marsz marszu duracao марш марша поход похода пути yuruyus",
  formation: "formation setup aufstellung formacion formazione formacja formacao построение dizilis",
  troops:
    "troops troop army units type truppen armee troupes tropas ejercito truppe esercito wojska wojsko armia exercito войска армия asker askerler ordu",
  name: "village wave from dorf welle vague aldea oleada villaggio ondata wioska fala aldeia onda деревня волна koy dalga",
  sender: "player sender member attacker who spieler joueur jugador giocatore gracz jogador игрок oyuncu nick ник",
  anyName: "name nom nombre nome nazwa imie имя ad isim",
  anyTime: "time zeit temps tiempo tempo czas время sure",
};
type Heading = keyof typeof HEADINGS | "count";
const WORDS = Object.entries(HEADINGS).map(
  ([heading, words]) => [heading as Heading, new Set(forMatching(words).split(" "))] as const,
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
  const [counts, ignored] = [all("count"), all("ignored")];
  const used = [...Object.values(named), ...counts, ...ignored];
  return { ...named, counts, ignored, unknown: [...header.keys()].filter((index) => !used.includes(index)) };
}
