import type { MenuContext } from "../../src/bot/command.ts";
import type { MenuArgs } from "../../src/card/action-id.ts";
import { NO_CASTLE } from "../../src/card/actions.ts";
import { unknownAction } from "../../src/card/arguments.ts";
import type { CardRequest } from "../../src/card/card.ts";
import { onCastle } from "../support/entry-card.ts";
import { libraryOf } from "../support/member.ts";
import { answerWithCopy } from "../support/pressed-card.ts";

/** Replaces the card's castle and garrison with those of the library. */
export function putOnCastle(pick: MenuContext, { view, entryId, choice }: MenuArgs<"castle">): Promise<void> {
  const library = libraryOf(pick);
  const castle = choice === NO_CASTLE ? undefined : library.requireById(choice);
  if (castle && castle.kind !== "castle") throw unknownAction();
  const change = ({ files: [attack], ...request }: CardRequest): CardRequest => ({
    ...request,
    files: castle ? onCastle(attack, castle, library) : [attack],
  });
  return answerWithCopy(pick, view, { entryId, change });
}
