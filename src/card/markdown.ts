const ANYWHERE = /[\\*_~`|[<@]|:(?=\/\/|[\w+-]+:)/g;
const AT_LINE_START = /^([ \t]*)([#>+-])/gm;
const LIST_NUMBER = /^([ \t]*\d+)(\. )/gm;

/** Keeps a user's text from being read as markdown, a mention, a link or an emoji. */
export const escapeMarkdown = (text: string) =>
  text.replace(ANYWHERE, "\\$&").replace(AT_LINE_START, "$1\\$2").replace(LIST_NUMBER, "$1\\$2");

/** Gives back exactly what `escapeMarkdown` was given. */
export const unescapeMarkdown = (text: string) => text.replace(/\\(.)/gs, "$1");
