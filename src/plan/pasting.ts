import { forMatching } from "../text/plain.ts";
import type { Plan, Wave, WaveDraft, Withdrawn } from "./model.ts";
import { landingForNewWave, placedAt, type WaveTest, withOrderNoted } from "./placing.ts";
import { captainRank, firstLandingOf } from "./states.ts";

export interface PastedWave {
  readonly draft: WaveDraft;
  /** The wave's seconds after the first landing, if its row gives them. */
  readonly ownSeconds?: number;
}

export interface Paste {
  readonly waves: readonly PastedWave[];
  /** The table gives the order of landing. Without that, the captains go last. */
  readonly isOrdered: boolean;
  /** Whether the rows take the place of the waves that were pasted before. */
  readonly replaces: boolean;
}

/** A sender who has corrected a wave knows it better than a table does. */
export const isCorrected = ({ pastedMarch }: Wave) => pastedMarch !== null;

interface Fixedness {
  readonly isMarching: WaveTest;
  /** Whether a wave is ready or marching. */
  readonly isCommitted: WaveTest;
}

/**
 * The plan's waves after a paste. A row that stands for an earlier wave keeps that wave's id, claim and ping.
 * The paste changes nothing of a wave that has left, that goes late, or that its sender has corrected.
 */
export function withPaste(plan: Plan, paste: Paste, { isMarching, isCommitted }: Fixedness): Wave[] {
  const isSpared = (wave: Wave) => isMarching(wave) || wave.isStraggler || isCorrected(wave);
  const rows = rowsToPlace(plan, paste);
  const earlier = paste.replaces ? plan.waves.filter(({ isPasted }) => isPasted) : [];
  // A row that stands for a spared wave adds nothing, so it must not be one from the sender's other village.
  const matches = matchRows(
    rows,
    earlier,
    LIKENESSES,
    (draft, wave) => !isSpared(wave) || mayBeSameVillage(draft, wave),
  );
  const replaced = earlier.filter((wave) => !isSpared(wave));
  const reserved = rows.flatMap(({ ownSeconds }) =>
    ownSeconds === undefined ? [] : ownPlace(plan, ownSeconds).landAt,
  );
  const freePlaces = placesLeftBy(replaced, rows, matches).filter(({ landAt }) => !reserved.includes(landAt));

  const waves = plan.waves.filter((wave) => !replaced.includes(wave));
  const isFixed = (wave: Wave) => plan.waves.includes(wave) && isCommitted(wave);
  const namesTroops = rows.some(({ draft }) => draft.troops);
  const placedByOrder = new Set<Wave>();
  for (const row of rows) {
    const match = matches.get(row);
    if (match && isSpared(match)) continue;
    const place = row.ownSeconds === undefined ? freePlaces.shift() : ownPlace(plan, row.ownSeconds);
    const goesLast = row.draft.hasCaptain || paste.isOrdered;
    const landAt = place?.landAt ?? landingForNewWave({ ...plan, waves }, goesLast, isFixed, reserved);
    const wave = { ...successor(row.draft, match, landAt, namesTroops), hasOwnSeconds: place?.hasOwnSeconds ?? false };
    waves.push(wave);
    if (paste.isOrdered || row.ownSeconds !== undefined) placedByOrder.add(wave);
  }
  return withOrderNoted({ ...plan, waves }, (wave) => placedByOrder.has(wave));
}

/** Gives each row that is in the plan already, by its name and march, with its wave there. */
export function rowsInPlan({ waves }: Plan, rows: readonly PastedWave[]): Map<PastedWave, Wave> {
  const pastedFirst = waves.toSorted((a, b) => Number(b.isPasted) - Number(a.isPasted));
  const isRepeat: Likeness = (draft, wave) => hasSameSender(draft, wave) && hasSameMarch(draft, wave);
  return matchRows(rows, pastedFirst, [isSameInAll, isRepeat], mayBeSameVillage);
}

