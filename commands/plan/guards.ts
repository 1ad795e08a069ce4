import type { Context, Guard } from "../../src/bot/command.ts";
import type { MenuArgs } from "../../src/card/action-id.ts";
import { cardButtonsOf } from "../../src/card/plan/wording.ts";
import type { Plan } from "../../src/plan/model.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { organises, planWithId, waveWithId } from "./access.ts";

function checkOrganises(context: Context, plan: Plan): void {
  if (!organises(context, plan)) throw new Refusal(phrase("plan.notOrganiser"));
}

export const organiser: Guard<{ planId: number }> = (context, { planId }) =>
  checkOrganises(context, planWithId(context, planId));

type WaveGuard = Guard<{ planId: number; waveId: number }>;

export const sender: WaveGuard = (context, { planId, waveId }) => {
  const plan = planWithId(context, planId);
  if (waveWithId(plan, waveId).memberId !== context.interaction.user.id)
    throw new Refusal(phrase("plan.noneOfYours", cardButtonsOf(plan, context.t)));
};

export const senderOrOrganiser: WaveGuard = (context, { planId, waveId }) => {
  const plan = planWithId(context, planId);
  if (waveWithId(plan, waveId).memberId !== context.interaction.user.id) checkOrganises(context, plan);
};

/** A menu's wave is in its choice, and not in its id. */
export const pickedSenderOrOrganiser: Guard<MenuArgs<"wave-open">> = (pick, { planId, choice }) =>
  senderOrOrganiser(pick, { planId, waveId: choice });
