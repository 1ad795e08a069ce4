import type { Context, MenuContext, SlashContext } from "../../src/bot/command.ts";
import type { MenuArgs } from "../../src/card/action-id.ts";
import type { Visibility } from "../../src/discord/responder.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import type { Entry } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { clip, hasEveryWord } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { ownCard } from "../support/card-request.ts";
import { entryParts, filesOf, onCastle } from "../support/entry-card.ts";
import { libraryOf } from "../support/member.ts";

const MOST_NAMED = 10;

export async function show(context: SlashContext): Promise<void> {
  const { options } = context.interaction;
  const entry = await entryLike(context, options.getString("name", true));
  const castleName = options.getString("castle");
  const castle = castleName === null ? undefined : await entryLike(context, castleName, "castle");
  await sendEntry(context, entry, "public", castle && onCastle(fileOf(entry), castle, libraryOf(context)));
}

/** Looking changes nothing, so a part of a name will do if only one entry has it. Tags and notes count if no name does. */
async function entryLike(context: Context, typed: string, kind?: "castle"): Promise<Entry> {
  const library = libraryOf(context);
  const exact = library.findNamed(typed);
  if (exact && (!kind || exact.kind === kind)) return exact;
  const found = await library.suggest(typed, kind);
  const byName = found.filter((name) => hasEveryWord(name, typed));
  const whole = byName.filter((name) => hasEveryWord(typed, name));
  const near = [whole, byName].find(({ length }) => length > 0) ?? found;
  if (kind && near.length === 0) throw new Refusal(phrase("library.noCastle", { name: typed }));
  if (near.length <= 1) return library.requireNamed(near[0] ?? typed);
  const names = [
    ...near.slice(0, MOST_NAMED).map((name) => clip(name, 60)),
    ...(near.length > MOST_NAMED ? ["…"] : []),
  ];
  throw new Refusal(phrase("library.several", { name: typed, names: names.join(", ") }));
}

export const openEntry = (pick: MenuContext, { choice }: MenuArgs<"entry">) =>
  sendEntry(pick, libraryOf(pick).requireById(choice), "private");

async function sendEntry(
  context: Context,
  entry: Entry,
  visibility: Visibility,
  files = filesOf(entry, libraryOf(context)),
): Promise<void> {
  const { reply, job, t } = context;
  await reply.defer(visibility);
  const { owners, inServer } = ownCard(context);
  const request = {
    ...(await entryParts(context, entry)),
    title: entry.name,
    inServer,
    owners: [...owners, entry.savedBy],
  };
  await reply.send(await job.card({ ...request, files, view: "game", isPrivate: visibility === "private" }, t));
}
