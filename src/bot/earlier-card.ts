import type { Message } from "discord.js";
import type { CardRequest } from "../card/card.ts";
import { differenceLines } from "../card/difference-lines.ts";
import { type FileGroup, groupFiles } from "../card/grouping.ts";
import { escapeWithin } from "../card/markdown.ts";
import { fetchRepliedTo } from "../discord/replied-to.ts";
import { compareAttacks } from "../edit/compare.ts";
import { ifQuick } from "../flow/clock.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import type { Job } from "./job.ts";
import { filesOn, isSpoiler, titleOn } from "./posted-card.ts";

const LONGEST_NAME = 50;
/** A post gets its usual card sooner than wait longer than this for the message that it answers. */
const REPLIED_TO_TIMEOUT_MS = 3000;

export interface EarlierCard {
  readonly title: string;
  readonly files: FileGroup;
  readonly spoiler: boolean;
}

/** There is no earlier card if the post replies to none, or if that card is gone or cannot be read. */
export async function earlierCardOf(post: Message, job: Job): Promise<EarlierCard | undefined> {
  const card =
    post.mentions.repliedUser?.id === post.client.user.id &&
    (await ifQuick(fetchRepliedTo(post), REPLIED_TO_TIMEOUT_MS));
  if (!card) return undefined;
  const files = await orRefusal(() => filesOn(card, { job }, { deadlineMs: REPLIED_TO_TIMEOUT_MS }));
  return files instanceof Refusal ? undefined : { title: titleOn(card), files, spoiler: isSpoiler(card) };
}

/** An attack is drawn on the earlier card's castle unless it brings its own, and is compared with that card's attack. */
export function inReplyTo(earlier: EarlierCard, request: CardRequest, t: Translator): CardRequest {
  const [{ cas: attack }] = request.files;
  const [{ cas: earlierAttack }] = earlier.files;
  if (attack.kind !== "attack") return request;

  const ownKinds = request.files.map(({ cas }) => cas.kind);
  const borrowed = ownKinds.includes("castle") ? [] : earlier.files.filter(({ cas }) => !ownKinds.includes(cas.kind));
  const differences = earlierAttack.kind === "attack" && compareAttacks(earlierAttack.units, attack.units);
  // A field's heading cannot be blurred, so it does not name a spoiler.
  const name = earlier.spoiler ? t("kind.attack") : escapeWithin(earlier.title, LONGEST_NAME);
  const comparison = differences
    ? { heading: t("differs.from", { name }), lines: differenceLines(differences, t) }
    : undefined;
  const showsEarlierCard = borrowed.length > 0 || comparison !== undefined;
  return {
    ...request,
    files: groupFiles([...request.files, ...borrowed])[0] ?? request.files,
    comparison,
    spoiler: request.spoiler || (earlier.spoiler && showsEarlierCard),
  };
}
