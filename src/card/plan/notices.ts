import { userMention } from "discord.js";
import { groupBy } from "../../collections/group-by.ts";
import { changePlan } from "../../plan/change.ts";
import type { PlanChange, WaveChange } from "../../plan/change-model.ts";
import type { GameClock } from "../../plan/game-clock.ts";
import { landingMoveFor } from "../../plan/harms.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import { isHurried } from "../../plan/schedule.ts";
import { launchOf, stateOf, waveIn } from "../../plan/states.ts";
import {
  dropOutsIn,
  formerSenderOf,
  isBackIn,
  isMovedAfterPing,
  isRewritten,
  isToldOf,
  senderOf,
} from "../../plan/telling.ts";
import { NOBODY } from "../../storage/ids.ts";
import type { NoticeText } from "../../storage/outbox.ts";
import type { Translator } from "../../text/translator.ts";
import { escapeMarkdown } from "../markdown.ts";
import { joinLines, LONGEST_CONTENT } from "../outgoing.ts";
import { detailsOf, launchIn } from "./change-lines.ts";
import {
  behindText,
  cardButtonsOf,
  gameTimeBeside,
  ifLeftText,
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
  const toFormerSenders = change.waves.flatMap((each) => {
    const memberId = formerSenderOf(each);
    const text = t("plan.givenAway", { wave: waveName(each.was ?? each.wave, 40) });
    return memberId && memberId !== action.by ? { memberId, text } : [];
  });
  const name = escapeMarkdown(before.target);
  const hasLaunches = told.some((each) => isStillTheirs(each) && stateOf(each.wave, plan, clock.now) !== "marching");
  const heading = joinLines(
    `${t(action.type === "clock" ? "plan.noticeClock" : "plan.notice", { name })} ${t("plan.by", { member: userMention(action.by) })}`,
    movedLanding(change, t),
    before.gap !== plan.gap && `${t.label(t("plan.gap"))} ${before.gap} → ${plan.gap}`,
    recallAdvice(told, change, t),
    plan.landAt !== null && hasLaunches && t(action.type === "clock" ? "plan.key" : "plan.launches"),
  );
  const lines = [...toSenders, ...toFormerSenders, ...toOrganiser(before, organisersNews(change, t))];
  const hasMarchToCheck = told.some((each) => isStillTheirs(each) && hasNewMarch(each));
  return inMessages(before, heading, lines, hasMarchToCheck ? `\n${t("plan.checkMarch")}` : "");
}

const isStillTheirs = ({ wave, isRemoved }: WaveChange) => !isRemoved && wave.memberId !== null;

const hasNewMarch = ({ was, differences }: WaveChange) =>
  !was || differences.includes("member") || differences.includes("march");

/** Only the sender can tell the bot of a recall, and without that the new launch would pass unpinged. */
export const recallAdvice = (told: readonly WaveChange[], { before, plan, clock }: PlanChange, t: Translator) =>
  told.some((each) => isStillTheirs(each) && landingMoveFor(each.wave, before, plan, clock.now) === "away") &&
  `❗ ${t("plan.recallAdvice")} ${t("plan.homeFirst")} ${t("plan.afterRecall", cardButtonsOf(plan, t))}`;

export function launchAfterRecall({ id }: Wave, plan: Plan, clock: GameClock, t: Translator): string {
  const afterRecall = changePlan(plan, { type: "recall", waveId: id, by: NOBODY }, clock).plan;
  const wave = waveIn(afterRecall, { id });
  return wave && !wave.isTooLate
    ? t("plan.leaveAgain", { time: launchIn(wave, plan, clock, t) })
    : t("plan.cannotLeaveAgain");
}

