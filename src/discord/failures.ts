import { DiscordAPIError, RESTJSONErrorCodes } from "discord.js";
import { Unreachable } from "../flow/retries.ts";
import type { Log } from "../host/log.ts";
import { type Phrase, phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";

/** An interaction had its answer before this process gave one. */
export class AnsweredElsewhere extends Error {
  override readonly name = "AnsweredElsewhere";

  constructor() {
    super("Another process with this token answered first. Run only one, or each will answer some of the commands.");
  }
}

/** A change was made, and its answer failed. "Try again" would have the member make it twice. */
export class Unconfirmed extends Refusal {
  constructor(cause: unknown) {
    super(phrase("bot.doneUnconfirmed"), { cause });
  }
}

export const hasCode = (error: unknown, ...codes: number[]) =>
  error instanceof DiscordAPIError && codes.includes(Number(error.code));

/** The errors that a missing permission or an AutoMod rule causes. */
const MODERATORS_CAN_MEND = [
  RESTJSONErrorCodes.MissingAccess,
  RESTJSONErrorCodes.MissingPermissions,
  RESTJSONErrorCodes.CannotReplyWithoutPermissionToReadMessageHistory,
  RESTJSONErrorCodes.ThreadLocked,
  RESTJSONErrorCodes.MessageWasBlockedByAutomaticModeration,
  RESTJSONErrorCodes.TitleWasBlockedByAutomaticModeration,
];

/** What to tell the player about an error. */
export function explain(error: unknown): Phrase {
  if (error instanceof Refusal) return error.phrase;
  if (error instanceof DiscordAPIError)
    return phrase(hasCode(error, ...MODERATORS_CAN_MEND) ? "bot.refused" : "bot.refusedOtherwise", {
      code: String(error.code),
    });
  return phrase(error instanceof Unreachable ? "bot.sendFailed" : "bot.bug");
}

/** A player's mistake is routine, and its text may quote them, so only its key is logged. */
export function logFailure(log: Log, error: unknown): void {
  const { key } = explain(error);
  if (error instanceof AnsweredElsewhere) log.warn(error.message);
  else if (error instanceof Unconfirmed) logFailure(log, error.cause);
  else if (key.startsWith("storage.") || key === "bot.bug") log.error({ err: error }, "A reply failed");
  else if (error instanceof Refusal) log.info({ reason: key }, "Refused");
  else log.warn({ err: error }, "Discord did not take a reply");
}

export const isGone = (error: unknown) =>
  hasCode(error, RESTJSONErrorCodes.UnknownMessage, RESTJSONErrorCodes.UnknownChannel);

/** A message that has already gone is no failure. */
export function ignoreIfGone(error: unknown): void {
  if (!isGone(error)) throw error;
}
