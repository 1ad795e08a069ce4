import { forMatching } from "../../text/plain.ts";

import { anyOf } from "../../text/words.ts";

const NOT_AFTER_WORD = "(?<![\\p{L}\\d])";
const NOT_BEFORE_WORD = "(?![\\p{L}\\d])";
/** As in "sat - 22:00". */
const LONE_DASH = /(?<!\S)-(?!\S)/;
/** As in "segunda-feira". */
const HYPHEN_AFTER_LETTER = /(?<=\p{L})-/u;
const WORD_BREAK = new RegExp(`[\\s,.'\`@()]|${LONE_DASH.source}|${HYPHEN_AFTER_LETTER.source}`, "u");

/** A pattern that matches only where it is not a part of a longer word or number. */
export const alone = (source: string) => new RegExp(`${NOT_AFTER_WORD}(?:${source})${NOT_BEFORE_WORD}`, "u");

/** Takes the parts of a text out one by one, wherever they stand. What is left in the end was not understood. */
export class Scanner {
  #rest: string;

  constructor(typed: string) {
    this.#rest = forMatching(typed);
  }

  /** The groups of the first match, from index 1. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.#rest);
    if (!match) return undefined;
    this.#rest = `${this.#rest.slice(0, match.index)} ${this.#rest.slice(match.index + match[0].length)}`;
    return match;
  }

  /** The first of these words or phrases that stands by itself. */
  takeWord(words: readonly string[]): string | undefined {
    return this.take(alone(anyOf(words)))?.[0];
  }

  /** The words and numbers that are left, without their punctuation. */
  get words(): string[] {
    return this.#rest.split(WORD_BREAK).filter(Boolean);
  }
}
