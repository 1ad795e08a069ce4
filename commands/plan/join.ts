import { ButtonStyle } from "discord.js";
import type { ButtonContext, Context, FormContext, PickContext, SlashContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs, MenuArgs } from "../../src/card/action-id.ts";
import { button, menus, type Row, row } from "../../src/card/components.ts";
import { textMessage } from "../../src/card/outgoing.ts";
import { canBeClaimed } from "../../src/card/plan/card.ts";
import { PLAN_LIMITS, type Plan } from "../../src/plan/model.ts";
import { newId } from "../../src/storage/ids.ts";
import { oneLine } from "../../src/text/plain.ts";
import { canPostHere, planNamed, planWithId } from "./access.ts";
import { change } from "./confirmation.ts";
import { scheduleIn, waveChoices } from "./panels.ts";
import { armyOf, attackNamed, readWave, type TypedWave, typedWave, waveForm } from "./wave-form.ts";

/** The pasted waves that nobody has claimed. It has no rows if there are none. */
export function claimMenus(context: Context, plan: Plan): Row[] {
  const schedule = scheduleIn(context, plan);
  const unclaimed = schedule.waves.filter((each) => canBeClaimed(each, schedule));
  return menus({ action: "wave-claim", planId: plan.id }, context.t("plan.pickOwn"), waveChoices(unclaimed));
}

export const claimQuestion = async (context: Context) =>
  context.t((await canPostHere(context)) ? "plan.askClaim" : "plan.cannotPost");

/** The member's wave may be among the pasted ones already, and must not be in the plan twice. */
export async function openJoin(press: ButtonContext, args: ButtonArgs<"plan-join">): Promise<void> {
  const { reply, t } = press;
  const plan = planWithId(press, args.planId);
  const claims = claimMenus(press, plan);
  if (claims.length === 0) return openJoinForm(press, args);
  const isFull = plan.waves.length >= PLAN_LIMITS.waves;
  const addNew = button({ action: "plan-new", planId: plan.id }, t("button.newWave"), {
    style: ButtonStyle.Primary,
    disabled: isFull,
  });
  return reply.send({ ...textMessage(await claimQuestion(press)), rows: [...claims, row(addNew)] });
}

export function openJoinForm(press: ButtonContext, { planId }: ButtonArgs<"plan-new">): Promise<void> {
  const { reply, t } = press;
  return reply.showForm(waveForm({ action: "plan-add", planId: planWithId(press, planId).id }, t("button.join"), t));
}

export async function claim(pick: PickContext, { planId, choice }: MenuArgs<"wave-claim">): Promise<void> {
  await pick.reply.deferUpdate();
  await change(pick, planId, { type: "claim", waveId: choice });
}

export const joinByForm = (press: FormContext, { planId }: FormArgs<"plan-add">) =>
  join(press, planId, typedWave(press));

export function add(context: SlashContext): Promise<void> {
  const { options } = context.interaction;
  return join(context, planNamed(context).id, {
    march: options.getString("march", true),
    speed: String(options.getInteger("speed") ?? ""),
    name: options.getString("name") ?? "",
    formation: options.getString("formation")?.trim() ?? "",
    hasCaptain: options.getBoolean("captain") ?? undefined,
  });
}

async function join(context: Context, planId: number, typed: TypedWave): Promise<void> {
  const { interaction, reply, t } = context;
  const { displayName } = interaction.inCachedGuild() ? interaction.member : interaction.user;
  await reply.defer("private");
  const read = readWave(typed, t);
  const { formation, hasCaptain } = armyOf(await attackNamed(context, typed.formation), "");
  const wave = {
    ...read,
    formation,
    hasCaptain: hasCaptain || !!typed.hasCaptain,
    id: newId(),
    memberId: interaction.user.id,
    sender: oneLine(displayName),
    isPasted: false,
    wantsPing: true,
    troops: "",
  };
  await change(context, planId, { type: "join", wave });
}
