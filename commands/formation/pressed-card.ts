import { MessageFlags } from "discord.js";
import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import { type Fetched, filesIn } from "../../src/bot/job.ts";
import { casUploadsOf, uploadOf } from "../../src/bot/uploads.ts";
import type { CardRequest } from "../../src/card/card.ts";
import { type FileGroup, groupFiles } from "../../src/card/grouping.ts";
import { unescapeMarkdown } from "../../src/card/markdown.ts";
import type { Edit } from "../../src/game/edit.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { ownCard, viewNamed, withEdit } from "./card-request.ts";

type Press = ButtonContext | FormContext;

/** A form has to open within Discord's three seconds, and cannot be deferred. */
const FORM_DOWNLOAD_MS = 2000;

const isOnPrivateCard = ({ interaction }: Press) => interaction.message.flags.has(MessageFlags.Ephemeral);

/** The files on the message that was pressed. They are all the state that a button has. */
export async function pressedFiles(press: Press): Promise<FileGroup> {
  const { interaction, job } = press;
  // Only the interaction's token can fetch a private message.
  const refetch = isOnPrivateCard(press) ? () => interaction.webhook.fetchMessage("@original") : undefined;
  return groupOf(await job.openMessage(interaction.message, refetch), press);
}

export async function pressedFilesForForm(press: ButtonContext): Promise<FileGroup> {
  return groupOf(await press.job.openEach(casUploadsOf(press.interaction.message), FORM_DOWNLOAD_MS), press);
}

function groupOf(fetched: readonly Fetched[], press: Press): FileGroup {
  for (const { file } of fetched) if (file instanceof Refusal) throw file;
  const [group] = groupFiles(filesIn(fetched));
  if (!group) throw new Refusal(phrase("bot.filesGone"));
  // Discord may not keep the title of a bot's upload, and the file's name is only its ASCII spelling.
  const [first, ...rest] = group;
  const isNameLost = first.cas.kind === "attack" && !press.interaction.message.attachments.some(({ title }) => title);
  return [{ ...first, name: (isNameLost && pressedTitle(press)) || first.name }, ...rest];
}

export const pressedTitle = ({ interaction }: Press) =>
  unescapeMarkdown(interaction.message.embeds[0]?.title?.replace(/^\|\|(.*)\|\|$/s, "$1") ?? "");

/** The pressed card over again, as the presser's own. */
export async function pressedCard(press: Press, view: string | undefined): Promise<CardRequest> {
  const spoiler = press.interaction.message.attachments.some((attachment) => uploadOf(attachment).spoiler);
  return { ...ownCard(press), files: await pressedFiles(press), view: viewNamed(view), spoiler };
}

/** A public card never changes under other people: the presser gets a private one, which then changes in place. */
export async function answerWithEdit(press: Press, view: string | undefined, edit: Edit): Promise<void> {
  const { reply, job, t } = press;
  await (isOnPrivateCard(press) ? reply.deferUpdate() : reply.defer("private"));
  const request = withEdit({ ...(await pressedCard(press, view)), isPrivate: true }, edit, t);
  await reply.send(await job.card(request, t));
}
