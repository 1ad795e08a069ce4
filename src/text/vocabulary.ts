/** Words with commas between. Letter case and accents do not matter. */
type Words = string;

export type TimeUnit = "day" | "hour" | "minute" | "second";

/** What players type in one language. The bot reads the words of all languages, whichever the player's is. */
export interface Vocabulary {
  readonly units: Readonly<Record<TimeUnit, Words>>;
  /** The words in the header of a pasted table. */
  readonly headings: {
    readonly speed: Words;
    /** The heading of a launch or a landing, which the plan works out itself. */
    readonly otherTime: Words;
    readonly march: Words;
    readonly formation: Words;
    readonly troops: Words;
    /** The heading of the wave's name or its village. */
    readonly name: Words;
    readonly sender: Words;
    /** The seconds after the first landing. */
    readonly delay: Words;
    readonly order: Words;
    /** The first word of a row that sums the others up. */
    readonly total: Words;
    /** The word in a title such as "Attack on Wolfstone". */
    readonly attack: Words;
    /** Just "name" and just "time". They count only where no other heading is more exact. */
    readonly anyName: Words;
    readonly anyTime: Words;
  };
  /** Short names, and the cases that follow no number. The names in the messages count too. */
  readonly troops: Readonly<Record<"peasant" | "archer" | "pikeman" | "swordsman" | "catapult" | "captain", Words>>;
  readonly and: Words;
  /** As in "with a captain". */
  readonly with: Words;
  /** What a column headed "Captain?" may hold. */
  readonly yes: Words;
  /** As in "a captain". */
  readonly one: Words;
  /** As in "no catapults" and "Speed: none". */
  readonly none: Words;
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
  /** This word makes a bare number an hour of a 24-hour clock, as in the German "22 Uhr". */
  readonly oClock: Words;
  /** Only the day words that `Intl` lacks are listed. It knows the others, the weekdays and the months. */
  readonly today: Words;
  readonly tomorrow: Words;
  /** As in "next Saturday", which people mean in two ways. */
  readonly next: Words;
  readonly noon: Words;
  readonly midnight: Words;
  readonly tonight: Words;
  /** The parts of the day say which half is meant, and not which day. */
  readonly morning: Words;
  readonly afternoon: Words;
  readonly evening: Words;
  /** As in the Russian "завтра в 3 ночи", which is early on the day named. The English "night" is not. */
  readonly smallHours: Words;
  /** Whether "3h30" by itself is a time of day, and not a length of time. */
  readonly writesTimeWithH: boolean;
}
