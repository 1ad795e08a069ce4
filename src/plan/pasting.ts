import type { Plan, Wave, WaveDraft } from "./model.ts";
import { isFree, landingForNewWave, placedAt, tradingLandings, withOrderNoted } from "./placing.ts";
import { mayCountCardTwice } from "./rescue.ts";
import {
  distanceBetween,
  isSendersOwn,
  matchRows,
  mayBeSameWave,
  ownPlaceOf,
  type PastedWave,
} from "./row-matching.ts";
import { captainRank, isCommittedIn, type Situation, stateOf, type WaveState } from "./states.ts";

/**
 * `add` adds the new rows and makes the corrections. `further` adds those as waves too. `replace` is like `add`, and
 * removes the pasted waves that have no row.
 */
export const PASTE_WAYS = ["add", "further", "replace"] as const;
export type PasteWay = (typeof PASTE_WAYS)[number];

export interface Paste {
  readonly waves: readonly PastedWave[];
  /** The table gives the order of landing. Without that, the captains go last. */
  readonly isOrdered: boolean;
  readonly how: PasteWay;
}

/** A paste changes nothing of a wave that has left, or that goes late. */
export const hasHadItsLaunch = (wave: Wave, state: WaveState) => state === "marching" || wave.isStraggler;

const nearestTo = <Other>(draft: WaveDraft, others: readonly Other[], draftOf: (other: Other) => WaveDraft) =>
  others
    .filter((other) => mayBeSameWave(draft, draftOf(other)))
    .sort((a, b) => distanceBetween(draft, draftOf(a)) - distanceBetween(draft, draftOf(b)))[0];

/** In a chat, a row corrects the nearest row of its sender's earlier messages, unless that is about another wave. */
export function latestRows<Row extends PastedWave>(plan: Plan, rows: readonly Row[]): Row[] {
  const latest: Row[] = [];
  const waveOf = ({ draft }: Row) => nearestTo(draft, plan.waves, (wave) => wave);
  for (const row of rows) {
    const above = latest.filter(({ message = Infinity }) => message < (row.message ?? 0));
    const earlier = nearestTo(row.draft, above, ({ draft }) => draft);
    if (!earlier || waveOf(earlier) !== waveOf(row)) {
      latest.push(row);
      continue;
    }
    const stated = { ...earlier.stated, ...row.stated };
    const corrects = [...(earlier.corrects ?? []), earlier.draft];
    latest[latest.indexOf(earlier)] = { ...row, stated, corrects, draft: { ...row.draft, ...stated } };
  }
  return latest;
}

/** The rows that may count a speed card twice, each with the wave that it would make. */
export function cardsInDoubt<Row extends PastedWave>(plan: Plan, given: readonly Row[], now: number) {
  const rows = latestRows(plan, given);
  const matches = matchRows(plan, rows);
  return rows.flatMap((row) => {
    const { wave, corrected = row.draft } = matches.get(row) ?? {};
    const isLeftAlone = wave && (isSendersOwn(wave) || hasHadItsLaunch(wave, stateOf(wave, plan, now)));
    if (isLeftAlone || (corrected.march === wave?.march && corrected.speed === wave.speed)) return [];
    const isInDoubt = [wave, ...(row.corrects ?? [])].some((was) => was && mayCountCardTwice(corrected, was));
    return isInDoubt ? { row, corrected } : [];
  });
}

/** The plan's waves after a paste. */
export function withPaste(plan: Plan, { waves: given, isOrdered, how }: Paste, situation: Situation): Wave[] {
  const rows = how === "further" ? given : latestRows(plan, given);
  const isGone = (wave: Wave) => hasHadItsLaunch(wave, situation.stateOf(wave));
  const matches = matchRows(plan, rows);
  const hasRow = (wave: Wave) => [...matches.values()].some((match) => match.wave === wave);
  const isRemoved = (wave: Wave) => how === "replace" && !hasRow(wave) && !isGone(wave) && !isSendersOwn(wave);
  const isNew = (row: PastedWave) => !matches.has(row) || (how === "further" && matches.get(row)?.mayBeFurther);

  const waves = new Map(plan.waves.filter((wave) => !isRemoved(wave)).map((wave) => [wave.id, wave]));
  const waveIds = new Map<PastedWave, number>();
  const put = (row: PastedWave, wave: Wave) => {
    waves.set(wave.id, wave);
    waveIds.set(row, wave.id);
  };
  const soFar = () => ({ ...plan, waves: [...waves.values()] });

  for (const [row, { wave, corrected }] of matches)
    if (!isNew(row) && !isSendersOwn(wave) && !isGone(wave)) put(row, corrected);

  // The waves with their own seconds go in first, so that the others keep clear of them.
  const rank = (row: PastedWave) => (row.ownSeconds === undefined ? captainRank(row.draft) : -1);
  const isFixed = (wave: Wave) => plan.waves.includes(wave) && isCommittedIn(situation)(wave);
  for (const row of rows.filter(isNew).sort((a, b) => rank(a) - rank(b))) {
    const landAt = landingForNewWave(soFar(), row.draft.hasCaptain, isFixed);
    put(row, { ...placedAt(row.draft, landAt), ...ownPlaceOf(row, plan) });
  }

  const wavesOf = (some: readonly PastedWave[]) => some.flatMap((row) => waves.get(waveIds.get(row) ?? 0) ?? []);
  // A wave makes way if another row asks for its very second.
  const asked = wavesOf(rows.filter(({ ownSeconds }) => ownSeconds !== undefined));
  for (const wave of wavesOf(rows).filter((each) => !asked.includes(each)))
    if (!isFree(wave.landAt, { ...plan, waves: asked }))
      waves.set(wave.id, {
        ...wave,
        landAt: landingForNewWave(soFar(), wave.hasCaptain, isFixed),
        hasOwnSeconds: false,
      });
  if (isOrdered)
    for (const wave of tradingLandings(wavesOf(rows.filter(({ ownSeconds }) => ownSeconds === undefined))))
      waves.set(wave.id, wave);
  const placedByHand = wavesOf(rows.filter(({ ownSeconds }) => isOrdered || ownSeconds !== undefined));
  return withOrderNoted(soFar(), (wave) => placedByHand.includes(wave));
}
