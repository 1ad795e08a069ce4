import type { Context, Guard, PickContext } from "../../src/bot/command.ts";
import type { Plan } from "../../src/plan/model.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { organises, planWithId, waveWithId } from "./access.ts";

function checkOrganises(context: Context, plan: Plan): void {
  if (!organises(context, plan)) throw new Refusal(phrase("plan.notOrganiser"));
}

export const organiser: Guard = (context, [planId]) => checkOrganises(context, planWithId(context, planId));

export const sender: Guard = (context, [planId, waveId]) => {
  const wave = waveWithId(planWithId(context, planId), waveId);
  if (wave.memberId !== context.interaction.user.id) throw new Refusal(phrase("plan.noneOfYours"));
};

export const senderOrOrganiser: Guard = (context, [planId, waveId]) => {
  const plan = planWithId(context, planId);
  if (waveWithId(plan, waveId).memberId !== context.interaction.user.id) checkOrganises(context, plan);
};

/** For a menu, whose wave is the choice and not a part of the id. */
export const pickedSenderOrOrganiser: Guard<PickContext> = (pick, [planId = ""]) =>
  senderOrOrganiser(pick, [planId, ...pick.interaction.values]);
