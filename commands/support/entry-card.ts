import { TimestampStyles, time } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import type { CardRequest } from "../../src/card/card.ts";
import type { FileGroup } from "../../src/card/grouping.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import type { NamedFile } from "../../src/cas/named-file.ts";
import { requireAttack } from "../../src/cas/parse.ts";
import { ifQuick } from "../../src/flow/clock.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import type { Entry, Listing } from "../../src/storage/entry.ts";
import { NOBODY } from "../../src/storage/ids.ts";
import type { ServerLibrary } from "../../src/storage/server-library.ts";
import { oneLine } from "../../src/text/plain.ts";
import { isInBotsServer, libraryOf } from "./member.ts";

const NAME_TIMEOUT_MS = 1000;

type EntryParts = Pick<CardRequest, "entryId" | "remarks">;

export async function entryParts(
  context: Context,
  { id, savedBy, savedAt, tags, notes }: Listing,
): Promise<EntryParts> {
  const { t } = context;
  const date = time(new Date(savedAt), TimestampStyles.LongDate);
  const member = await displayNameOf(context, savedBy);
  const remarks = [
    member ? t("card.savedBy", { member: escapeMarkdown(member), date }) : t("card.savedOn", { date }),
    tags.length > 0 ? `**${t.label(t("card.tags"))}** ${escapeMarkdown(tags.join(", "))}` : "",
    notes && `**${t.label(t("card.notes"))}** ${escapeMarkdown(notes)}`,
  ];
  return { entryId: id, remarks };
}

/** A castle comes with its garrison. */
export function filesOf(entry: Entry, library: ServerLibrary): FileGroup {
  const garrison = entry.kind === "castle" && library.garrisonOf(entry);
  return garrison ? [fileOf(entry), fileOf(garrison)] : [fileOf(entry)];
}

export function onCastle(attack: NamedFile, castle: Entry, library: ServerLibrary): FileGroup {
  requireAttack(attack.cas);
  return [attack, ...filesOf(castle, library)];
}

/** The parts are missing if the card shows no entry, or if the entry has gone since. */
export async function entryPartsById(context: Context, entryId: number | undefined): Promise<EntryParts> {
  const entry = entryId && isInBotsServer(context) ? libraryOf(context).findById(entryId) : undefined;
  return entry ? entryParts(context, entry) : {};
}

/** Phones show a mention in an embed as a number, so Discord is asked for the name. A card does not wait long for it. */
async function displayNameOf({ interaction }: Context, id: string): Promise<string | undefined> {
  if (id === NOBODY || !interaction.inCachedGuild()) return undefined;
  const { member, guild } = interaction;
  const asking = id === member.id ? Promise.resolve(member) : guild.members.fetch({ user: id, cache: false });
  const found = await ifQuick(asking, NAME_TIMEOUT_MS);
  return found && oneLine(found.displayName);
}
