import { ButtonStyle, MessageFlags } from "discord.js";
import type { ButtonContext, Context, FormContext, MenuContext, SlashContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs, MenuArgs } from "../../src/card/action-id.ts";
import { button, row } from "../../src/card/components.ts";
import type { Outgoing } from "../../src/card/outgoing.ts";
import { PLAN_LIMITS, type Plan } from "../../src/plan/model.ts";
import { looksShortenedByCard } from "../../src/plan/rescue.ts";
import { newId } from "../../src/storage/ids.ts";
import { oneLine } from "../../src/text/plain.ts";
import { planNamed, planWithId } from "./access.ts";
import { change } from "./confirmation.ts";
import { ownWavesPanel } from "./own-waves.ts";
import { scheduleIn } from "./panels.ts";
import { askAboutCard } from "./speed-card.ts";
import { armyOf, attackNamed, readWave, type TypedWave, typedWave, waveForm } from "./wave-form.ts";

const ownName = ({ interaction }: Context) =>
  oneLine((interaction.inCachedGuild() ? interaction.member : interaction.user).displayName);

/** The member may have a wave already, or one among the pasted ones, and must not be in the plan twice by mistake. */
export async function openJoin(press: ButtonContext, args: ButtonArgs<"plan-join">): Promise<void> {
  const panel = await joinPanel(press, planWithId(press, args.planId));
  return panel ? press.reply.send(panel) : openJoinForm(press, args);
}

async function joinPanel(context: Context, plan: Plan): Promise<Outgoing | undefined> {
  const { interaction, t } = context;
  const panel = await ownWavesPanel(context, plan, t("plan.alreadyJoined"));
  const hasWave = plan.waves.some(({ memberId }) => memberId === interaction.user.id);
  const addNew = button({ action: "plan-new", planId: plan.id }, t("button.newWave"), {
    style: hasWave ? ButtonStyle.Secondary : ButtonStyle.Primary,
    disabled: plan.waves.length >= PLAN_LIMITS.waves,
  });
  return panel && { ...panel, rows: [...(panel.rows ?? []), row(addNew)] };
}

export function openJoinForm(press: ButtonContext, { planId }: ButtonArgs<"plan-new">): Promise<void> {
  const { reply, t } = press;
  return reply.showForm(waveForm({ action: "plan-add", planId: planWithId(press, planId).id }, t("button.join"), t));
}

export async function claim(pick: MenuContext, { planId, choice }: MenuArgs<"wave-claim">): Promise<void> {
  await pick.reply.deferUpdate();
  await change(pick, planId, { type: "claim", waveId: choice, memberName: ownName(pick) });
}

/**
 * A member can open the card's form twice and send both. The second then repeats a wave that they have, so they are
 * shown that wave instead. A form from “Add a new wave” is meant as another wave, whatever its march.
 */
export async function joinByForm(press: FormContext, { planId }: FormArgs<"plan-add">): Promise<void> {
  const { interaction, reply, t } = press;
  const [plan, typed] = [planWithId(press, planId), typedWave(press)];
  const { march } = readWave(typed, t);
  const isFromCard = !interaction.message.flags.has(MessageFlags.Ephemeral);
  const isRepeat =
    isFromCard && plan.waves.some((wave) => wave.memberId === interaction.user.id && wave.march === march);
  const panel = isRepeat ? await joinPanel(press, plan) : undefined;
  return panel ? reply.send(panel) : join(press, planId, typed);
}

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
  await reply.defer("private");
  const read = readWave(typed, t);
  const { formation, hasCaptain } = armyOf(await attackNamed(context, typed.formation));
  const wave = {
    ...read,
    formation,
    hasCaptain: hasCaptain || !!typed.hasCaptain,
    id: newId(),
    memberId: interaction.user.id,
    sender: ownName(context),
    isPasted: false,
    wantsPing: true,
    troops: "",
  };
  const request = { type: "join", wave } as const;
  const { waves } = scheduleIn(context, planWithId(context, planId));
  const earlier = waves.find(
    (each) =>
      each.wave.memberId === wave.memberId && each.state !== "marching" && looksShortenedByCard(wave.march, each.wave),
  );
  await (earlier ? askAboutCard(context, planId, earlier.wave, request) : change(context, planId, request));
}
