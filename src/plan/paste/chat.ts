// Text that is copied from a chat has the chat's own times and names in it.

import { holdsTime } from "./times.ts";

export interface Line {
  readonly text: string;
  /** Who wrote the message that the line is part of, if the text tells. */
  readonly author?: string;
  /** The lines of one message have the same number. */
  readonly message?: number;
}

/** The "[7:02 PM] " that a compact chat puts before a line. */
const STAMP = /^ *\[[^\]]{0,30}\d[:.]\d\d[^\]]{0,10}\] */;
/** "Ashford — Today at 6:02 PM", in any language. Its time has no seconds, and no unit but "Uhr". */
const HEADER = /^(?<author>[^—]{0,80})— (?<day>[^—]{0,30}?)(?<![\d:])\d{1,2}:\d\d(?<half>\s?(?:[ap]\.?\s?m\.?|uhr))?$/i;

/** What is copied behind an author's name: a server's tag, as in "Ashford [WOLF], ", and "Role icon, Officer". */
const BADGES = /(?: \[[^\]]{1,8}\],\s*)?(?:role icon, .*)?$/i;
/** The badge of whoever started a thread has a line of its own. */
const THREAD_STARTER = "OP";
/** Discord's mark on an edited message would otherwise name a wave. */
const EDITED = / ?\((?:edited|bearbeitet|modifié|editado|modificato|edytowane|изменено|düzenlendi)\)/i;

/** The "Ashford: " after such a stamp. */
const COMPACT_AUTHOR = /^([^:]{1,80}): /;

function withoutStamp(line: string): string {
  const rest = line.replace(STAMP, "");
  const isOnlyStamp = rest.trim() === "" && !/:\d\d:/.test(line);
  // In "[1:23:45] Bodmin" the stamp is the march. A chat has a colon after the name.
  return isOnlyStamp || holdsTime(rest) || rest.includes(":") ? rest : line;
}

const withoutBadges = (name = "") => name.replace(BADGES, "").trim();

/** The author in a message's header. "Fox — 1:42" could be a wave too, and counts only above a line without a dash. */
function authorIn(line: string, next = ""): string | undefined {
  const { author, day, half } = HEADER.exec(line.trimEnd())?.groups ?? {};
  const isSurelyHeader = half || (day && !holdsTime(day.replace(/\d+[./-]\d+[./-]\d+/, "")));
  const isHeader = isSurelyHeader || (!day && next && !next.includes("—"));
  return isHeader && author !== undefined ? withoutBadges(author) : undefined;
}

/** Takes the chat's stamps and headers out, and gives each line the author of the header above it. */
export function withoutChat(texts: readonly string[]): Line[] {
  const lines: Line[] = [];
  let above: Omit<Line, "text"> = {};
  for (const [message, stamped] of texts.entries()) {
    const named = authorIn(stamped, texts[message + 1]);
    if (named === undefined) {
      const text = withoutStamp(stamped);
      // Messages in quick succession share a header, and only their stamps part them.
      const [prefix = "", author = above.author] = (text !== stamped && COMPACT_AUTHOR.exec(text)) || [];
      if (author && text !== stamped) above = { author, message };
      if (text.trim()) lines.push({ ...above, text: text.slice(prefix.length).replace(EDITED, "") });
    } else {
      // Discord sometimes puts the name on a line of its own, above the dash.
      if (named === "" && lines.at(-1)?.text.trim() === THREAD_STARTER) lines.pop();
      const isNameAbove = named === "" && !holdsTime(lines.at(-1)?.text ?? "");
      const author = isNameAbove ? withoutBadges(lines.pop()?.text) : named;
      above = author ? { author, message } : {};
    }
  }
  return lines;
}
