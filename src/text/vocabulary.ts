/** Words with commas between. Letter case and accents do not matter. */
type Words = string;

export type TimeUnit = "day" | "hour" | "minute" | "second";

/** What players type in one language. The bot reads the words of all languages, whichever the player's is. */
export interface Vocabulary {
  readonly units: Readonly<Record<TimeUnit, Words>>;
  /** In the header of a pasted table. */
  readonly headings: {
    readonly speed: Words;
    /** Of a launch or a landing, which the plan works out itself. */
    readonly otherTime: Words;
    readonly march: Words;
    readonly formation: Words;
    readonly troops: Words;
    /** Of the wave or its village. */
    readonly name: Words;
    readonly sender: Words;
    /** The seconds after the first landing. */
    readonly delay: Words;
    readonly order: Words;
    /** At the start of a row that sums the others up. */
    readonly total: Words;
    /** In a title such as "Attack on Wolfstone". */
    readonly attack: Words;
    /** Just "name" and just "time". They count only where no other heading is more exact. */
    readonly anyName: Words;
    readonly anyTime: Words;
  };
  /** Besides the names in the messages: short ones, and the cases that follow no number. */
  readonly troops: Readonly<Record<"peasant" | "archer" | "pikeman" | "swordsman" | "catapult" | "captain", Words>>;
  readonly and: Words;
  /** As in "a captain". */
  readonly one: Words;
  /** As in "no catapults" and "Speed: none". */
  readonly none: Words;
  /** As in "before the captain", which is not the captain's own wave. */
  readonly beforeOrAfter: Words;
  /** As in "in 3h". */
  readonly beforeWait: Words;
  /** As in the Turkish "3 saat sonra". */
  readonly afterWait: Words;
  /** The little words that add nothing to a date or a time, as in "on the 19th at 22:00". */
  readonly aroundTime: Words;
  /** The little word straight before an hour, as in "at 22", and not before a day of the month. */
  readonly at: Words;
  /** As in "22:00 game time", which is what any time means. */
  readonly gameClock: Words;
  /** Makes a bare number an hour of a 24-hour clock, as in the German "22 Uhr". */
  readonly oClock: Words;
  /** Only those that `Intl` lacks. It knows the other day words, the weekdays and the months. */
  readonly today: Words;
  readonly tomorrow: Words;
  /** As in "next Saturday", which people mean in two ways. */
  readonly next: Words;
  readonly noon: Words;
  readonly midnight: Words;
  readonly tonight: Words;
  /** They say which half of the day is meant, and not which day. */
  readonly morning: Words;
  readonly afternoon: Words;
  readonly evening: Words;
  /** As in the Russian "завтра в 3 ночи", which is early on the day named. The English "night" is not. */
  readonly smallHours: Words;
  /** Whether "3h30" is a time of day, and not a length of time. */
  readonly writesTimeWithH: boolean;
}