export function newsOf(each: WaveChange, change: PlanChange, t: Translator): (string | false)[] {
  const { wave, was, isRemoved, differences } = each;
  const { before, plan, action, clockBefore, clock } = change;
  if (!isStillTheirs(each)) return [t(isRemoved ? "plan.waveRemoved" : "plan.claimUndone")];
  const move = landingMoveFor(wave, before, plan, clock.now);
  const hasLeftAfterAll = action.type === "undoRecall" && action.waveId === wave.id;
  if (move || hasLeftAfterAll) {
    const time = gameTimeBeside(wave.landAt, clock.now, clock.offset, t);
    return [
      hasLeftAfterAll && t("plan.markedLeft"),
      t("plan.landsAt", { time }),
      move === "away" && launchAfterRecall(wave, plan, clock, t),
      move === "back" && !wave.isStraggler && t("plan.withOthersAgain"),
      ...detailsOf(each, t),
    ];
  }

  // When the clock is set, a launch can move and still read the same in the game.
  const write = (of: Wave, within: Plan, on: GameClock) =>
    launchIn(of, within, on, t) + (action.type === "clock" ? ` ${onReadersClock(launchOf(of))}` : "");
  const pinged = waveIn(plan, wave)?.leftAs;
  const hasOldLaunch = was && before.landAt !== null && (differences.includes("launch") || isRewritten(each, change));
  return [
    action.type === "recall" && action.waveId === wave.id && t("plan.markedRecalled"),
    (!was || differences.includes("member")) && t("plan.givenWave", { march: marchText(wave, t) }),
    plan.landAt !== null && `${hasOldLaunch ? `${write(was, before, clockBefore)} → ` : ""}${write(wave, plan, clock)}`,
    ...detailsOf(each, t),
    wave.isTooLate && `❗ ${t("plan.tooLate")}`,
    differences.includes("member") && stateOf(wave, plan, clock.now) === "marching" && t("plan.wasDue"),
    isHurried(wave, plan, clock.now) && t("plan.closeLaunch"),
    !!pinged && isMovedAfterPing(each, change) && ifLeftText(pinged, plan, clock.offset, t),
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
    if (action.type === "undoRecall" && each.was?.leftAs?.movedInRound !== undefined && !each.wave.leftAs)
      return t("plan.leftAsPinged", { wave, time: onGameClock(each.wave.landAt, change.clock.offset) });
    const goesLate =
      each.wave.isStraggler &&
      !each.wave.isTooLate &&
      !each.isRemoved &&
      (!each.was?.isStraggler || each.was.isTooLate);
    const news = isBackIn(each, before) ? t("plan.backIn", { wave }) : goesLate && t("plan.goesLate", { wave });
    const clash = each.harms.includes("sameSecond") && `❗ ${t("plan.harm.sameSecond")}`;
    return news ? [news, goesLate && behindText(plan, each.wave, t), clash].filter(Boolean).join(" · ") : [];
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

export function absentSenderNotices(plan: Plan, wave: Wave, t: Translator): NoticeText[] {
  const text = t("plan.senderLeft", { wave: waveName(wave, 40) || marchText(wave, t) });
  return inMessages(plan, `**${escapeMarkdown(plan.target)}**`, toOrganiser(plan, [text]));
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
function inMessages({ id: planId }: Plan, heading: string, lines: readonly Line[], ending = ""): NoticeText[] {
  const notices: NoticeText[] = [];
  const fits = (text: string) =>
    (notices.at(-1)?.text.length ?? Infinity) + text.length + ending.length <= LONGEST_CONTENT;
  for (const [memberId, own] of groupBy(lines, (line) => line.memberId)) {
    const texts = own.map(({ text }) => `\n${userMention(memberId)} ${text}`);
    for (const [index, text] of texts.entries()) {
      const last = fits(index === 0 ? texts.join("") : text) ? notices.pop() : undefined;
      const { text: soFar = heading, memberIds = [] } = last ?? {};
      notices.push({ planId, text: soFar + text, memberIds: [...new Set([...memberIds, memberId])] });
    }
  }
  return notices.map((notice) => ({ ...notice, text: notice.text + ending }));
}
