import { userMention } from "discord.js";
import { groupBy } from "../../collections/group-by.ts";
import type { PlanChange, WaveChange } from "../../plan/change-model.ts";
import type { GameClock } from "../../plan/game-clock.ts";
import { movementAround } from "../../plan/harms.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import { isHurried } from "../../plan/schedule.ts";
import { launchOf } from "../../plan/states.ts";
import { dropOutsIn, isBackIn, isRewritten, isToldOf, senderOf } from "../../plan/telling.ts";
import { NOBODY } from "../../storage/ids.ts";
import type { NoticeText } from "../../storage/outbox.ts";
import type { Translator } from "../../text/translator.ts";
import { escapeMarkdown } from "../markdown.ts";
import { joinLines, LONGEST_CONTENT } from "../outgoing.ts";
import { detailsOf, launchIn } from "./change-lines.ts";
import {
  behindText,
  gameTimeBeside,
  marchText,
  onBothClocks,
  onGameClock,
  onReadersClock,
  waveName,
} from "./wording.ts";

/** The text follows the member's mention on one line. That is how an erasure knows the line to be theirs. */
interface Line {
  readonly memberId: string;
  readonly text: string;
}

/** The heading says once what happened and who did it. Then each sender has a short line, with their old and new launch. */
export function changeNotices(change: PlanChange, hasClash: (wave: Wave) => boolean, t: Translator): NoticeText[] {
  const { before, plan, action, clock } = change;
  const told = change.waves.filter((each) => isToldOf(each, change));
  const toSenders = told.map((each) => ({
    memberId: senderOf(each) ?? "",
    text: aboutWave(each, change, [
      ...newsOf(each, change, t),
      !each.isRemoved && hasClash(each.wave) && t("plan.lookAtWaves"),
    ]),
  }));
  const name = escapeMarkdown(before.target);
  const movements = told.filter(isStillTheirs).map(({ wave }) => movementAround(wave, before, plan, clock.now));
  const heading = joinLines(
    `${t(action.type === "clock" ? "plan.noticeClock" : "plan.notice", { name })} ${t("plan.by", { member: userMention(action.by) })}`,
    movedLanding(change, t),
    before.gap !== plan.gap && `${t.label(t("plan.gap"))} ${before.gap} → ${plan.gap}`,
    movements.includes("away") && `❗ ${t("plan.recallAdvice")}`,
    plan.landAt !== null && movements.includes(undefined) && t(action.type === "clock" ? "plan.key" : "plan.launches"),
  );
  return inMessages(before, heading, [...toSenders, ...toOrganiser(before, organisersNews(change, t))]);
}

const isStillTheirs = ({ wave, isRemoved }: WaveChange) => !isRemoved && wave.memberId !== null;

export function newsOf(each: WaveChange, change: PlanChange, t: Translator): (string | false)[] {
  const { wave, was, isRemoved, differences, harms } = each;
  const { before, plan, action, clockBefore, clock } = change;
  if (!isStillTheirs(each)) return [t(isRemoved ? "plan.waveRemoved" : "plan.claimUndone")];
  const movement = movementAround(wave, before, plan, clock.now);
  if (movement) {
    const time = gameTimeBeside(wave.landAt, clock.now, clock.offset, t);
    return [
      (movement === "away" ? "❗ " : "") + t("plan.landsAt", { time }),
      harms.includes("captainEarly") && `❗ ${t("plan.harm.captainEarly")}`,
      ...detailsOf(each, t),
    ];
  }

  // When the clock is set, a launch can move and still read the same in the game.
  const write = (of: Wave, within: Plan, on: GameClock) =>
    launchIn(of, within, on, t) + (action.type === "clock" ? ` ${onReadersClock(launchOf(of))}` : "");
  const hasOldLaunch = was && before.landAt !== null && (differences.includes("launch") || isRewritten(each, change));
  return [
    action.type === "recall" && action.waveId === wave.id && t("plan.markedRecalled"),
    (!was || differences.includes("member")) && t("plan.givenWave", { march: marchText(wave, t) }),
    plan.landAt !== null && `${hasOldLaunch ? `${write(was, before, clockBefore)} → ` : ""}${write(wave, plan, clock)}`,
    ...detailsOf(each, t),
    wave.isTooLate && `❗ ${t("plan.tooLate")}`,
    isHurried(wave, plan, clock.now) && t("plan.closeLaunch"),
  ];
}

