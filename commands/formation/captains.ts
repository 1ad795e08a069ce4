import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs } from "../../src/card/action-id.ts";
import { tacticText } from "../../src/card/brief.ts";
import type { CardRequest } from "../../src/card/card.ts";
import { type FormField, form } from "../../src/card/components.ts";
import { joinLines } from "../../src/card/outgoing.ts";
import type { Unit } from "../../src/cas/model.ts";
import { requireAttack } from "../../src/cas/parse.ts";
import { readCaptainsForm } from "../../src/edit/captains-form.ts";
import { parseShift } from "../../src/edit/timers.ts";
import { captainsByTime } from "../../src/game/tactics.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import type { Translator } from "../../src/text/translator.ts";
import { withEdit } from "../support/card-request.ts";
import { answerWithCopy, attackOn } from "../support/pressed-card.ts";
import { typedIn } from "../support/typed.ts";

const LONGEST_FIELD = 4000;
const OFFERED_TACTICS = ["delay", "rallyingCry", "arrowVolley", "battleCry", "catapultVolley"] as const;

const linesFor = (units: readonly Unit[], t: Translator) =>
  captainsByTime(units).map((captain, index) => `${index + 1}. ${tacticText(captain, t)}`);

export async function openCaptains(press: ButtonContext, { view }: ButtonArgs<"timings">): Promise<void> {
  const { reply, t } = press;
  const offered = linesFor((await attackOn(press)).units, t).join("\n");
  if (!offered) throw new Refusal(phrase("timings.noCaptains"));
  const fields: FormField[] = [
    {
      id: "timers",
      label: t("captains.lines"),
      hint: t("captains.linesHint"),
      // Captains who are too many for the field can still be named by their numbers, or shifted.
      value: offered.length <= LONGEST_FIELD ? offered : undefined,
      maxLength: LONGEST_FIELD,
      multiline: true,
    },
    { id: "shift", label: t("timings.shift"), hint: t("timings.shiftHint"), maxLength: 20 },
  ];
  const tactics = OFFERED_TACTICS.map((ability) => t(`tactic.${ability}`)).join(", ");
  const preface = joinLines(t("captains.howTo", { tactic: t("tactic.delay") }), t("captains.help", { tactics }));
  await reply.showForm(form({ action: "retime", view }, t("card.captains"), fields, preface));
}

export function changeCaptains(press: FormContext, { view }: FormArgs<"retime">): Promise<void> {
  const { t } = press;
  const change = (request: CardRequest) => {
    const { units } = requireAttack(request.files[0].cas);
    const lines = readCaptainsForm(typedIn(press, "timers"), linesFor(units, t), units, t);
    const shift = typedIn(press, "shift");
    return withEdit(request, { retiming: { ...lines, shift: shift ? parseShift(shift) : 0 } }, t);
  };
  return answerWithCopy(press, view, { change });
}
