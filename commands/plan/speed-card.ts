// Once a speed card is played, the game shows the shorter march. With the card still in the form, that would count twice,
// and as a new wave it would leave the old one standing.

import type { ButtonContext, Context } from "../../src/bot/command.ts";
import { Remembered } from "../../src/bot/remembered.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { button, row } from "../../src/card/components.ts";
import { textMessage } from "../../src/card/outgoing.ts";
import { cardAnswers, cardQuestion } from "../../src/card/plan/card-question.ts";
import type { WaveEdit } from "../../src/plan/actions.ts";
import { durationText } from "../../src/plan/durations.ts";
import type { Wave, WaveDraft } from "../../src/plan/model.ts";
import { change } from "./confirmation.ts";

type Entered =
  | { readonly type: "edit"; readonly waveId: number; readonly edit: WaveEdit & Pick<Wave, "march" | "speed"> }
  | { readonly type: "join"; readonly wave: WaveDraft };

const armyIn = (entered: Entered) => (entered.type === "edit" ? entered.edit : entered.wave);
const OVERHEAD_BYTES = 2000;
const entries = new Remembered<Entered>((entered) => OVERHEAD_BYTES + (armyIn(entered).formation?.bytes.length ?? 0));

/** `wave` is the one whose march the entered one looks like. */
export function askAboutCard(context: Context, planId: number, wave: Wave, entered: Entered): Promise<void> {
  const { reply, t } = context;
  const ids = { action: "wave-card", planId, waveId: wave.id, token: entries.keep(context, planId, entered) } as const;
  const cancel = button({ action: "cancel" }, t("button.cancel"));
  if (entered.type === "edit") {
    const answers = cardAnswers((card) => ({ ...ids, card }), t);
    return reply.send({ ...textMessage(cardQuestion(entered.edit, t)), rows: [row(...answers, cancel)] });
  }
  const text = t("plan.askSameWave", { time: durationText(entered.wave.march), old: durationText(wave.march) });
  const sameWave = button({ ...ids, card: "played" }, t("button.sameWave"));
  const newWave = button({ ...ids, card: "toPlay" }, t("button.newWave"));
  return reply.send({ ...textMessage(text), rows: [row(sameWave, newWave, cancel)] });
}

export async function answerAboutCard(
  press: ButtonContext,
  { planId, waveId, token, card }: ButtonArgs<"wave-card">,
): Promise<void> {
  await press.reply.deferUpdate();
  const entered = entries.take(press, planId, token);
  const edit = { ...(entered.type === "edit" ? entered.edit : { march: entered.wave.march }), speed: 1 };
  await change(press, planId, card === "played" ? { type: "edit", waveId, edit } : entered);
}
