import { ButtonStyle } from "discord.js";
import type { ButtonContext, Context, FormContext, MenuContext, SlashContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs, MenuArgs } from "../../src/card/action-id.ts";
import { button, row } from "../../src/card/components.ts";
import { PLAN_LIMITS } from "../../src/plan/model.ts";
import { newId } from "../../src/storage/ids.ts";
import { oneLine } from "../../src/text/plain.ts";
import { planNamed, planWithId } from "./access.ts";
import { change } from "./confirmation.ts";
import { ownWavesPanel } from "./own-waves.ts";
import { armyOf, attackNamed, readWave, type TypedWave, typedWave, waveForm } from "./wave-form.ts";

/** The member may have a wave already, or one among the pasted ones, and must not be in the plan twice by mistake. */
export async function openJoin(press: ButtonContext, args: ButtonArgs<"plan-join">): Promise<void> {
  const { interaction, reply, t } = press;
  const plan = planWithId(press, args.planId);
  const panel = await ownWavesPanel(press, plan, t("plan.alreadyJoined"));
  if (!panel) return openJoinForm(press, args);
  const hasWave = plan.waves.some(({ memberId }) => memberId === interaction.user.id);
  const addNew = button({ action: "plan-new", planId: plan.id }, t("button.newWave"), {
    style: hasWave ? ButtonStyle.Secondary : ButtonStyle.Primary,
    disabled: plan.waves.length >= PLAN_LIMITS.waves,
  });
  return reply.send({ ...panel, rows: [...(panel.rows ?? []), row(addNew)] });
}

export function openJoinForm(press: ButtonContext, { planId }: ButtonArgs<"plan-new">): Promise<void> {
  const { reply, t } = press;
  return reply.showForm(waveForm({ action: "plan-add", planId: planWithId(press, planId).id }, t("button.join"), t));
}

export async function claim(pick: MenuContext, { planId, choice }: MenuArgs<"wave-claim">): Promise<void> {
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
