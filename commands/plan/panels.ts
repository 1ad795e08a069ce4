import { ButtonStyle, userMention } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import { type Button, button, type Choice, menus, row } from "../../src/card/components.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { fateOf } from "../../src/card/plan/card.ts";
import { launchAfterRecall } from "../../src/card/plan/notices.ts";
import {
  behindText,
  gameTimeBeside,
  marchText,
  onBothClocks,
  onGameClock,
  rescueText,
  senderAndName,
  troopsText,
  waveName,
} from "../../src/card/plan/wording.ts";
import { durationText } from "../../src/plan/durations.ts";
import { clockText, zoneText } from "../../src/plan/game-clock.ts";
import { isLeftBehind } from "../../src/plan/harms.ts";
import type { Plan } from "../../src/plan/model.ts";
import { landingIfGoingNow, secondsBehind } from "../../src/plan/rescue.ts";
import { momentText, type Schedule, type ScheduledWave, scheduleOf } from "../../src/plan/schedule.ts";
import { mayHaveLeft } from "../../src/plan/slips.ts";
import { isToLaunch, launchOf } from "../../src/plan/states.ts";
import { NOBODY } from "../../src/storage/ids.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { serverOf } from "../support/member.ts";
import { clockOf, organises, whyNoPings } from "./access.ts";

/** Go now is highlighted only if the wave would land no later than this after the others. */
const STILL_USEFUL_SECONDS = 5 * 60;

export const scheduleIn = (context: Context, plan: Plan) => scheduleOf(plan, clockOf(context));

export const waveChoices = (waves: readonly ScheduledWave[]): Choice[] =>
  waves.map(({ wave, number }) => ({
    label: `${number}. ${senderAndName(wave)}`,
    value: wave.id,
    description: wave.formation?.name ?? durationText(wave.march),
  }));

/** If the server's clock was never set, this says what the game has to be showing for the times to be right. */
export function clockCheck(context: Context): string | undefined {
  const { now, offset } = clockOf(context);
  const { isClockSet } = context.storage.settings(serverOf(context)).read();
  return isClockSet ? undefined : context.t("plan.clockUnset", { time: onGameClock(now, offset) });
}

/** Only a wave's own sender learns of their launch in another plan. */
export function waveLines(context: Context, schedule: Schedule, scheduled: ScheduledWave): string {
  const { interaction, planner, t } = context;
  const { plan, clock } = schedule;
  const { wave, number, state, launchAt, isHurried } = scheduled;
  const onCard = (at: number) =>
    plan.landAt === null ? `\`${momentText(schedule, at)}\`` : gameTimeBeside(at, clock.now, clock.offset, t);
  const launch = plan.landAt === null || !isToLaunch(state) ? onCard(launchAt) : onBothClocks(launchAt, clock, t);
  const clash = wave.memberId === interaction.user.id ? planner.clashElsewhere(wave, plan) : undefined;
  return joinLines(
    `**${number}.** ${waveName(wave)} · ${marchText(wave, t)}`,
    t("plan.launch", { time: isToLaunch(state) ? launch : `${launch} ${fateOf(scheduled, clock.now, t)}` }),
    t("plan.lands", { time: onCard(wave.landAt) }),
    wave.isStraggler && isToLaunch(state) && behindText(plan, wave, t),
    wave.speed > 1 && isToLaunch(state) && t("plan.playCard", { speed: wave.speed }),
    isHurried && t("plan.hurried", { waves: String(number) }),
    clash !== undefined && t("plan.clashElsewhere", { time: onCard(clash) }),
    state === "tooLate" && rescueText(plan, wave, clock, t),
  );
}

export async function wavePanel(
  context: Context,
  plan: Plan,
  waveId: number,
  remark?: string | false,
): Promise<Outgoing> {
  const { interaction, t } = context;
  const schedule = scheduleIn(context, plan);
  const scheduled = schedule.waves.find(({ wave }) => wave.id === waveId);
  if (!scheduled) throw new Refusal(phrase("plan.waveGone"));
  const { wave, number, state, isCaptainEarly } = scheduled;
  const { clock } = schedule;
  const pingsToCome = wave.isReminderOwed && state === "open" ? "plan.reminderOn" : "plan.pingOn";
  const mayBePinged = wave.memberId === interaction.user.id && isToLaunch(state);
  const promise = mayBePinged && wave.ping !== "sent" && t(wave.wantsPing ? pingsToCome : "plan.pingOff");
  const isRecalled = wave.leftAs !== null && wave.leftAs.movedInRound === undefined && state !== "marching";
  const landsAlone = state === "marching" && wave.landAt > clock.now && isLeftBehind(wave, plan);
  const text = joinLines(
    remark,
    waveLines(context, schedule, scheduled),
    isRecalled && t("plan.homeFirst"),
    landsAlone && `❗ ${t("plan.recallAdvice")} ${t("plan.homeFirst")}\n• ${launchAfterRecall(wave, plan, clock, t)}`,
    wave.formation && `${t.label(t("plan.formation"))} ${escapeMarkdown(wave.formation.name)}`,
    troopsText(wave, t),
    wave.hasCaptain && !isCaptainEarly && t("plan.landsLast"),
    isCaptainEarly && t("plan.captainEarly", { waves: String(number) }),
    (await whyNoPings(context)) ?? promise,
    !plan.cardId && t("plan.noCard"),
  );
  const pinged = !isRecalled && wave.leftAs && clockText(launchOf(wave.leftAs), clock.offset);
  const didLeave = pinged ? t("button.leftAt", { time: pinged }) : t("button.didLeave");
  const undo = row(button({ action: "wave-left", planId: plan.id, waveId }, didLeave));
  const rows = [
    row(...waveButtons(context, schedule, scheduled)),
    ...(mayHaveLeft(wave, state, clock.now) ? [undo] : []),
  ];
  return { ...textMessage(text), rows };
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
  const lateLanding = landingIfGoingNow(plan, wave, clock.now);
  const mayGoNow = lateLanding !== undefined;
  const isInTime = mayGoNow && secondsBehind(plan, wave, lateLanding) <= STILL_USEFUL_SECONDS;
  const buttons = [
    mayGoNow &&
      button({ action: "wave-go", ...ids }, t("button.goNow"), isInTime ? { style: ButtonStyle.Primary } : {}),
    button({ action: "wave-edit", ...ids }, t("button.change")),
    isOwn && !mayGoNow && ping,
    organises(context, plan) && button({ action: "wave-seconds", ...ids }, t("button.ownSeconds")),
    wave.isPasted && wave.memberId !== null && button({ action: "wave-unclaim", ...ids }, t("button.unclaim")),
    remove,
  ];
  return buttons.filter((offered) => offered !== false);
}

export async function organiserPanel(context: Context, plan: Plan, heading: string): Promise<Outgoing> {
  const { t } = context;
  const { id, waves, cardId, gap, organiser, landAt } = plan;
  const schedule = scheduleIn(context, plan);
  const text = joinLines(
    heading,
    t("plan.terms", { seconds: gap, member: organiser === NOBODY ? "–" : userMention(organiser) }),
    clockCheck(context) ?? t("plan.clock", { zone: zoneText(schedule.clock.offset) }),
    await whyNoPings(context),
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
