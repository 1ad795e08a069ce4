import type { ButtonContext } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { answerWithCopy, answerWithEdit } from "../support/pressed-card.ts";

export const turn = (press: ButtonContext, { view, move }: ButtonArgs<"turn">) =>
  answerWithEdit(press, view, { moves: [move] });

/** A private card has the buttons that edit, so Edit only has to open one. */
export const openPrivately = (press: ButtonContext, { view, entryId }: ButtonArgs<"view">) =>
  answerWithCopy(press, view, { entryId });
