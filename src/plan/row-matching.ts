// Says which wave each pasted row stands for, and what the row makes of it.

import { forMatching } from "../text/plain.ts";
import { differences } from "./differences.ts";
import type { Plan, Wave, WaveDraft, Withdrawn } from "./model.ts";
import { remarkInName } from "./paste/captains.ts";
import { saysCaptain } from "./remarks.ts";
import { looksShortenedByCard } from "./rescue.ts";
import { firstLandingOf } from "./states.ts";

export interface PastedWave {
  readonly draft: WaveDraft;
  /** The wave's seconds after the first landing, if its row gives them. */
  readonly ownSeconds?: number;
  /** The row's remarks that were not understood. */
  readonly unread?: readonly string[];
  readonly hasCaptainCell?: boolean;
}

export interface Match {
  readonly wave: Wave;
  /** The wave as its row has it. It keeps its id, its claim and its place. */
  readonly corrected: Wave;
  /** The row gives a march, a speed or a captain that the wave has not, so it could as well be another army. */
  readonly mayBeFurther: boolean;
  /** The wave's sender has corrected it, and the row has nothing to add to that. */
  readonly isOverruled: boolean;
}

/** A sender who has corrected a wave knows it better than a table does. */
export const isCorrectedBySender = ({ pastedMarch }: Wave) => pastedMarch !== null;

const isSame = (a: string, b: string) => forMatching(a) === forMatching(b);

/** "@Ashford" and "Ashford (captain)" are Ashford, but "Ashford (North)" is not. */
function bare(sender: string): string {
  const remark = remarkInName(sender, false);
  const name = remark && saysCaptain(remark) !== undefined ? sender.replace(remark, "") : sender;
  return name.replace(/^@|[ ,()[\]]+$/g, "");
}

/** Beside a mention, what a row calls its sender becomes the wave's name. */
const goesByNameOf = (one: Withdrawn, other: Withdrawn) =>
  !one.name && !!other.name && other.memberId !== null && isSame(bare(one.sender), bare(other.name));

function hasSameSender(draft: Withdrawn, wave: Withdrawn): boolean {
  if (draft.memberId && wave.memberId) return draft.memberId === wave.memberId;
  return isSame(bare(draft.sender), bare(wave.sender)) || goesByNameOf(draft, wave) || goesByNameOf(wave, draft);
}

const isNamedOtherwise = (draft: Withdrawn, wave: Withdrawn) =>
  !!draft.name && !!wave.name && !isSame(draft.name, wave.name);

export const wasWithdrawnAs = (draft: WaveDraft, withdrawn: Withdrawn) =>
  hasSameSender(draft, withdrawn) && !isNamedOtherwise(draft, withdrawn);

// A row may have a wave as it was pasted, or as its sender has corrected it.
const hasSameName = ({ name }: WaveDraft, wave: Wave) =>
  isSame(name, wave.name) || isSame(name, wave.pastedName ?? wave.name);
const hasSameMarch = ({ march }: WaveDraft, wave: Wave) => march === wave.march || march === wave.pastedMarch;

function mayStandFor(draft: WaveDraft, wave: Wave): boolean {
  // A row that names nobody is known only by its march.
  const isNameless = !draft.memberId && !draft.sender && !draft.name;
  return (
    hasSameSender(draft, wave) &&
    (hasSameName(draft, wave) || !isNamedOtherwise(draft, wave)) &&
    (!isNameless || hasSameMarch(draft, wave))
  );
}

/** The ways in which a row can be unlike a wave, the weightiest first. */
const unlikenesses = (draft: WaveDraft, wave: Wave) =>
  [
    !hasSameMarch(draft, wave),
    !hasSameName(draft, wave),
    draft.hasCaptain !== wave.hasCaptain,
    Math.abs(draft.march - wave.march),
    draft.speed !== wave.speed,
    !wave.isPasted,
  ].map(Number);

/** The most alike are paired first. A row that is left over is a new wave. */
export function matchRows(plan: Plan, rows: readonly PastedWave[]): Map<PastedWave, Match> {
  const pairs = rows
    .flatMap((row) => plan.waves.filter((wave) => mayStandFor(row.draft, wave)).map((wave) => ({ row, wave })))
    .map((pair) => ({ ...pair, ranks: unlikenesses(pair.row.draft, pair.wave) }))
    .sort((a, b) => a.ranks.map((rank, index) => rank - (b.ranks[index] ?? 0)).find(Boolean) ?? 0);
  const namesTroops = rows.some(({ draft, hasCaptainCell }) => draft.troops || hasCaptainCell);

  const matches = new Map<PastedWave, Match>();
  const taken = new Set<Wave>();
  for (const { row, wave } of pairs) {
    if (matches.has(row) || taken.has(wave)) continue;
    const { march } = row.draft;
    // A sender who has only entered a card, or a name, has said nothing of the march.
    const hasNewMarchOnly = wave.march === wave.pastedMarch && march !== wave.march;
    const corrected = hasNewMarchOnly
      ? { ...wave, march, pastedMarch: march, speed: looksShortenedByCard(march, wave) ? row.draft.speed : wave.speed }
      : { ...correctedBy(row, wave, namesTroops), ...ownPlaceOf(row, plan) };
    const isOtherArmy = differences(wave, corrected).some((aspect) => ["march", "speed", "captain"].includes(aspect));
    matches.set(row, {
      wave,
      corrected,
      mayBeFurther: isOtherArmy && march !== wave.pastedMarch,
      isOverruled: isCorrectedBySender(wave) && !hasNewMarchOnly,
    });
    taken.add(wave);
  }
  return matches;
}

export const ownPlaceOf = ({ ownSeconds }: PastedWave, plan: Plan) =>
  ownSeconds === undefined ? undefined : { landAt: firstLandingOf(plan) + ownSeconds * 1000, hasOwnSeconds: true };

/** A row's silence takes away nothing that was entered by hand, and a row that was not understood takes away nothing. */
function correctedBy({ draft, unread = [] }: PastedWave, wave: Wave, namesTroops: boolean): Wave {
  const mayTakeAway = wave.isPasted && unread.length === 0;
  const saysNoTroops = !draft.troops || unread.includes(draft.troops);
  const isSilent = saysNoTroops && (!namesTroops || !mayTakeAway || wave.formation !== null);
  const { troops, formation, hasCaptain } =
    !draft.formation && (isSilent || draft.troops === wave.troops) ? wave : draft;
  const { memberId, wantsPing } = draft.memberId && !wave.memberId ? draft : wave;
  const keepsCard = !mayTakeAway && draft.speed === 1 && !looksShortenedByCard(draft.march, wave);
  return {
    ...wave,
    memberId,
    wantsPing,
    name: draft.name && !goesByNameOf(wave, draft) ? draft.name : wave.name,
    march: draft.march,
    speed: keepsCard ? wave.speed : draft.speed,
    troops,
    formation,
    hasCaptain,
    isOrderedAhead: wave.isOrderedAhead && hasCaptain,
  };
}
