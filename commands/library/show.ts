import type { Context, PickContext, SlashContext } from "../../src/bot/command.ts";
import type { MenuArgs } from "../../src/card/action-id.ts";
import type { Visibility } from "../../src/discord/responder.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import type { Entry } from "../../src/storage/entry.ts";
import { ownCard } from "../support/card-request.ts";
import { entryParts } from "../support/entry-card.ts";
import { libraryOf } from "../support/member.ts";

export const show = (context: SlashContext) =>
  sendEntry(context, libraryOf(context).requireNamed(context.interaction.options.getString("name", true)), "public");

export const openEntry = (pick: PickContext, { choice }: MenuArgs<"entry">) =>
  sendEntry(pick, libraryOf(pick).requireById(choice), "private");

async function sendEntry(context: Context, entry: Entry, visibility: Visibility): Promise<void> {
  const { reply, job, t } = context;
  await reply.defer(visibility);
  const { owners, inServer } = ownCard(context);
  const request = { ...entryParts(entry, t), title: entry.name, inServer, owners: [...owners, entry.savedBy] };
  await reply.send(
    await job.card({ ...request, files: [fileOf(entry)], view: "game", isPrivate: visibility === "private" }, t),
  );
}
