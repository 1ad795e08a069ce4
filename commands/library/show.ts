import type { Context, PickContext, SlashContext } from "../../src/bot/command.ts";
import type { MenuArgs } from "../../src/card/action-id.ts";
import type { Visibility } from "../../src/discord/responder.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import type { Entry } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { clip, hasEveryWord } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { ownCard } from "../support/card-request.ts";
import { entryParts } from "../support/entry-card.ts";
import { libraryOf } from "../support/member.ts";

const MOST_NAMED = 10;

export async function show(context: SlashContext): Promise<void> {
  await sendEntry(context, await entryLike(context, context.interaction.options.getString("name", true)), "public");
}

/** Looking changes nothing, so a part of a name will do if only one entry has it. Tags and notes count if no name does. */
async function entryLike(context: Context, typed: string): Promise<Entry> {
  const library = libraryOf(context);
  const found = library.findNamed(typed) ? [] : await library.suggest(typed);
  const byName = found.filter((name) => hasEveryWord(name, typed));
  const near = byName.length > 0 ? byName : found;
  if (near.length <= 1) return library.requireNamed(near[0] ?? typed);
  const names = [
    ...near.slice(0, MOST_NAMED).map((name) => clip(name, 60)),
    ...(near.length > MOST_NAMED ? ["…"] : []),
  ];
  throw new Refusal(phrase("library.several", { name: typed, names: names.join(", ") }));
}

export const openEntry = (pick: PickContext, { choice }: MenuArgs<"entry">) =>
  sendEntry(pick, libraryOf(pick).requireById(choice), "private");

async function sendEntry(context: Context, entry: Entry, visibility: Visibility): Promise<void> {
  const { reply, job, t } = context;
  await reply.defer(visibility);
  const { owners, inServer } = ownCard(context);
  const request = {
    ...(await entryParts(context, entry)),
    title: entry.name,
    inServer,
    owners: [...owners, entry.savedBy],
  };
  await reply.send(
    await job.card({ ...request, files: [fileOf(entry)], view: "game", isPrivate: visibility === "private" }, t),
  );
}
