import { forMatching } from "../text/plain.ts";
import type { Plan, Wave, WaveDraft, Withdrawn } from "./model.ts";
import { landingForNewWave, placedAt, type WaveTest, withOrderNoted } from "./placing.ts";
import { captainRank, firstLandingOf } from "./states.ts";

export interface PastedWave {
  readonly draft: WaveDraft;
  /** Its seconds after the first landing, if its row gives them. */
  readonly ownSeconds?: number;
}

export interface Paste {
  readonly waves: readonly PastedWave[];
  /** The table gives the order of landing. Without that, the captains go last. */
  readonly isOrdered: boolean;
  /** They take the place of the waves that were pasted before. */
  readonly replaces: boolean;
}

/** Its sender knows it better than a table does. */
export const isCorrected = ({ pastedMarch }: Wave) => pastedMarch !== null;

interface Fixedness {
  readonly isMarching: WaveTest;
  /** Ready or marching. */
  readonly isCommitted: WaveTest;
}

/**
 * The plan's waves after a paste. A row that stands for an earlier wave keeps that wave's id, claim and ping.
 * It changes nothing of a wave that has left, or that its sender has corrected.
 */
export function withPaste(plan: Plan, paste: Paste, { isMarching, isCommitted }: Fixedness): Wave[] {
  const rows = paste.isOrdered
    ? paste.waves
    : paste.waves.toSorted((a, b) => captainRank(a.draft) - captainRank(b.draft));
  const earlier = paste.replaces ? plan.waves.filter(({ isPasted }) => isPasted) : [];
  const matches = matchRows(rows, earlier, isMarching);
  const replaced = earlier.filter((wave) => !isMarching(wave) && !isCorrected(wave));

  // The rows take the old waves' landings in turn. If rows were only dropped, the dropped waves' seconds stay empty.
  const kept = new Set(matches.values());
  const hasNewRows = matches.size < rows.length;
  const withOwnSeconds = new Set(
    rows.filter(({ ownSeconds }) => ownSeconds !== undefined).map((row) => matches.get(row)),
  );
  const reserved = rows.flatMap(({ ownSeconds }) =>
    ownSeconds === undefined ? [] : ownPlace(plan, ownSeconds).landAt,
  );
  const freePlaces = replaced
    .filter((wave) => hasNewRows || kept.has(wave))
    .filter((wave) => !withOwnSeconds.has(wave) && !reserved.includes(wave.landAt));

  const waves = plan.waves.filter((wave) => !replaced.includes(wave));
  const isFixed = (wave: Wave) => plan.waves.includes(wave) && isCommitted(wave);
  const namesTroops = rows.some(({ draft }) => draft.troops);
  const placedByOrder = new Set<Wave>();
  for (const row of rows) {
    const match = matches.get(row);
    if (match && !replaced.includes(match)) continue;
    const place = row.ownSeconds === undefined ? freePlaces.shift() : ownPlace(plan, row.ownSeconds);
    const goesLast = row.draft.hasCaptain || paste.isOrdered;
    const landAt = place?.landAt ?? landingForNewWave({ ...plan, waves }, goesLast, isFixed, reserved);
    const wave = { ...successor(row.draft, match, landAt, namesTroops), hasOwnSeconds: place?.hasOwnSeconds ?? false };
    waves.push(wave);
    if (paste.isOrdered || row.ownSeconds !== undefined) placedByOrder.add(wave);
  }
  return withOrderNoted({ ...plan, waves }, (wave) => placedByOrder.has(wave));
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

/** From the surest to the least sure. Each is tried for all rows before the next. */
const LIKENESSES: readonly ((draft: WaveDraft, wave: Wave) => boolean)[] = [
  (draft, wave) => hasSameSender(draft, wave) && hasSameName(draft, wave) && hasSameMarch(draft, wave),
  (draft, wave) => hasSameSender(draft, wave) && hasSameName(draft, wave),
  hasSameSender,
];

const isNamedOtherwise = (draft: Withdrawn, wave: Withdrawn) =>
  !!draft.name && !!wave.name && !isSame(draft.name, wave.name);

export const wasWithdrawnAs = (draft: WaveDraft, withdrawn: Withdrawn) =>
  hasSameSender(draft, withdrawn) && !isNamedOtherwise(draft, withdrawn);

function matchRows(rows: readonly PastedWave[], waves: readonly Wave[], isMarching: WaveTest): Map<PastedWave, Wave> {
  // A row that stands for a marching or a corrected wave adds nothing, so it must not be one from the sender's other village.
  const mayStandFor = (draft: WaveDraft, wave: Wave) =>
    !(isMarching(wave) || isCorrected(wave)) || hasSameName(draft, wave) || !isNamedOtherwise(draft, wave);
  const matches = new Map<PastedWave, Wave>();
  const unmatched = new Set(waves);
  for (const isAlike of LIKENESSES) {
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
