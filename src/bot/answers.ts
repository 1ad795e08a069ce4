import type { CardRequest } from "../card/card.ts";
import { groupFiles } from "../card/grouping.ts";
import { escapeMarkdown } from "../card/markdown.ts";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { clip, oneLine } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import { type Fetched, filesIn } from "./fetcher.ts";
import type { Job } from "./job.ts";

/** Ten files, each with its reason, have to fit one message. */
const LONGEST_LINE = 199;
const LONGEST_NAME = 50;

interface Answering {
  readonly job: Job;
  readonly t: Translator;
  send(answer: Outgoing): Promise<void>;
}

/**
 * Sends a message's cards one by one, then one message for the files that could not be read.
 * A card that fails does not stop the others: its error is thrown at the end.
 */
export async function answerFiles(
  fetched: readonly Fetched[],
  request: Pick<CardRequest, "owners" | "inServer" | "isPrivate">,
  { job, t, send }: Answering,
): Promise<void> {
  const errors: unknown[] = [];
  for (const files of groupFiles(filesIn(fetched))) {
    const spoiler = fetched.some(({ spoiler, file }) => spoiler && files.some((shown) => shown === file));
    await job
      .card({ ...request, files, spoiler, view: "game" }, t)
      .then(send)
      .catch((error) => errors.push(error));
  }
  const failures = failureReport(fetched, t);
  if (failures) await send(failures);
  if (errors.length > 0) throw errors[0];
}

export function failureReport(fetched: readonly Fetched[], t: Translator): Outgoing | undefined {
  const lines = fetched.flatMap(({ name: fileName, spoiler, file }) => {
    if (!(file instanceof Refusal)) return [];
    const name = `**${clip(escapeMarkdown(oneLine(fileName || t("kind.castle"))), LONGEST_NAME)}**`;
    return `${spoiler ? `||${name}||` : name}: ${t.say(file.phrase, escapeMarkdown)}`;
  });
  const fits = lines.join("\n").length <= 10 * LONGEST_LINE;
  return lines.length > 0
    ? textMessage(lines.map((line) => (fits ? line : clip(line, LONGEST_LINE))).join("\n"))
    : undefined;
}
