// The parts that a typed moment can have.

export interface TimeOfDay {
  /** The seconds from midnight. "24:00" is a whole day. */
  readonly seconds: number;
  /** The time could be on a 12-hour clock, as "4:31" could, and "04:31" or "4:31 PM" could not. */
  readonly mayBeEitherHalf: boolean;
  /**
   * What else the time looks like: a bare `hour`, as in "at 10", a mere `number`, as "22" does, or a length of time,
   * in `short` as "3h30" or in `words` as "3 hours".
   */
  readonly looksLike?: "hour" | "number" | "short" | "words";
}

/** "Tonight" names the day as well. */
export const PARTS_OF_DAY = ["tonight", "morning", "noon", "afternoon", "smallHours", "evening"] as const;
export type PartOfDay = (typeof PARTS_OF_DAY)[number];

export interface Zone {
  /** Minutes ahead of UTC. */
  readonly offset: number;
  /** A name such as "CET" has a place that goes by it for a part of the year. */
  readonly place?: string;
}

export interface TypedDate {
  readonly dayOfMonth: number;
  /** 0 is January. */
  readonly month: number;
  readonly year?: string;
  /** The date is a reading only beside a time: "14.02" alone is one. */
  readonly needsTime?: boolean;
  /** The numbers could be either way round. The member's language would have them so, or the `other` way. */
  readonly order?: "own" | "other";
}

/** What one reading finds in a text. Each part comes once at most. */
export interface Reading {
  readonly time?: TimeOfDay;
  readonly partOfDay?: PartOfDay;
  readonly zone?: Zone;
  readonly date?: TypedDate;
  /** 0 for today, 1 for tomorrow. */
  readonly daysAhead?: number;
  /** The days were typed as a wait, such as "in 2 days". */
  readonly isWait?: boolean;
  /** 0 is Sunday. */
  readonly weekday?: number;
  /** The 19 of "Saturday 19". */
  readonly dayOfMonth?: number;
  /** The text has a word like the "next" of "next Saturday". */
  readonly saysNext?: boolean;
}
