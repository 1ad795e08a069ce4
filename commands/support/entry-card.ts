import { TimestampStyles, time, userMention } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import type { CardRequest } from "../../src/card/card.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import type { Listing } from "../../src/storage/entry.ts";
import type { Translator } from "../../src/text/translator.ts";
import { isInBotsServer, libraryOf } from "./member.ts";

type EntryParts = Pick<CardRequest, "entryId" | "remarks">;

/** What a card says of the library entry that it shows. */
export function entryParts({ id, savedBy, savedAt, tags, notes }: Listing, t: Translator): EntryParts {
  const remarks = [
    t("card.savedBy", { member: userMention(savedBy), date: time(new Date(savedAt), TimestampStyles.LongDate) }),
    tags.length > 0 ? `**${t("card.tags")}:** ${escapeMarkdown(tags.join(", "))}` : "",
    notes && `**${t("card.notes")}:** ${escapeMarkdown(notes)}`,
  ];
  return { entryId: id, remarks };
}

/** For the id in a button. Nothing, if the card is no entry's or the entry has gone since. */
export function entryPartsById(context: Context, entryId: number | undefined): EntryParts {
  const entry = entryId && isInBotsServer(context) ? libraryOf(context).findById(entryId) : undefined;
  return entry ? entryParts(entry, context.t) : {};
}
