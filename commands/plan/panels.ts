import { ButtonStyle } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import { button, type Choice, menus, row } from "../../src/card/components.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { waveText } from "../../src/card/plan-card.ts";
import { durationText } from "../../src/plan/durations.ts";
import type { Plan, Wave } from "../../src/plan/model.ts";
import { scheduleOf } from "../../src/plan/schedule.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { clockOf } from "./access.ts";

export const waveChoices = (plan: Plan, isOffered: (wave: Wave) => boolean): Choice[] =>
  plan.waves.flatMap((wave, place) => {
    const label = `${place + 1}. ${[wave.sender, wave.name].filter(Boolean).join(" · ")}`;
    return isOffered(wave)
      ? [{ label, value: wave.id, description: wave.formation?.name ?? durationText(wave.march) }]
      : [];
  });

/** One wave, with what can be done to it. */
export function wavePanel(context: Context, plan: Plan, waveId: number): Outgoing {
  const { interaction, t } = context;
  const schedule = scheduleOf(plan, clockOf(context));
  const scheduled = schedule.waves.find(({ wave }) => wave.id === waveId);
  if (!scheduled) throw new Refusal(phrase("plan.waveGone"));
  const { wave, number, isPast, isHurried } = scheduled;
  const isOwn = wave.memberId === interaction.user.id;
  const lines = [
    waveText(schedule, scheduled, t),
    wave.formation && `${t("plan.formation")}: ${escapeMarkdown(wave.formation.name)}`,
    isPast && t("plan.past", { waves: String(number) }),
    isHurried && t("plan.hurried", { waves: String(number) }),
    isOwn && t(wave.wantsPing ? "plan.pingOn" : "plan.pingOff"),
    !plan.cardId && t("plan.noCard"),
  ];
  const ping = button(
    ["wave-ping", plan.id, wave.id, Number(!wave.wantsPing)],
    t(wave.wantsPing ? "button.pingOff" : "button.pingOn"),
  );
  return {
    ...textMessage(lines.filter(Boolean).join("\n")),
    rows: [
      row(
        button(["wave-edit", plan.id, wave.id], t("button.change")),
        ...(isOwn ? [ping] : []),
        button(["wave-remove", plan.id, wave.id], t(isOwn ? "button.withdraw" : "button.remove"), {
          style: ButtonStyle.Danger,
        }),
      ),
    ],
  };
}

export function organiserPanel({ t }: Context, plan: Plan, text: string): Outgoing {
  const { id, waves, cardId } = plan;
  return {
    ...textMessage(cardId ? text : `${text}\n${t("plan.noCard")}`),
    rows: [
      row(
        button(["plan-landing", id], t("button.landing"), {
          style: plan.landAt === null ? ButtonStyle.Primary : ButtonStyle.Secondary,
        }),
        button(["plan-gap", id], t("button.gap")),
        button(["plan-paste", id], t("button.paste")),
        button(["plan-order", id], t("button.reorder"), { disabled: waves.length < 2 }),
        button(["plan-cancel", id], t("button.cancelPlan"), { style: ButtonStyle.Danger }),
      ),
      ...menus(
        ["wave-open", id],
        t("plan.pickWave"),
        waveChoices(plan, () => true),
      ),
    ],
  };
}
