import { escapeMarkdown, escapeWithin } from "../card/markdown.ts";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { clip, oneLine } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import type { Fetched } from "./fetcher.ts";

/** Ten files, each with its reason, have to fit one message. */
const MOST_LISTED = 10;
const LONGEST_LINE = 190;
const LONGEST_NAME = 50;

interface Failure extends Fetched {
  readonly file: Refusal;
}

/** Names each file that could not be read, and why. If they are many, the whole list comes as a text file. */
export function failureReport(fetched: readonly Fetched[], t: Translator): Outgoing | undefined {
  const failures = fetched.filter((each): each is Failure => each.file instanceof Refusal);
  if (failures.length === 0) return undefined;

  const lines = failures.slice(0, MOST_LISTED).map((failure) => lineFor(failure, t));
  const fits = lines.join("\n").length <= MOST_LISTED * LONGEST_LINE;
  const text = (fits ? lines : lines.map((line) => clip(line, LONGEST_LINE))).join("\n");
  if (failures.length <= MOST_LISTED) return textMessage(text);

  const wholeList = failures.map(({ name, file }) => `${t.label(oneLine(name))} ${t.say(file.phrase)}`).join("\r\n");
  const spoiler = failures.some((failure) => failure.spoiler);
  return {
    ...textMessage(`${text}\n${t("import.fullReport")}`),
    files: [{ name: "unread.txt", data: Buffer.from(wholeList), contentType: "text/plain", spoiler }],
  };
}

function lineFor({ name, spoiler, file }: Failure, t: Translator): string {
  const shownName = `**${escapeWithin(oneLine(name || t("kind.castle")), LONGEST_NAME)}**`;
  return `${t.label(spoiler ? `||${shownName}||` : shownName)} ${t.say(file.phrase, escapeMarkdown)}`;
}
