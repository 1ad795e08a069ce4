import { ButtonStyle } from "discord.js";
import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs } from "../../src/card/action-id.ts";
import { tacticText } from "../../src/card/brief.ts";
import type { CardRequest } from "../../src/card/card.ts";
import { button, type FormField, form } from "../../src/card/components.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines } from "../../src/card/outgoing.ts";
import type { Attack, Unit } from "../../src/cas/model.ts";
import { requireAttack } from "../../src/cas/parse.ts";
import { readCaptainsForm } from "../../src/edit/captains-form.ts";
import type { Retiming } from "../../src/edit/retime.ts";
import { parseShift } from "../../src/edit/timers.ts";
import { captainsByTime } from "../../src/game/tactics.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal, refusalOr } from "../../src/text/refusal.ts";
import type { Translator } from "../../src/text/translator.ts";
import { withEdit } from "../support/card-request.ts";
import { answerWithCopy, attackOn } from "../support/pressed-card.ts";
import { Remembered } from "../support/remembered.ts";
import { typedIn } from "../support/typed.ts";

const LONGEST_FIELD = 4000;
const OFFERED_TACTICS = ["delay", "rallyingCry", "arrowVolley", "battleCry", "catapultVolley"] as const;

interface Typed {
  readonly timers: string;
  readonly shift: string;
}

const refused = new Remembered<Typed>(() => 4 * LONGEST_FIELD);

const linesFor = (units: readonly Unit[], t: Translator) =>
  captainsByTime(units).map((captain, index) => `${index + 1}. ${tacticText(captain, t)}`);

/** With a token, the form opens with what was typed into it and refused. */
export async function openCaptains(press: ButtonContext, { view, token }: ButtonArgs<"timings">): Promise<void> {
  const { reply, t } = press;
  const offered = linesFor((await attackOn(press)).units, t).join("\n");
  if (!offered) throw new Refusal(phrase("timings.noCaptains"));
  // Captains who are too many for the field can still be named by their numbers, or shifted.
  const typed = (token && refused.find(press, "card", token)) || {
    timers: offered.length <= LONGEST_FIELD ? offered : "",
    shift: "",
  };
  const fields: FormField[] = [
    {
      id: "timers",
      label: t("captains.lines"),
      hint: t("captains.linesHint"),
      value: typed.timers,
      maxLength: LONGEST_FIELD,
      multiline: true,
    },
    { id: "shift", label: t("timings.shift"), hint: t("timings.shiftHint"), value: typed.shift, maxLength: 20 },
  ];
  const tactics = OFFERED_TACTICS.map((ability) => t(`tactic.${ability}`)).join(", ");
  await reply.showForm(form({ action: "retime", view }, t("card.captains"), fields, t("captains.help", { tactics })));
}

/** A refusal stands above the card itself, so that its button opens the form for the same card. */
export function changeCaptains(press: FormContext, { view }: FormArgs<"retime">): Promise<void> {
  const { t } = press;
  const typed = { timers: typedIn(press, "timers"), shift: typedIn(press, "shift") };
  const change = (request: CardRequest): CardRequest => {
    const edited = refusalOr(() =>
      withEdit(request, { retiming: retimingIn(typed, requireAttack(request.files[0].cas), t) }, t),
    );
    if (!(edited instanceof Refusal)) return edited;
    const text = joinLines(
      `⚠️ ${t.say(edited.phrase, escapeMarkdown)}`,
      t("captains.howTo", { tactic: t("tactic.delay") }),
    );
    const again = button({ action: "timings", view, token: refused.keep(press, "card", typed) }, t("button.correct"), {
      style: ButtonStyle.Primary,
    });
    return { ...request, refusal: { text, again } };
  };
  return answerWithCopy(press, view, { change });
}

const retimingIn = ({ timers, shift }: Typed, { units }: Attack, t: Translator): Retiming => ({
  ...readCaptainsForm(timers, linesFor(units, t), units, t),
  shift: shift ? parseShift(shift) : 0,
});
