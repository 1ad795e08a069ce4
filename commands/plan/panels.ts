import { ButtonStyle, userMention } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import { type Button, button, type Choice, menus, row } from "../../src/card/components.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { launchText } from "../../src/card/plan/card.ts";
import { onGameClock, rescueText, senderAndName, troopsText, waveName } from "../../src/card/plan/wording.ts";
import { durationText } from "../../src/plan/durations.ts";
import { zoneText } from "../../src/plan/game-clock.ts";
import type { Plan } from "../../src/plan/model.ts";
import { momentText, type Schedule, type ScheduledWave, scheduleOf } from "../../src/plan/schedule.ts";
import { NOBODY } from "../../src/storage/ids.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import type { Translator } from "../../src/text/translator.ts";
import { serverOf } from "../support/member.ts";
import { clockOf, organises } from "./access.ts";

export const scheduleIn = (context: Context, plan: Plan) => scheduleOf(plan, clockOf(context));

export const waveChoices = (waves: readonly ScheduledWave[]): Choice[] =>
  waves.map(({ wave, number }) => ({
    label: `${number}. ${senderAndName(wave)}`,
    value: wave.id,
    description: wave.formation?.name ?? durationText(wave.march),
  }));

/** Where the server's clock was never set, what the game would have to be showing for the times to be right. */
export function clockCheck(context: Context): string | undefined {
  const { now, offset } = clockOf(context);
  const { isClockSet } = context.storage.settings(serverOf(context)).read();
  return isClockSet ? undefined : context.t("plan.clockUnset", { time: onGameClock(now, offset) });
}

/** All about one wave's times. */
export function waveLines(schedule: Schedule, scheduled: ScheduledWave, t: Translator): string {
  const { wave, number, state } = scheduled;
  const isToLaunch = state === "open" || state === "ready";
  return joinLines(
    `**${number}.** ${waveName(wave)}`,
    t("plan.launch", { time: launchText(schedule, scheduled, t) }),
    `🏰 \`${momentText(schedule, wave.landAt)}\` · ${t("plan.march")} ${durationText(wave.march)}`,
    wave.speed > 1 && isToLaunch && t("plan.playCard", { speed: wave.speed }),
    state === "tooLate" && rescueText(schedule.plan, wave, schedule.clock, t),
  );
}

/** One wave, with what can be done to it. */
export function wavePanel(context: Context, plan: Plan, waveId: number): Outgoing {
  const { interaction, t } = context;
  const schedule = scheduleIn(context, plan);
  const scheduled = schedule.waves.find(({ wave }) => wave.id === waveId);
  if (!scheduled) throw new Refusal(phrase("plan.waveGone"));
  const { wave, number, state, isHurried, isCaptainEarly } = scheduled;
  const mayBePinged = wave.memberId === interaction.user.id && (state === "open" || state === "ready");
  const text = joinLines(
    waveLines(schedule, scheduled, t),
    wave.formation && `${t("plan.formation")}: ${escapeMarkdown(wave.formation.name)}`,
    troopsText(wave, t),
    isHurried && t("plan.hurried", { waves: String(number) }),
    isCaptainEarly && t("plan.captainEarly", { waves: String(number) }),
    mayBePinged && t(wave.wantsPing ? "plan.pingOn" : "plan.pingOff"),
    !plan.cardId && t("plan.noCard"),
  );
  return { ...textMessage(text), rows: [row(...waveButtons(context, schedule, scheduled))] };
}

function waveButtons(context: Context, { plan, clock }: Schedule, { wave, state }: ScheduledWave): Button[] {
  const { interaction, t } = context;
  const isOwn = wave.memberId === interaction.user.id;
  const ids = { planId: plan.id, waveId: wave.id };
  const danger = { style: ButtonStyle.Danger } as const;
  const remove = button({ action: "wave-remove", ...ids }, t(isOwn ? "button.withdraw" : "button.removeWave"), danger);
  if (state === "marching")
    return [
      button({ action: "wave-recall", ...ids }, t("button.recall"), danger),
      ...(wave.landAt <= clock.now ? [remove] : []),
    ];
  const ping = wave.wantsPing
    ? button({ action: "wave-ping", ...ids, wantsPing: false }, t("button.pingOff"))
    : button({ action: "wave-ping", ...ids, wantsPing: true }, t("button.pingOn"));
  const buttons = [
    button({ action: "wave-edit", ...ids }, t("button.change")),
    isOwn && ping,
    organises(context, plan) && button({ action: "wave-seconds", ...ids }, t("button.ownSeconds")),
    wave.isPasted && wave.memberId !== null && button({ action: "wave-unclaim", ...ids }, t("button.unclaim")),
    remove,
  ];
  return buttons.filter((offered) => offered !== false);
}

export function organiserPanel(context: Context, plan: Plan, heading: string): Outgoing {
  const { t } = context;
  const { id, waves, cardId, gap, organiser, landAt } = plan;
  const schedule = scheduleIn(context, plan);
  const text = joinLines(
    heading,
    t("plan.terms", { seconds: gap, member: organiser === NOBODY ? "–" : userMention(organiser) }),
    clockCheck(context) ?? t("plan.clock", { zone: zoneText(schedule.clock.offset) }),
    !cardId && t("plan.noCard"),
  );
  const buttons = row(
    button({ action: "plan-landing", planId: id }, t("button.landing"), {
      style: landAt === null ? ButtonStyle.Primary : ButtonStyle.Secondary,
    }),
    button({ action: "plan-gap", planId: id }, t("button.gap")),
    button({ action: "plan-paste", planId: id }, t("button.paste")),
    button({ action: "plan-order", planId: id }, t("button.reorder"), { disabled: waves.length < 2 }),
    button({ action: "plan-cancel", planId: id }, t("button.cancelPlan"), { style: ButtonStyle.Danger }),
  );
  return {
    ...textMessage(text),
    rows: [buttons, ...menus({ action: "wave-open", planId: id }, t("plan.pickWave"), waveChoices(schedule.waves))],
  };
}
