import type { ButtonContext } from "../../src/bot/command.ts";
import { movesNamed } from "../support/card-request.ts";
import { answerWithEdit } from "../support/pressed-card.ts";

export const turn = (press: ButtonContext, [view, move]: readonly string[]) =>
  answerWithEdit(press, view, { moves: movesNamed(move) });
