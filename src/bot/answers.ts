import type { CardRequest } from "../card/card.ts";
import { type FileGroup, groupFiles } from "../card/grouping.ts";
import type { Outgoing } from "../card/outgoing.ts";
import { PAGE_SIZE, pageOf } from "../card/overview.ts";
import { type PackOverview, packOverview } from "../card/pack-overview.ts";
import { KINDS } from "../cas/model.ts";
import { firstPack } from "../pack/export.ts";
import { unclaimedDraft } from "../pack/read-pack.ts";
import type { Unpacked } from "../pack/unpack.ts";
import { ZIP_LIMITS } from "../pack/zip-reader.ts";
import { type Draft, LIBRARY_LIMITS } from "../storage/entry.ts";
import { byName, oneLine } from "../text/plain.ts";
import type { Translator } from "../text/translator.ts";
import { type EarlierCard, inReplyTo } from "./earlier-card.ts";
import { failureReport } from "./failure-report.ts";
import { type Fetched, filesIn } from "./fetcher.ts";
import type { Job } from "./job.ts";

/** More cards would flood the channel. */
const MOST_ATTACK_CARDS = 3;
const MOST_CARDS = 10;

interface Answering {
  readonly job: Job;
  readonly t: Translator;
  readonly audience: Pick<CardRequest, "owners" | "inServer" | "isPrivate">;
  /** How many messages Discord takes, if it has a limit. */
  readonly mostAnswers?: number;
  readonly earlier?: EarlierCard;
  send(answer: Outgoing): Promise<void>;
}

interface Card {
  readonly files: FileGroup;
  readonly spoiler: boolean;
}

interface Overview extends Unpacked, Pick<PackOverview, "grouping" | "spoiler"> {
  /** The name of the overview's zip, if it shows just one. */
  readonly name?: string;
}

/**
 * Sends a message's cards or overviews one by one, then one message for the files that could not be read.
 * One that fails does not stop the others: its error is thrown at the end.
 */
export async function answerFiles(fetched: readonly Fetched[], answering: Answering): Promise<void> {
  const { job, t, audience, mostAnswers = Infinity, earlier, send } = answering;
  const makeCard = (card: Card) => {
    const request: CardRequest = { ...audience, ...card, view: "game" };
    return job.card(earlier ? inReplyTo(earlier, request, t) : request, t);
  };
  const failures = failureReport(fetched, t);
  const errors: unknown[] = [];
  for (const answer of arrange(fetched, failures ? mostAnswers - 1 : mostAnswers)) {
    const making = "files" in answer ? makeCard(answer) : makeOverview(answer, answering);
    await making.then(send).catch((error) => errors.push(error));
  }
  if (failures) await send(failures);
  if (errors.length > 0) throw errors[0];
}

/** Files get cards, and each zip an overview. Where that is too many, the files share an overview, and then the zips do. */
function arrange(fetched: readonly Fetched[], room: number): (Card | Overview)[] {
  const files = filesIn(fetched);
  const isSpoiler = (shown: readonly unknown[]) => fetched.some(({ spoiler, file }) => spoiler && shown.includes(file));
  const cards = groupFiles(files).map((group) => ({ files: group, spoiler: isSpoiler(group) }));
  const zips = fetched.flatMap(({ name, file, spoiler }): Overview[] =>
    "drafts" in file ? [{ ...file, name: oneLine(name).replace(/\.zip$/i, ""), grouping: "apart", spoiler }] : [],
  );

  const attackCount = files.filter(({ cas }) => cas.kind === "attack").length;
  const hasTooManyCards =
    attackCount > MOST_ATTACK_CARDS ||
    cards.length > MOST_CARDS ||
    (cards.length > 0 && cards.length + zips.length > room);
  const forFiles: (Card | Overview)[] = hasTooManyCards
    ? [{ drafts: files.map(unclaimedDraft), surplus: 0, grouping: "together", spoiler: isSpoiler(files) }]
    : cards;
  const hasTooManyZips = forFiles.length + zips.length > room;
  return [...forFiles, ...(hasTooManyZips ? [merged(zips)] : zips)];
}

const merged = (zips: readonly Overview[]): Overview => ({
  drafts: zips.flatMap(({ drafts }) => drafts),
  surplus: zips.reduce((sum, { surplus }) => sum + surplus, 0),
  grouping: "apart",
  spoiler: zips.some(({ spoiler }) => spoiler),
});

const byKindAndName = (a: Draft, b: Draft) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || byName(a, b);

/** An overview holds as many files as one zip and one library can. It says how many more there were. */
async function makeOverview(overview: Overview, { job, t, audience }: Answering): Promise<Outgoing> {
  const { name, surplus, grouping, spoiler } = overview;
  // Files that were posted together keep their poster's order.
  const drafts = grouping === "together" ? overview.drafts : overview.drafts.toSorted(byKindAndName);
  const { zip, count } = await firstPack(drafts.slice(0, LIBRARY_LIMITS.entries), ZIP_LIMITS.bytes);
  const leftOut = surplus + drafts.length - count;
  const remark = leftOut > 0 ? t("overview.surplus", { count: leftOut }) : undefined;
  const pack = { ...audience, title: name || t("overview.title"), zip, grouping, remark, spoiler };
  const firstPage = drafts.slice(0, Math.min(count, PAGE_SIZE));
  return job.overview(packOverview(pack, pageOf(count, 1), firstPage, t), t);
}
