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

/** Says why nobody would be pinged, if that is so. The answer to a command needs no permission, but a ping does. */
export async function whyNoPings({ interaction: { channel }, planner, t }: Context): Promise<string | undefined> {
  if (!planner.canPing()) return t("plan.cannotRead");
  const isSilenced = channel && (!rightsIn(channel).maySpeak || (await isShutOutOf(channel)));
  return isSilenced ? t("plan.cannotPost") : undefined;
}

/** The member made the plan, or has Manage Messages. */
export function organises(context: Context, plan: Plan): boolean {
  const { id, isModerator } = memberOf(context);
  return plan.organiser === id || isModerator || moderatesHere(context);
}
