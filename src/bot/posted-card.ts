// Reads one of the bot's own cards back. Its files and its title are all the state that a card has.

import type { Message } from "discord.js";
import { type FileGroup, groupFiles } from "../card/grouping.ts";
import { unescapeMarkdown } from "../card/markdown.ts";
import { nameBehind } from "../card/title.ts";
import { uploadOf } from "../discord/uploads.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { filesIn } from "./fetcher.ts";
import type { Job } from "./job.ts";
import { cardSources } from "./sources.ts";

export const titleOn = ({ embeds }: Message) =>
  unescapeMarkdown(embeds[0]?.title?.replace(/^\|\|(.*)\|\|$/s, "$1") ?? "");

export async function filesOn(
  card: Message,
  { job }: { readonly job: Job },
  { most, deadlineMs }: { most?: number; deadlineMs?: number } = {},
): Promise<FileGroup> {
  const fetched = await job.files.openMessage(card, cardSources(most), { deadlineMs });
  for (const { file } of fetched) if (file instanceof Refusal) throw file;
  const [group] = groupFiles(filesIn(fetched));
  if (!group) throw new Refusal(phrase("bot.filesGone"));
  const [first, ...rest] = group;
  const title = first.cas.kind === "attack" ? titleOn(card) : "";
  return [{ ...first, name: title ? nameBehind(title, first.name) : first.name }, ...rest];
}

export const isSpoiler = ({ attachments }: Message) => attachments.some((attachment) => uploadOf(attachment).spoiler);
