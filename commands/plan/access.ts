import type { Context, SlashContext } from "../../src/bot/command.ts";
import { isShutOutOf, rightsIn } from "../../src/discord/permissions.ts";
import type { Plan, Wave } from "../../src/plan/model.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { memberOf, moderatesHere, serverOf } from "../support/member.ts";

/** The place comes from Discord's payload, so a plan cannot be reached from anywhere but its own channel. */
export const plansOf = (context: Context) =>
  context.storage.plans(serverOf(context), context.interaction.channelId ?? "");

export const clockOf = (context: Context) => context.planner.clockIn(serverOf(context));

export const planNamed = (context: SlashContext) =>
  plansOf(context).requireNamed(context.interaction.options.getString("plan", true));

export const planWithId = (context: Context, id: number) => plansOf(context).requireById(id);

export function waveWithId(plan: Plan, id: number): Wave {
  const wave = plan.waves.find((candidate) => candidate.id === id);
  if (!wave) throw new Refusal(phrase("plan.waveGone"));
  return wave;
}

/** The answer to a command needs no permission, but a ping or a notice does. If that cannot be told, it is taken to work. */
export async function canPostHere({ interaction: { channel } }: Context): Promise<boolean> {
  return !channel || (rightsIn(channel).maySpeak && !(await isShutOutOf(channel).catch(() => false)));
}

/** The member made the plan, or has Manage Messages. */
export function organises(context: Context, plan: Plan): boolean {
  const { id, isModerator } = memberOf(context);
  return plan.organiser === id || isModerator || moderatesHere(context);
}
