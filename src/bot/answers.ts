import type { CardRequest } from "../card/card.ts";
import { groupFiles } from "../card/grouping.ts";
import { escapeMarkdown, escapeWithin } from "../card/markdown.ts";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { PAGE_SIZE, pageOf } from "../card/overview.ts";
import { packOverview } from "../card/pack-overview.ts";
import type { NamedFile } from "../cas/named-file.ts";
import { firstPack } from "../pack/export.ts";
import { unclaimedDraft } from "../pack/read-pack.ts";
import type { Unpacked } from "../pack/unpack.ts";
import { ZIP_LIMITS } from "../pack/zip-reader.ts";
import { LIBRARY_LIMITS } from "../storage/entry.ts";
import { clip, oneLine } from "../text/plain.ts";
import { Refusal } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import { type Fetched, filesIn, refusalsIn } from "./fetcher.ts";
import type { Job } from "./job.ts";

/** More would be a wall of cards. */
const MOST_ATTACK_CARDS = 3;
/** Ten files, each with its reason, have to fit one message. */
const MOST_FAILURES = 10;
const LONGEST_LINE = 190;
const LONGEST_NAME = 50;

interface Answering {
  readonly job: Job;
  readonly t: Translator;
  /** How many messages Discord takes, if it has a limit. */
  readonly mostAnswers?: number;
  send(answer: Outgoing): Promise<void>;
}

type Audience = Pick<CardRequest, "owners" | "inServer" | "isPrivate">;

/**
 * Sends a message's cards or overviews one by one, then one message for the files that could not be read.
 * One that fails does not stop the others: its error is thrown at the end.
 */
export async function answerFiles(
  fetched: readonly Fetched[],
  audience: Audience,
  answering: Answering,
): Promise<void> {
  const errors: unknown[] = [];
  for (const make of answersFor(fetched, audience, answering)) {
    await make()
      .then(answering.send)
      .catch((error) => errors.push(error));
  }
  const failures = failureReport(fetched, answering.t);
  if (failures) await answering.send(failures);
  if (errors.length > 0) throw errors[0];
}

function answersFor(
  fetched: readonly Fetched[],
  audience: Audience,
  { job, t, mostAnswers = Infinity }: Answering,
): (() => Promise<Outgoing>)[] {
  const isSpoiler = (shown: readonly unknown[]) => fetched.some(({ spoiler, file }) => spoiler && shown.includes(file));
  const overview = (title: string, grouping: string, shown: readonly (NamedFile | Unpacked)[]) => async () => {
    const all = shown.flatMap((file) => ("cas" in file ? [unclaimedDraft(file)] : file.drafts));
    const { zip, count } = await firstPack(all.slice(0, LIBRARY_LIMITS.entries), ZIP_LIMITS.bytes);
    const surplus = shown.reduce((sum, file) => sum + ("surplus" in file ? file.surplus : 0), all.length - count);
    const remark = surplus > 0 ? t("overview.surplus", { count: surplus }) : undefined;
    const pack = { ...audience, title, zip, grouping, remark, spoiler: isSpoiler(shown) };
    return job.overview(packOverview(pack, pageOf(count, 1), all.slice(0, Math.min(count, PAGE_SIZE)), t), t);
  };

  const files = filesIn(fetched);
  const zips = fetched.flatMap(({ name, file }) =>
    "drafts" in file ? [{ name: oneLine(name).replace(/\.zip$/i, ""), file }] : [],
  );
  const groups = groupFiles(files);
  const hasFailureReport = refusalsIn(fetched).length > 0;
  const room = hasFailureReport ? mostAnswers - 1 : mostAnswers;

  const attacks = files.filter(({ cas }) => cas.kind === "attack");
  const hasTooManyCards = attacks.length > MOST_ATTACK_CARDS || groups.length + zips.length > room;
  const cards =
    hasTooManyCards && files.length > 0
      ? [overview(t("overview.title"), "together", files)]
      : groups.map(
          (group) => () => job.card({ ...audience, files: group, spoiler: isSpoiler(group), view: "game" }, t),
        );

  if (cards.length + zips.length > room) {
    const allZips = zips.map(({ file }) => file);
    return [...cards, overview(t("overview.title"), "apart", allZips)];
  }
  return [...cards, ...zips.map(({ name, file }) => overview(name || t("overview.title"), "apart", [file]))];
}

export function failureReport(fetched: readonly Fetched[], t: Translator): Outgoing | undefined {
  const failures = fetched.flatMap(({ name: fileName, spoiler, file }) => {
    if (!(file instanceof Refusal)) return [];
    const name = `**${escapeWithin(oneLine(fileName || t("kind.castle")), LONGEST_NAME)}**`;
    return {
      line: `${spoiler ? `||${name}||` : name}: ${t.say(file.phrase, escapeMarkdown)}`,
      plain: `${oneLine(fileName)}: ${t.say(file.phrase)}`,
      spoiler,
    };
  });
  if (failures.length === 0) return undefined;
  const lines = failures.slice(0, MOST_FAILURES).map(({ line }) => line);
  const fits = lines.join("\n").length <= MOST_FAILURES * LONGEST_LINE;
  const shown = lines.map((line) => (fits ? line : clip(line, LONGEST_LINE)));
  if (failures.length === shown.length) return textMessage(shown.join("\n"));
  const data = Buffer.from(failures.map(({ plain }) => plain).join("\r\n"));
  return {
    ...textMessage([...shown, t("import.fullReport")].join("\n")),
    files: [{ name: "unread.txt", data, contentType: "text/plain", spoiler: failures.some(({ spoiler }) => spoiler) }],
  };
}
