import { anyOf, wordsInAnyLanguage } from "../../text/words.ts";

/** The words that add nothing to a date or a time, as in "on the 19th at 22:00". */
export const LITTLE_WORDS = wordsInAnyLanguage(({ aroundTime }) => aroundTime);

// The rest are parts of patterns.

const AT = `(?<!\\p{L})${anyOf(wordsInAnyLanguage(({ at }) => at))}\\.? `;
/** The number in "at 19" is an hour, and no day of the month. */
export const AFTER_AT = `(?<=${AT})`;
export const NOT_AFTER_AT = `(?<!${AT})`;

export const O_CLOCK = ` ?${anyOf(wordsInAnyLanguage(({ oClock }) => oClock))}`;
export const BEFORE_WAIT = anyOf(wordsInAnyLanguage(({ beforeWait }) => beforeWait));
export const AFTER_WAIT = anyOf(wordsInAnyLanguage(({ afterWait }) => afterWait));
