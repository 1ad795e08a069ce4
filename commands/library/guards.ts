import type { Context, Guard, SlashContext } from "../../src/bot/command.ts";
import type { Listing } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { libraryOf, memberOf } from "../support/member.ts";

export const entryNamed = (context: SlashContext) =>
  libraryOf(context).requireNamed(context.interaction.options.getString("name", true));

/** An entry is kept by the member who saved it, and by those whose roles give Manage Messages. */
export function keeps(context: Context, { savedBy }: Listing): boolean {
  const { id, isModerator } = memberOf(context);
  return savedBy === id || isModerator;
}

export function checkKeeps(context: Context, entry: Listing): void {
  if (!keeps(context, entry)) throw new Refusal(phrase("library.notYours", { name: entry.name }));
}

export const keeperOfNamedEntry: Guard<unknown, SlashContext> = (context) => checkKeeps(context, entryNamed(context));

export const entryKeeper: Guard<{ entryId: number }> = (context, { entryId }) =>
  checkKeeps(context, libraryOf(context).requireById(entryId));
