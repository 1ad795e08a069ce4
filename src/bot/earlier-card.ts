import type { Message } from "discord.js";
import type { CardRequest } from "../card/card.ts";
import { cardComparisonLines } from "../card/difference-lines.ts";
import { type FileGroup, groupFiles } from "../card/grouping.ts";
import { escapeWithin } from "../card/markdown.ts";
import { cardTitle } from "../card/title.ts";
import { isFromPerson } from "../discord/authors.ts";
import { fetchRepliedTo } from "../discord/replied-to.ts";
import { ifQuick } from "../flow/clock.ts";
import type { Translator } from "../text/translator.ts";
import { filesIn, refusalsIn } from "./fetcher.ts";
import type { Job } from "./job.ts";
import { titleOn } from "./posted-card.ts";
import { cardSources, postedSources } from "./sources.ts";

const LONGEST_NAME = 50;
/** A post gets its usual card sooner than wait longer than this for the message that it answers. */
const REPLIED_TO_TIMEOUT_MS = 3000;

export interface EarlierCard {
  readonly title: string;
  readonly files: FileGroup;
  readonly spoiler: boolean;
}

/** The card that a post replies to, or the one card that a player's post gets. There is none if that cannot be read. */
export const earlierCardOf = async (post: Message, job: Job, t: Translator): Promise<EarlierCard | undefined> =>
  post.reference ? ifQuick(readRepliedTo(post, job, t), REPLIED_TO_TIMEOUT_MS) : undefined;

async function readRepliedTo(post: Message, job: Job, t: Translator): Promise<EarlierCard | undefined> {
  const earlier = await fetchRepliedTo(post);
  const isCard = earlier?.author.id === post.client.user.id;
  if (!earlier || !(isCard || isFromPerson(earlier))) return undefined;
  const pick = isCard ? cardSources() : postedSources;
  const fetched = await job.files.openMessage(earlier, pick, { deadlineMs: REPLIED_TO_TIMEOUT_MS });
  const [files, another] = groupFiles(filesIn(fetched));
  // Among several cards there is no telling which one is meant.
  if (!files || another || refusalsIn(fetched).length > 0) return undefined;
  return {
    title: isCard ? titleOn(earlier) : cardTitle(files[0], t),
    files,
    spoiler: fetched.some(({ spoiler }) => spoiler),
  };
}

/** A file is compared with the earlier card's of its kind. An attack is drawn on that card's castle unless it brings its own. */
export function inReplyTo(earlier: EarlierCard, request: CardRequest, t: Translator): CardRequest {
  const [{ cas }] = request.files;
  const ownKinds = request.files.map((file) => file.cas.kind);
  const borrows = cas.kind === "attack" && !ownKinds.includes("castle");
  const borrowed = borrows ? earlier.files.filter((file) => !ownKinds.includes(file.cas.kind)) : [];
  const counterpart = earlier.files.find((file) => file.cas.kind === cas.kind);
  // A field's heading cannot be blurred, so it does not name a spoiler.
  const name = earlier.spoiler ? t(`kind.${cas.kind}`) : escapeWithin(earlier.title, LONGEST_NAME);
  const showsEarlierCard = borrowed.length > 0 || counterpart !== undefined;
  return {
    ...request,
    files: groupFiles([...request.files, ...borrowed])[0] ?? request.files,
    comparison: counterpart && {
      heading: t("differs.from", { name }),
      lines: cardComparisonLines([counterpart, ...earlier.files], request.files, t),
    },
    spoiler: request.spoiler || (earlier.spoiler && showsEarlierCard),
  };
}
