// The one question about a march that may have its speed card in it already.

import { durationText } from "../../plan/durations.ts";
import type { Wave } from "../../plan/model.ts";
import type { Translator } from "../../text/translator.ts";
import type { ButtonAction } from "../action-id.ts";
import { button } from "../components.ts";

export const cardQuestion = ({ march, speed }: Pick<Wave, "march" | "speed">, t: Translator) =>
  t("plan.askCard", { time: durationText(march), speed });

export const cardAnswers = (actionFor: (card: "played" | "toPlay") => ButtonAction, t: Translator) => [
  button(actionFor("played"), t("button.cardPlayed")),
  button(actionFor("toPlay"), t("button.cardToPlay")),
];
