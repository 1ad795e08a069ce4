import type { ButtonContext, FormContext, PickContext } from "../../src/bot/command.ts";
import { form, menus } from "../../src/card/components.ts";
import { textMessage } from "../../src/card/outgoing.ts";
import type { Plan, Wave } from "../../src/plan/model.ts";
import { withoutWave, withWave } from "../../src/plan/wave-times.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { changePlan, plansOf, waveWithId } from "./access.ts";
import { formationNamed, readWave, typedWave, waveFields } from "./join.ts";
import { waveChoices, wavePanel } from "./panels.ts";

export function myWaves(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const { interaction, reply, t } = press;
  const plan = plansOf(press).get(Number(id));
  const choices = waveChoices(plan, ({ memberId }) => memberId === interaction.user.id);
  const [first, second] = choices;
  if (!first) throw new Refusal(phrase("plan.noneOfYours"));
  if (!second) return reply.send(wavePanel(press, plan, Number(first.value)));
  return reply.send({
    ...textMessage(t("plan.pickWave")),
    rows: menus(["wave-open", plan.id], t("plan.waves"), choices),
  });
}

export function openWave(pick: PickContext, [id]: readonly string[]): Promise<void> {
  const plan = plansOf(pick).get(Number(id));
  return pick.reply.send(wavePanel(pick, plan, waveWithId(plan, pick.interaction.values[0]).id));
}

export function openWaveForm(press: ButtonContext, [id, waveId]: readonly string[]): Promise<void> {
  const { reply, t } = press;
  const plan = plansOf(press).get(Number(id));
  const wave = waveWithId(plan, waveId);
  return reply.showForm(form(["wave-edit", plan.id, wave.id], t("button.change"), waveFields(t, wave)));
}

export async function editWave(press: FormContext, args: readonly string[]): Promise<void> {
  const typed = typedWave(press);
  const before = waveWithId(plansOf(press).get(Number(args[0])), args[1]);
  // Keep the stored formation unless its name was changed.
  const formation = typed.formation === before.formation?.name ? {} : await formationNamed(press, typed.formation);
  return changeWave(press, args, (wave) => ({ ...wave, ...readWave(typed, press.t), ...formation }));
}

export const setPing = (press: ButtonContext, args: readonly string[]) =>
  changeWave(press, args, (wave) => ({ ...wave, wantsPing: args[2] === "1" }));

async function changeWave(
  press: ButtonContext | FormContext,
  [id, waveId]: readonly string[],
  change: (wave: Wave) => Wave,
): Promise<void> {
  await press.reply.deferUpdate();
  const decide = (plan: Plan, fixed: number) => {
    const before = waveWithId(plan, waveId);
    const [wave, place] = [change(before), plan.waves.indexOf(before)];
    // It keeps its place, unless it gains or loses a captain and can still move.
    if (wave.hasCaptain === before.hasCaptain || place < fixed) return { waves: plan.waves.with(place, wave) };
    return { waves: withWave(withoutWave(plan.waves, before), wave, fixed) };
  };
  await changePlan(press, id, decide, (plan) => wavePanel(press, plan, Number(waveId)));
}

export async function removeWave(press: ButtonContext, [id, waveId]: readonly string[]): Promise<void> {
  await press.reply.deferUpdate();
  await changePlan(
    press,
    id,
    (plan, fixed) => ({ waves: withoutWave(plan.waves, waveWithId(plan, waveId), fixed) }),
    () => textMessage(press.t("plan.waveRemoved")),
  );
}
