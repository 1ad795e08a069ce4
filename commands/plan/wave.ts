import type { ButtonContext, FormContext, MenuContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs, MenuArgs } from "../../src/card/action-id.ts";
import { form, memberPicker } from "../../src/card/components.ts";
import { cardButtonsOf } from "../../src/card/plan/wording.ts";
import type { Plan, Wave } from "../../src/plan/model.ts";
import { mayCountCardTwice } from "../../src/plan/rescue.ts";
import { firstLandingOf, stateOf } from "../../src/plan/states.ts";
import { parseOwnSeconds } from "../../src/plan/typed/numbers.ts";
import { includesCaptain, troopsUnlessWrong } from "../../src/plan/wave-troops.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { typedIn } from "../support/typed.ts";
import { clockOf, organises, planWithId, waveWithId } from "./access.ts";
import { change } from "./confirmation.ts";
import { lookUp } from "./members.ts";
import { ownWavesPanel } from "./own-waves.ts";
import { wavePanel } from "./panels.ts";
import { askAboutCard } from "./speed-card.ts";
import { armyOf, attackNamed, readWave, typedWave, waveForm } from "./wave-form.ts";

export async function myWaves(press: ButtonContext, { planId }: ButtonArgs<"plan-mine">): Promise<void> {
  const plan = planWithId(press, planId);
  const panel = await ownWavesPanel(press, plan);
  if (!panel) throw new Refusal(phrase("plan.noneOfYours", cardButtonsOf(plan, press.t)));
  await press.reply.send(panel);
}

export async function openWave(pick: MenuContext, { planId, choice }: MenuArgs<"wave-open">): Promise<void> {
  const plan = planWithId(pick, planId);
  const panel = await wavePanel(pick, plan, choice);
  const picker = memberPicker({ action: "wave-give", planId, waveId: choice }, pick.t("plan.pickMember"));
  const wave = waveWithId(plan, choice);
  // An army that has left stays its sender's.
  const hasLeft = wave.memberId !== null && stateOf(wave, plan, clockOf(pick).now) === "marching";
  await pick.reply.send(
    organises(pick, plan) && !hasLeft ? { ...panel, rows: [...(panel.rows ?? []), picker] } : panel,
  );
}

export async function giveWave(pick: MenuContext, { planId, waveId, choice }: MenuArgs<"wave-give">): Promise<void> {
  await pick.reply.deferUpdate();
  const member = await lookUp(pick, choice);
  if (!member?.canBePinged) throw new Refusal(phrase("plan.cannotGive"));
  await change(pick, planId, { type: "give", waveId, memberId: choice, memberName: member.name });
}

export function openWaveForm(press: ButtonContext, { planId, waveId }: ButtonArgs<"wave-edit">): Promise<void> {
  const { reply, t } = press;
  const plan = planWithId(press, planId);
  const wave = waveWithId(plan, waveId);
  return reply.showForm(
    waveForm({ action: "wave-edit", planId: plan.id, waveId: wave.id }, t("button.change"), t, wave),
  );
}

export async function editWave(press: FormContext, { planId, waveId }: FormArgs<"wave-edit">): Promise<void> {
  await press.reply.deferUpdate();
  const typed = typedWave(press);
  const wave = waveWithId(planWithId(press, planId), waveId);
  // Keep the stored formation unless its name was changed.
  const keepsFormation = typed.formation === (wave.formation?.name ?? "");
  const { formation } = keepsFormation ? wave : armyOf(await attackNamed(press, typed.formation));
  const hasOneInFormation = (army: Wave["formation"]) => includesCaptain({ formation: army, troops: "" });
  // A captain's tick that came with the old formation goes with that formation.
  const isTicked = (typed.hasCaptain ?? wave.hasCaptain) && !hasOneInFormation(wave.formation);
  const hasCaptain = isTicked || hasOneInFormation(formation);
  const troops = troopsUnlessWrong(wave.troops, hasCaptain);
  const edit = { ...readWave(typed, press.t), formation, hasCaptain, troops };
  const request = { type: "edit", waveId: wave.id, edit } as const;
  await (mayCountCardTwice(edit, wave) ? askAboutCard(press, planId, wave, request) : change(press, planId, request));
}

export async function setPing(
  press: ButtonContext,
  { planId, waveId, wantsPing }: ButtonArgs<"wave-ping">,
): Promise<void> {
  await press.reply.deferUpdate();
  await change(press, planId, { type: "ping", waveId, wantsPing });
}

/** The handler of a button that needs nothing but its wave. */
export const doToWave =
  (type: "remove" | "recall" | "undoRecall" | "unclaim" | "goNow") =>
  async (press: ButtonContext, { planId, waveId }: ButtonArgs<"wave-remove">) => {
    await press.reply.deferUpdate();
    await change(press, planId, { type, waveId });
  };

const secondsOf = ({ landAt }: Wave, plan: Plan) => (landAt - firstLandingOf(plan)) / 1000;

export function askOwnSeconds(press: ButtonContext, { planId, waveId }: ButtonArgs<"wave-seconds">): Promise<void> {
  const { reply, t } = press;
  const plan = planWithId(press, planId);
  const wave = waveWithId(plan, waveId);
  const value = String(secondsOf(wave, plan));
  const field = { id: "seconds", label: t("plan.ownSeconds"), hint: t("plan.ownSecondsHint"), value, maxLength: 20 };
  return reply.showForm(
    form({ action: "wave-seconds", planId: plan.id, waveId: wave.id }, t("button.ownSeconds"), [field]),
  );
}

export async function setOwnSeconds(press: FormContext, { planId, waveId }: FormArgs<"wave-seconds">): Promise<void> {
  const plan = planWithId(press, planId);
  const seconds = parseOwnSeconds(
    typedIn(press, "seconds"),
    press.t.language,
    secondsOf(waveWithId(plan, waveId), plan),
  );
  await press.reply.deferUpdate();
  await change(press, planId, { type: "ownSeconds", waveId, seconds });
}
