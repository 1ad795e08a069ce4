import { phrase } from "../text/message.ts";
import { excerpt, forMatching } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";

export const SPEEDS = [1, 2, 3, 4, 5, 6] as const;
const READY_MS = 3 * 60_000;
/** Nobody can set up two attacks in less. */
const HURRY_MS = 30_000;

export interface March {
  /** In seconds, as the game shows it. */
  readonly march: number;
  /** How many times as fast a card will make it. */
  readonly speed: number;
  /** The places before its own that withdrawn waves left empty, because later ones had already launched. */
  readonly emptyPlaces?: number;
}

export interface Timed<Wave> {
  readonly wave: Wave;
  /** Its place in the order of landing, from 1. */
  readonly number: number;
  readonly launchAt: number;
  readonly landAt: number;
}

/** When each wave launches and lands, in milliseconds. With a first landing of 0 the times are relative to it. */
export function timeWaves<Wave extends March>(
  waves: readonly Wave[],
  firstLanding: number,
  gapSeconds: number,
): Timed<Wave>[] {
  let empty = 0;
  return waves.map((wave, place) => {
    empty += wave.emptyPlaces ?? 0;
    const landAt = firstLanding + (place + empty) * gapSeconds * 1000;
    return { wave, number: place + 1, landAt, launchAt: landAt - Math.floor(wave.march / wave.speed) * 1000 };
  });
}

/** How many waves, from the first, must keep their times: an army that has left cannot be given another. */
export const fixedPlaces = (
  { waves, landAt, gap }: { waves: readonly March[]; landAt: number | null; gap: number },
  now: number,
) => (landAt === null ? 0 : timeWaves(waves, landAt, gap).findLastIndex(({ launchAt }) => launchAt <= now) + 1);

/** The waves after it move up, unless that would move one of the first `fixed`. */
export function withoutWave<Wave extends March>(waves: readonly Wave[], wave: Wave, fixed = 0): Wave[] {
  const place = waves.indexOf(wave);
  const next = waves[place + 1];
  if (!next || place + 1 >= fixed) return waves.toSpliced(place, 1);
  return waves.toSpliced(place, 2, { ...next, emptyPlaces: (wave.emptyPlaces ?? 0) + 1 + (next.emptyPlaces ?? 0) });
}

/** For when the organiser gives every wave a new time anyway. */
export const closedUp = <Wave extends March>(waves: readonly Wave[]): Wave[] =>
  waves.map((wave) => ({ ...wave, emptyPlaces: 0 }));

/** The first whole second that leaves the first wave to launch three minutes. */
export function earliestLanding(waves: readonly March[], gapSeconds: number, now: number): number {
  const firstLaunch = Math.min(0, ...timeWaves(closedUp(waves), 0, gapSeconds).map(({ launchAt }) => launchAt));
  return Math.ceil((now + READY_MS - firstLaunch) / 1000) * 1000;
}

/** The waves that their sender has to launch within 30 seconds of another. */
export const hurried = <Wave>(
  timed: readonly Timed<Wave>[],
  isSameSender: (a: Wave, b: Wave) => boolean,
): Timed<Wave>[] =>
  timed.filter((a) =>
    timed.some((b) => a !== b && isSameSender(a.wave, b.wave) && Math.abs(a.launchAt - b.launchAt) <= HURRY_MS),
  );

/** A new wave goes to the end, but ahead of the captains' waves that close the attack, and never ahead of the first `fixed`. */
export function withWave<Wave extends { readonly hasCaptain: boolean }>(
  waves: readonly Wave[],
  wave: Wave,
  fixed = 0,
): Wave[] {
  const place = wave.hasCaptain ? waves.length : waves.findLastIndex(({ hasCaptain }) => !hasCaptain) + 1;
  return waves.toSpliced(Math.max(place, fixed), 0, wave);
}

/** Takes the waves' numbers in their new order: "3 1 2". Those that are left out follow, as they were. */
export function reordered<Wave>(waves: readonly Wave[], typed: string): Wave[] {
  const named = new Set<Wave>();
  for (const entry of forMatching(typed)
    .split(/[\s,;.>→]+/)
    .filter(Boolean)) {
    const wave = /^\d+$/.test(entry) ? waves[Number(entry) - 1] : undefined;
    if (!wave || named.has(wave))
      throw new Refusal(phrase("plan.badOrder", { entry: excerpt(entry), count: waves.length }));
    named.add(wave);
  }
  return [...new Set([...named, ...waves])];
}

/** Reads "2", "x2" or "2×". Nothing means no card. */
export function parseSpeed(typed: string): number {
  const text = forMatching(typed).replace(/^[x×х] ?| ?[x×х]$/, "");
  const speed = /^[-–—]?$/.test(text) ? 1 : SPEEDS.find((known) => known === Number(text.replace(",", ".")));
  if (!speed) throw new Refusal(phrase("plan.badSpeed", { entry: excerpt(typed) }));
  return speed;
}
