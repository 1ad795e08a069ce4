import { RESTJSONErrorCodes } from "discord.js";
import { actionNameIn } from "../card/action-id.ts";
import { joinLines, type Outgoing, type OutgoingFile, textMessage } from "../card/outgoing.ts";
import type { Translator } from "../text/translator.ts";
import { hasCode } from "./failures.ts";

const {
  AccessToFileUploadsHasBeenLimitedForThisGuild: UPLOADS_LIMITED,
  ExplicitContentCannotBeSentToTheDesiredRecipient: PICTURE_FILTERED,
} = RESTJSONErrorCodes;
/** All other buttons of a card or an overview work on the files that it carries. */
const NEED_NO_FILE = ["remove", "cancel"];

const isPicture = ({ contentType }: OutgoingFile) => contentType.startsWith("image/");
/** Buttons read a card's .cas files and an overview's zip. */
const holdsState = ({ contentType }: OutgoingFile) => contentType.startsWith("application/");

/** Sends a message. If Discord refuses only its files, it goes out without them, and says why. */
export async function sendEvenWithoutFiles<Sent>(
  outgoing: Outgoing,
  t: Translator,
  send: (outgoing: Outgoing) => Promise<Sent>,
): Promise<Sent> {
  const all = outgoing.files ?? [];
  let message = outgoing;
  for (;;) {
    try {
      return await send(message);
    } catch (error) {
      if (!message.files?.length || !hasCode(error, UPLOADS_LIMITED, PICTURE_FILTERED)) throw error;
      const isFiltered = hasCode(error, PICTURE_FILTERED);
      const files = isFiltered && message.files.some(isPicture) ? all.filter((file) => !isPicture(file)) : [];
      const losesState = files.length === 0 && all.some(holdsState);
      message = {
        ...outgoing,
        ...textMessage(joinLines(t(isFiltered ? "bot.filesFiltered" : "bot.uploadsLimited"), outgoing.content)),
        embed: outgoing.embed && { ...outgoing.embed, image: undefined },
        rows: losesState ? rowsThatStillWork(outgoing) : outgoing.rows,
        files,
      };
    }
  }
}

function rowsThatStillWork({ rows = [] }: Outgoing): Outgoing["rows"] {
  return rows
    .map((row) => ({
      ...row,
      components: row.components.filter(({ custom_id }) => NEED_NO_FILE.includes(actionNameIn(custom_id))),
    }))
    .filter(({ components }) => components.length > 0);
}
