// Once a speed card is played, the game shows the shorter march. With the card still in the form, that would count twice.

import type { ButtonContext, Context } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { button, row } from "../../src/card/components.ts";
import { type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import type { WaveEdit } from "../../src/plan/actions.ts";
import { durationText } from "../../src/plan/durations.ts";
import type { Wave } from "../../src/plan/model.ts";
import { Remembered } from "../support/remembered.ts";
import { change } from "./confirmation.ts";

/** An army with a few troops more or less marches about as long. */
const TOLERANCE = 0.05;
const OVERHEAD_BYTES = 2000;

type MarchEdit = WaveEdit & Pick<Wave, "march" | "speed">;

const edits = new Remembered<MarchEdit>(({ formation }) => OVERHEAD_BYTES + (formation?.bytes.length ?? 0));

export const mayCountCardTwice = (wave: Wave, { march, speed }: MarchEdit) =>
  speed > 1 &&
  [wave.speed, speed].some((card) => card > 1 && Math.abs(march * card - wave.march) <= TOLERANCE * wave.march);

export function cardQuestion(context: Context, planId: number, waveId: number, edit: MarchEdit): Outgoing {
  const { t } = context;
  const ids = { action: "wave-card", planId, waveId, token: edits.keep(context, planId, edit) } as const;
  return {
    ...textMessage(t("plan.askCard", { time: durationText(edit.march), speed: edit.speed })),
    rows: [
      row(
        button({ ...ids, card: "played" }, t("button.cardPlayed")),
        button({ ...ids, card: "toPlay" }, t("button.cardToPlay")),
        button({ action: "cancel" }, t("button.cancel")),
      ),
    ],
  };
}

export async function answerAboutCard(
  press: ButtonContext,
  { planId, waveId, token, card }: ButtonArgs<"wave-card">,
): Promise<void> {
  await press.reply.deferUpdate();
  const edit = edits.take(press, planId, token);
  await change(press, planId, { type: "edit", waveId, edit: card === "played" ? { ...edit, speed: 1 } : edit });
}
