import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs } from "../../src/card/action-id.ts";
import { tacticText } from "../../src/card/brief.ts";
import { type FormField, form } from "../../src/card/components.ts";
import { parseCaptains } from "../../src/edit/captain-lines.ts";
import { parseShift } from "../../src/edit/timers.ts";
import { captainsByTime } from "../../src/game/tactics.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { answerWithEdit, attackOn } from "../support/pressed-card.ts";
import { typedIn } from "../support/typed.ts";

const LONGEST_FIELD = 4000;
const OFFERED_TACTICS = ["delay", "rallyingCry", "arrowVolley", "battleCry", "catapultVolley"] as const;

export async function openCaptains(press: ButtonContext, { view }: ButtonArgs<"timings">): Promise<void> {
  const { reply, t } = press;
  const captains = captainsByTime((await attackOn(press)).units);
  if (captains.length === 0) throw new Refusal(phrase("timings.noCaptains"));

  const value = captains.map((captain, index) => `${index + 1}. ${tacticText(captain, t)}`).join("\n");
  const timers: FormField = {
    id: "timers",
    label: t("captains.lines"),
    hint: t("captains.linesHint"),
    // Captains who are too many for the field can still be named by their numbers, or shifted.
    value: value.length <= LONGEST_FIELD ? value : undefined,
    maxLength: LONGEST_FIELD,
    multiline: true,
  };
  const shift: FormField = { id: "shift", label: t("timings.shift"), hint: t("timings.shiftHint"), maxLength: 20 };
  const tactics = OFFERED_TACTICS.map((ability) => t(`tactic.${ability}`)).join(", ");
  await reply.showForm(
    form({ action: "retime", view }, t("card.captains"), [timers, shift], t("captains.help", { tactics })),
  );
}

export function changeCaptains(press: FormContext, { view }: FormArgs<"retime">): Promise<void> {
  const timers = typedIn(press, "timers");
  const shift = typedIn(press, "shift");
  const isOnlyShift = timers === "" && shift !== "";
  const retiming = { ...(!isOnlyShift && parseCaptains(timers, press.t)), shift: shift ? parseShift(shift) : 0 };
  return answerWithEdit(press, view, { retiming });
}
