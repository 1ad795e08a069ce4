export const PLAN_LIMITS = { plans: 25, waves: 50, target: 80, name: 40, gap: 600 } as const;
export const DEFAULT_GAP = 5;
/** After its landing or, if it has none, its last change. */
export const PLAN_LIFETIME_MS = 7 * 24 * 3_600_000;

export interface WaveDraft {
  /** The member who added it themselves. A pasted wave has none. */
  readonly memberId: string | null;
  /** The member's name when they joined, or the pasted one. */
  readonly sender: string;
  readonly name: string;
  /** In seconds. */
  readonly march: number;
  readonly speed: number;
  /** What a pasted row said of its troops. */
  readonly troops: string;
  /** A copy, so that it outlives its library entry. */
  readonly formation: { readonly name: string; readonly bytes: Uint8Array } | null;
  readonly hasCaptain: boolean;
  readonly wantsPing: boolean;
  /** The places before its own that withdrawn waves left empty. */
  readonly emptyPlaces?: number;
}

export interface Wave extends WaveDraft {
  readonly id: number;
}

export interface PlanDraft {
  /** It is the plan's name too. */
  readonly target: string;
  readonly organiser: string;
  /** Of its card, which everyone shares. */
  readonly language: string;
  /** The first landing, in milliseconds since 1970. */
  readonly landAt: number | null;
  /** In seconds. */
  readonly gap: number;
}

export interface Plan extends PlanDraft {
  /** Never used twice. */
  readonly id: number;
  readonly serverId: string;
  readonly channelId: string;
  /** Counts its changes. */
  readonly revision: number;
  /** The message that shows it, unless that was deleted. */
  readonly cardId: string | null;
  readonly cardDrawnAt: number;
  /** In the order of landing. */
  readonly waves: readonly Wave[];
}

export interface PlanChange {
  /** `isOnClock`: it was given as a time on the game's clock, and keeps that time if the clock is set. */
  readonly landing?: { readonly landAt: number; readonly isOnClock: boolean };
  readonly gap?: number;
  readonly waves?: readonly (Wave | WaveDraft)[];
}
