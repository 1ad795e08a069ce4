import type { Context, SlashContext } from "../../src/bot/command.ts";
import type { Outgoing } from "../../src/card/outgoing.ts";
import type { Plan, PlanChange, Wave } from "../../src/plan/model.ts";
import { fixedPlaces } from "../../src/plan/wave-times.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { serverOf } from "../support/member.ts";

/** The place comes from Discord's payload, so a plan cannot be reached from anywhere but its own channel. */
export const plansOf = (context: Context) =>
  context.storage.plans(serverOf(context), context.interaction.channelId ?? "");

export const clockOf = (context: Context) => context.planner.clockIn(serverOf(context));

export const planNamed = (context: SlashContext) =>
  plansOf(context).named(context.interaction.options.getString("plan", true));

export const planWithId = (context: Context, id: string | undefined) => plansOf(context).get(Number(id));

export function waveWithId(plan: Plan, id: string | undefined): Wave {
  const wave = plan.waves.find((candidate) => candidate.id === Number(id));
  if (!wave) throw new Refusal(phrase("plan.waveGone"));
  return wave;
}

/** After a defer: changes a plan, and answers. Its card and its pings follow by themselves, and the member hears if the card cannot. */
export async function changePlan(
  context: Context,
  id: number | string | undefined,
  decide: (plan: Plan, fixed: number) => PlanChange,
  answerFor: (changed: Plan) => Outgoing,
): Promise<void> {
  const { planner, reply, t } = context;
  const { now } = clockOf(context);
  const changed = plansOf(context).change(Number(id), now, (plan) => decide(plan, fixedPlaces(plan, now)));
  planner.wake();
  await reply.send(answerFor(changed));
  if (!(await planner.cardFollows(changed))) await reply.complain(t("plan.staleCard"));
}
