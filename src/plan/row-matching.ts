// Says which wave each pasted row stands for, and what the row makes of it.

import { forMatching } from "../text/plain.ts";
import { differences } from "./differences.ts";
import type { Plan, Wave, WaveDraft, Withdrawn } from "./model.ts";
import { firstLandingOf } from "./states.ts";
import { includesCaptain, troopsUnlessWrong } from "./wave-troops.ts";

export interface PastedWave {
  /** The wave that the row would add. */
  readonly draft: WaveDraft;
  /** All that the row changes of a wave that it corrects. */
  readonly stated: Partial<Wave>;
  /** The wave's seconds after the first landing, if its row gives them. */
  readonly ownSeconds?: number;
  /** The row's own words for its sender, if a mention or brackets make them another name. */
  readonly alias?: string;
  /** The chat's message that the row is in. */
  readonly message?: number;
  /** What the sender gave in earlier messages of the same paste. */
  readonly corrects?: readonly WaveDraft[];
}

export interface Match {
  readonly wave: Wave;
  /** The wave as its row has it. It keeps its id, its claim and its place. */
  readonly corrected: Wave;
  /** The row gives a march, a speed or a captain that the wave has not, so it could as well be another army. */
  readonly mayBeFurther: boolean;
}

/** A sender who has entered or changed a wave knows it better than a table does. */
export const isSendersOwn = ({ isPasted, pastedMarch }: Wave) => !isPasted || pastedMarch !== null;

/** A paste compares each of its names with each of the plan's, so a name is folded only once. */
const folded = new Map<string, string>();
const MOST_FOLDED = 500;

function lettersOf(name: string): string {
  if (folded.size > MOST_FOLDED) folded.clear();
  const letters = folded.get(name) ?? (forMatching(name).replace(/[^\p{L}\p{N}]/gu, "") || forMatching(name));
  folded.set(name, letters);
  return letters;
}

/** "lord_aldric" is "Lord Aldric". */
export const isSameName = (a: string, b: string) => lettersOf(a) === lettersOf(b);

function hasSameSender(draft: Withdrawn, wave: Withdrawn, alias?: string): boolean {
  if (draft.memberId && wave.memberId) return draft.memberId === wave.memberId;
  const known = wave.memberName ? [wave.sender, wave.memberName] : [wave.sender];
  return known.some((name) => isSameName(draft.sender, name) || (!!alias && isSameName(alias, name)));
}

const isNamedOtherwise = ({ name }: Withdrawn, other: string) => !!name && !!other && !isSameName(name, other);

export const mayBeSameWave = (draft: WaveDraft, other: Withdrawn) =>
  hasSameSender(draft, other) && !isNamedOtherwise(draft, other.name);

// A row may have a wave as it was pasted, or as its sender has corrected it.
const namesOf = ({ name, pastedName }: Wave) => [name, pastedName ?? name];
const hasSameMarch = ({ march }: WaveDraft, wave: Wave) => march === wave.march || march === wave.pastedMarch;

function mayStandFor({ draft, alias }: PastedWave, wave: Wave): boolean {
  // A row that names nobody is known only by its march.
  const isNameless = !draft.memberId && !draft.sender && !draft.name;
  return (
    hasSameSender(draft, wave, alias) &&
    namesOf(wave).some((name) => !isNamedOtherwise(draft, name)) &&
    (!isNameless || hasSameMarch(draft, wave))
  );
}

/** A row may give a march with its card in it. */
export const distanceBetween = ({ march }: WaveDraft, other: WaveDraft) =>
  Math.min(Math.abs(march - other.march), Math.abs(march - other.march / other.speed));

/** The ways in which a row can be unlike a wave, the weightiest first. */
const unlikenesses = ({ draft, stated }: PastedWave, wave: Wave) =>
  [
    !!draft.name && !namesOf(wave).some((name) => isSameName(draft.name, name)),
    !hasSameMarch(draft, wave),
    stated.hasCaptain === !wave.hasCaptain,
    distanceBetween(draft, wave),
  ].map(Number);

/** The most alike are paired first. A row that is left over is a new wave. */
export function matchRows<Row extends PastedWave>(plan: Plan, rows: readonly Row[]): Map<Row, Match> {
  const pairs = rows
    .flatMap((row) => plan.waves.filter((wave) => mayStandFor(row, wave)).map((wave) => ({ row, wave })))
    .map((pair) => ({ ...pair, ranks: unlikenesses(pair.row, pair.wave) }))
    .sort((a, b) => a.ranks.map((rank, index) => rank - (b.ranks[index] ?? 0)).find(Boolean) ?? 0);
  const matches = new Map<Row, Match>();
  const taken = new Set<Wave>();
  for (const { row, wave } of pairs) {
    if (matches.has(row) || taken.has(wave)) continue;
    const corrected = { ...correctedBy(row, wave), ...ownPlaceOf(row, plan) };
    const isOtherArmy = differences(wave, corrected).some((aspect) => ["march", "speed", "captain"].includes(aspect));
    matches.set(row, { wave, corrected, mayBeFurther: isOtherArmy && row.draft.march !== wave.pastedMarch });
    taken.add(wave);
  }
  return matches;
}

export const ownPlaceOf = ({ ownSeconds }: PastedWave, plan: Plan) =>
  ownSeconds === undefined ? undefined : { landAt: firstLandingOf(plan) + ownSeconds * 1000, hasOwnSeconds: true };

function correctedBy({ draft, stated }: PastedWave, wave: Wave): Wave {
  const claim = draft.memberId && !wave.memberId && { memberId: draft.memberId, memberName: draft.sender };
  const corrected = { ...wave, ...stated, ...(claim && { ...claim, wantsPing: true }) };
  const hasCaptain = corrected.hasCaptain || includesCaptain({ formation: corrected.formation, troops: "" });
  const troops = troopsUnlessWrong(corrected.troops, hasCaptain);
  return { ...corrected, hasCaptain, troops, isOrderedAhead: wave.isOrderedAhead && hasCaptain };
}
