export const PLAN_LIMITS = {
  plans: 25,
  waves: 50,
  target: 80,
  name: 40,
  troops: 200,
  gap: 600,
  ownSeconds: 3600,
} as const;
export const DEFAULT_GAP = 5;
export const SPEEDS = [1, 2, 3, 4, 5, 6] as const;
/** A plan is deleted this long after its landing or, if it has none, its last change. */
export const PLAN_LIFETIME_MS = 7 * 24 * 3_600_000;

/** A wave before it has a place in a plan. */
export interface WaveDraft {
  readonly id: number;
  /** A pasted wave has no member until one claims it or is given it. */
  readonly memberId: string | null;
  readonly isPasted: boolean;
  /** The name of the member who entered the wave, or the pasted one. */
  readonly sender: string;
  readonly name: string;
  /** The march in seconds, as the game shows it. */
  readonly march: number;
  /** How many times as fast a card will make the march. */
  readonly speed: number;
  /** What a pasted row said of the wave's troops. */
  readonly troops: string;
  /** The formation is a copy, so that it outlives its library entry. */
  readonly formation: { readonly name: string; readonly bytes: Uint8Array } | null;
  readonly hasCaptain: boolean;
  readonly wantsPing: boolean;
}

/** A wave's moments are milliseconds since 1970 or, while its plan has no landing, since the first landing. */
export interface Wave extends WaveDraft {
  readonly landAt: number;
  /** The name of the member who took the wave over. A row finds the wave by this name too. */
  readonly memberName: string;
  /** The organiser gave the wave its seconds, or the landing moved after it had left. The gap does not place it. */
  readonly hasOwnSeconds: boolean;
  /** The organiser put this captain ahead of other waves, so he does not move to stay last. */
  readonly isOrderedAhead: boolean;
  /** The wave was given a launch in the past, or it did not leave. */
  readonly isTooLate: boolean;
  /** The wave was sent by Go now. It lands when it lands, and the other waves are placed as if it were not there. */
  readonly isStraggler: boolean;
  /** The organiser has heard that the wave dropped out, and so has to hear if it comes back. */
  readonly isDropOutTold: boolean;
  /** The wave's milliseconds after the first landing before it went late, or before the landing moved without it. */
  readonly formerPlace: number | null;
  /**
   * The march and the name that the wave was pasted with. They are set when its sender corrects it, so that a later
   * paste still recognises its row.
   */
  readonly pastedMarch: number | null;
  readonly pastedName: string | null;
  /** The march was shortened by a speed card, and it is not known whether a second one would add to that. */
  readonly hasPlayedCard: boolean;
  /** How the wave stood when it was said not to have left, or was moved after its ping. It may have left all the same. */
  readonly leftAs: Departure | null;
  /** The launch that the sender was last told. Small moves add up against this. */
  readonly toldLaunchAt: number;
  /** Counts the launches that the wave was given. Each gets one ping. */
  readonly pingRound: number;
  /** The state of this round's ping. With `none`, the launch came without one, and nothing more is owed. */
  readonly ping: "toCome" | "sent" | "none";
  readonly isReminderOwed: boolean;
  /** A reminder stands in its channel for as long as its round lasts. */
  readonly reminderRound: number;
  /** The launch that the wave's last reminder was sent for. */
  readonly remindedOf: number | null;
}

/** The times with which a wave may have left, and its plan's first landing then. */
export interface Departure
  extends Pick<Wave, "landAt" | "march" | "speed" | "hasOwnSeconds" | "isStraggler" | "formerPlace" | "ping"> {
  readonly firstLanding: number;
  /** The round of the ping after which the wave was moved. A recall has none. */
  readonly movedInRound?: number;
}

/** What is kept of a wave that was taken out, to recognise it in a pasted table. */
export type Withdrawn = Pick<Wave, "memberId" | "sender" | "name"> &
  Partial<Pick<Wave, "isDropOutTold" | "memberName">>;

/** A landing as it was typed, so that it can be read again if the game's clock turns out to be another. */
export interface TypedLanding {
  readonly words: string;
  readonly locale: string;
  readonly typedAt: number;
  /** The landing that the plan had until then. */
  readonly replaces: number | null;
}

export interface Landing {
  readonly landAt: number;
  /** This is `null` for a landing that does not depend on the game's clock, such as "in 3h". */
  readonly typed: TypedLanding | null;
}

export interface PlanDraft {
  /** The target is the plan's name too. */
  readonly target: string;
  readonly organiser: string;
  /** The language of the plan's card, which everyone shares. */
  readonly language: string;
  /** The first landing, in milliseconds since 1970. */
  readonly landAt: number | null;
  readonly typedLanding: TypedLanding | null;
  /** The seconds from the last wave to a new one. */
  readonly gap: number;
}

/** Where a plan, or a message about it, belongs. */
export interface Place {
  readonly serverId: string;
  readonly channelId: string;
}

export interface Plan extends PlanDraft, Place {
  readonly id: number;
  /** Counts the plan's changes. */
  readonly revision: number;
  /** The message that shows the plan, unless that was deleted. */
  readonly cardId: string | null;
  readonly cardDrawnAt: number;
  readonly withdrawn: readonly Withdrawn[];
  /** The waves are in the order of landing. */
  readonly waves: readonly Wave[];
}

export const logFieldsOf = ({ serverId, channelId }: Place) => ({ server: serverId, channel: channelId });
