import type { ButtonContext } from "../../src/bot/command.ts";
import { movesNamed } from "../support/card-request.ts";
import { answerWithCopy } from "../support/pressed-card.ts";

export const turn = (press: ButtonContext, [view, move]: readonly string[]) =>
  answerWithCopy(press, view, { edit: { moves: movesNamed(move) } });

export const switchView = (press: ButtonContext, [view, entryId]: readonly string[]) =>
  answerWithCopy(press, view, { entryId });