/** The rows in the order of landing, without those that would double a wave which stays. */
function rowsToPlace(plan: Plan, { waves, isOrdered, replaces }: Paste): PastedWave[] {
  const repeats = rowsInPlan(plan, waves);
  const rows = waves.filter((row) => !repeats.has(row) || (replaces && repeats.get(row)?.isPasted));
  return isOrdered ? rows : rows.sort((a, b) => captainRank(a.draft) - captainRank(b.draft));
}

/** The old waves whose landings the rows take in turn. If rows were only dropped, their waves' seconds stay empty. */
function placesLeftBy(
  replaced: readonly Wave[],
  rows: readonly PastedWave[],
  matches: ReadonlyMap<PastedWave, Wave>,
): Wave[] {
  const hasNewRows = matches.size < rows.length;
  return replaced.filter((wave) => {
    const row = rows.find((each) => matches.get(each) === wave);
    return row ? row.ownSeconds === undefined : hasNewRows;
  });
}

const ownPlace = (plan: Plan, seconds: number) => ({
  landAt: firstLandingOf(plan) + seconds * 1000,
  hasOwnSeconds: true,
});

function successor(draft: WaveDraft, match: Wave | undefined, landAt: number, namesTroops: boolean): Wave {
  if (!match) return placedAt(draft, landAt);
  const { memberId, wantsPing } = match.memberId ? match : draft;
  // A row that says nothing new of the army does not take away a formation or a captain that was added since.
  const saysNothing = !draft.troops && (!namesTroops || match.formation !== null);
  const army = !draft.formation && (saysNothing || draft.troops === match.troops) ? match : draft;
  const { troops, formation, hasCaptain } = army;
  return {
    ...match,
    ...draft,
    id: match.id,
    memberId,
    wantsPing,
    troops,
    formation,
    hasCaptain,
    landAt,
    isOrderedAhead: false,
  };
}

const isSame = (a: string, b: string) => forMatching(a) === forMatching(b);

const hasSameSender = (draft: Withdrawn, wave: Withdrawn) =>
  draft.memberId && wave.memberId ? draft.memberId === wave.memberId : isSame(draft.sender, wave.sender);

/** A row may have a corrected wave as it was pasted, or as it is now. */
const hasSameName = ({ name }: WaveDraft, wave: Wave) =>
  isSame(name, wave.name) || isSame(name, wave.pastedName ?? wave.name);
const hasSameMarch = ({ march }: WaveDraft, wave: Wave) => march === wave.march || march === wave.pastedMarch;

type Likeness = (draft: WaveDraft, wave: Wave) => boolean;

const isSameInAll: Likeness = (draft, wave) =>
  hasSameSender(draft, wave) && hasSameName(draft, wave) && hasSameMarch(draft, wave);

/** The surest likeness comes first. */
const LIKENESSES: readonly Likeness[] = [
  isSameInAll,
  (draft, wave) => hasSameSender(draft, wave) && hasSameName(draft, wave),
  hasSameSender,
];

const isNamedOtherwise = (draft: Withdrawn, wave: Withdrawn) =>
  !!draft.name && !!wave.name && !isSame(draft.name, wave.name);

export const wasWithdrawnAs = (draft: WaveDraft, withdrawn: Withdrawn) =>
  hasSameSender(draft, withdrawn) && !isNamedOtherwise(draft, withdrawn);

const mayBeSameVillage: Likeness = (draft, wave) => hasSameName(draft, wave) || !isNamedOtherwise(draft, wave);

/** Pairs rows with waves. Each likeness is tried for all rows before the next. */
function matchRows(
  rows: readonly PastedWave[],
  waves: readonly Wave[],
  likenesses: readonly Likeness[],
  mayStandFor: Likeness,
): Map<PastedWave, Wave> {
  const matches = new Map<PastedWave, Wave>();
  const unmatched = new Set(waves);
  for (const isAlike of likenesses) {
    for (const row of rows.filter((candidate) => !matches.has(candidate))) {
      const wave = [...unmatched].find(
        (candidate) => isAlike(row.draft, candidate) && mayStandFor(row.draft, candidate),
      );
      if (!wave) continue;
      matches.set(row, wave);
      unmatched.delete(wave);
    }
  }
  return matches;
}
