import type { CardRequest } from "../card/card.ts";
import { groupFiles } from "../card/grouping.ts";
import { escapeMarkdown } from "../card/markdown.ts";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { clip, oneLine } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import { type Fetched, filesIn, type Job } from "./job.ts";

/** Ten files, each with its reason, have to fit one message. */
const LONGEST_LINE = 199;
const LONGEST_NAME = 50;

/** The answers to a message's files: their cards one by one, then one message for those that could not be read. */
export async function* answersTo(
  fetched: readonly Fetched[],
  request: Pick<CardRequest, "owners" | "inServer">,
  job: Job,
  t: Translator,
): AsyncGenerator<Outgoing> {
  for (const files of groupFiles(filesIn(fetched))) {
    const spoiler = fetched.some(({ upload, file }) => upload.spoiler && files.some((shown) => shown === file));
    yield job.card({ ...request, files, spoiler, view: "game" }, t);
  }
  const failures = failureReport(fetched, t);
  if (failures) yield failures;
}

export function failureReport(fetched: readonly Fetched[], t: Translator): Outgoing | undefined {
  const lines = fetched.flatMap(({ upload, file }) => {
    if (!(file instanceof Refusal)) return [];
    const name = `**${clip(escapeMarkdown(oneLine(upload.fileName)), LONGEST_NAME)}**`;
    return `${upload.spoiler ? `||${name}||` : name}: ${t.say(file.phrase, escapeMarkdown)}`;
  });
  const fits = lines.join("\n").length <= 10 * LONGEST_LINE;
  return lines.length > 0
    ? textMessage(lines.map((line) => (fits ? line : clip(line, LONGEST_LINE))).join("\n"))
    : undefined;
}
