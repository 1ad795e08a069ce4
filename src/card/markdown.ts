import { cut } from "../text/plain.ts";

const ANYWHERE = /[\\*_~`|[<@]|:(?=\/\/|[\w+-]+:)/g;
const AT_LINE_START = /^([ \t]*)([#>+-])/gm;
const LIST_NUMBER = /^([ \t]*\d+)(\. )/gm;
/** An odd number of backslashes at the end, as when `a\*` is cut to `a\`. The group holds the whole pairs. */
const DANGLING_BACKSLASH = /(?<!\\)((?:\\\\)*)\\$/;

/** Keeps a user's text from being read as markdown, a mention, a link or an emoji. */
export const escapeMarkdown = (text: string) =>
  text.replace(ANYWHERE, "\\$&").replace(AT_LINE_START, "$1\\$2").replace(LIST_NUMBER, "$1\\$2");

/** Gives back exactly what `escapeMarkdown` was given. */
export const unescapeMarkdown = (text: string) => text.replace(/\\(.)/gs, "$1");

/** A user's text, escaped and then no longer than `limit`. It is never cut between a backslash and what that escapes. */
export function escapeWithin(text: string, limit: number): string {
  const escaped = escapeMarkdown(text);
  if (escaped.length <= limit) return escaped;
  return `${cut(escaped, limit - 1).replace(DANGLING_BACKSLASH, "$1")}…`;
}

export const NO_BREAK_SPACE = "\u00a0";

/** A line must not wrap between "25" and "Peasants". */
export const keepCountsWithWords = (text: string) => text.replace(/(\d) (\p{L})/gu, `$1${NO_BREAK_SPACE}$2`);