function movedLanding({ before, plan, clock, clockBefore }: PlanChange, t: Translator): string | false {
  if (plan.landAt === null || before.landAt === plan.landAt) return false;
  const from = before.landAt === null ? "" : `${gameTimeBeside(before.landAt, clock.now, clockBefore.offset, t)} → `;
  return t("plan.landing", { time: from + gameTimeBeside(plan.landAt, clock.now, clock.offset, t) });
}

/** A wave is named only if its sender has another. */
function aboutWave(each: WaveChange, { waves }: Pick<PlanChange, "waves">, parts: readonly (string | false)[]): string {
  const hasAnother = waves.some((other) => other !== each && senderOf(other) === senderOf(each));
  return (
    (hasAnother && each.wave.name ? `(${escapeMarkdown(each.wave.name)}) ` : "") + parts.filter(Boolean).join(" · ")
  );
}

/** Waves go by their senders here, since their numbers change. */
function organisersNews(change: PlanChange, t: Translator): string[] {
  const { before, plan, action } = change;
  if (action.by === before.organiser) return [];
  const dropOuts = dropOutsIn(change);
  return change.waves.flatMap((each) => {
    const wave = waveName(each.wave, 40) || marchText(each.wave, t);
    if (dropOuts.includes(each)) return t("plan.droppedOut", { wave });
    const goesLate = action.type === "goNow" && action.waveId === each.wave.id;
    const news = isBackIn(each, before) ? t("plan.backIn", { wave }) : goesLate && t("plan.goesLate", { wave });
    return news ? [news, goesLate && behindText(plan, each.wave, t)].filter(Boolean).join(" · ") : [];
  });
}

const toOrganiser = ({ organiser }: Plan, texts: readonly string[]): Line[] =>
  organiser === NOBODY ? [] : texts.map((text) => ({ memberId: organiser, text }));

/** An erased sender must not be named, so each wave goes by its landing. */
export function erasedWaveNotices(plan: Plan, waves: readonly Wave[], offset: number, t: Translator): NoticeText[] {
  const texts = waves.map(({ landAt }) =>
    t("plan.droppedOut", { wave: t("plan.lands", { time: onGameClock(landAt, offset) }) }),
  );
  return inMessages(plan, t("plan.notice", { name: escapeMarkdown(plan.target) }), toOrganiser(plan, texts));
}

export function missedPingNotices(plan: Plan, waves: readonly Wave[], clock: GameClock, t: Translator): NoticeText[] {
  const lines = waves.map((wave) => ({
    memberId: wave.memberId ?? "",
    text:
      (wave.name && `(${escapeMarkdown(wave.name)}) `) +
      t("plan.launch", { time: onBothClocks(launchOf(wave), clock, t) }),
  }));
  return inMessages(
    plan,
    `${t("plan.missedPing", { name: escapeMarkdown(plan.target) })} ${t("plan.missedAdvice")}`,
    lines,
  );
}

export function cancellationNotices(change: PlanChange, t: Translator): NoticeText[] {
  const { before, action, waves } = change;
  const senders = waves.filter((each) => isToldOf(each, change)).flatMap((each) => senderOf(each) ?? []);
  const organiser = dropOutsIn(change).length > 0 && before.organiser !== NOBODY ? [before.organiser] : [];
  const memberIds = [...new Set([...senders, ...organiser])];
  const doneBy = action.by === NOBODY ? "" : ` ${t("plan.by", { member: userMention(action.by) })}`;
  const cancelled = t("plan.cancelled", { name: escapeMarkdown(before.target) }) + doneBy;
  return memberIds.length > 0
    ? [{ text: joinLines(memberIds.map(userMention).join(" "), cancelled), memberIds, planId: null }]
    : [];
}

/** As few messages as hold the lines. A member's lines stay together, so that they get one, unless theirs alone are too many. */
function inMessages({ id: planId }: Plan, heading: string, lines: readonly Line[]): NoticeText[] {
  const notices: NoticeText[] = [];
  const fits = (text: string) => (notices.at(-1)?.text.length ?? Infinity) + text.length <= LONGEST_CONTENT;
  for (const [memberId, own] of groupBy(lines, (line) => line.memberId)) {
    const texts = own.map(({ text }) => `\n${userMention(memberId)} ${text}`);
    for (const [index, text] of texts.entries()) {
      const last = fits(index === 0 ? texts.join("") : text) ? notices.pop() : undefined;
      const { text: soFar = heading, memberIds = [] } = last ?? {};
      notices.push({ planId, text: soFar + text, memberIds: [...new Set([...memberIds, memberId])] });
    }
  }
  return notices;
}
