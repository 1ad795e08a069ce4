import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs } from "../../src/card/action-id.ts";
import { type FormField, form } from "../../src/card/components.ts";
import { parseShift, parseTimers } from "../../src/edit/timers.ts";
import { captainsByTime } from "../../src/game/tactics.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { answerWithCopy, attackOn } from "../support/pressed-card.ts";
import { typedIn } from "../support/typed.ts";

const LONGEST_FIELD = 4000;

export async function openTimings(press: ButtonContext, { view }: ButtonArgs<"timings">): Promise<void> {
  const { reply, t } = press;
  const captains = captainsByTime((await attackOn(press)).units);
  if (captains.length === 0) throw new Refusal(phrase("timings.noCaptains"));

  const value = captains.map(({ waitTime }) => waitTime).join(", ");
  const timers: FormField = {
    id: "timers",
    label: t("timings.timers"),
    hint: t("timings.timersHint"),
    // More timers than the field holds can still be shifted.
    value: value.length <= LONGEST_FIELD ? value : undefined,
    maxLength: LONGEST_FIELD,
    multiline: true,
  };
  const shift: FormField = { id: "shift", label: t("timings.shift"), hint: t("timings.shiftHint"), maxLength: 20 };
  await reply.showForm(form({ action: "retime", view }, t("button.timings"), [timers, shift]));
}

export function retime(press: FormContext, { view }: FormArgs<"retime">): Promise<void> {
  const timers = typedIn(press, "timers");
  const shift = typedIn(press, "shift");
  const isOnlyShift = timers === "" && shift !== "";
  const retiming = { timers: isOnlyShift ? undefined : parseTimers(timers), shift: shift ? parseShift(shift) : 0 };
  return answerWithCopy(press, view, { edit: { retiming } });
}
