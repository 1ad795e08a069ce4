import { userMention } from "discord.js";
import { groupBy } from "../../collections/group-by.ts";
import type { PlanChange, WaveChange } from "../../plan/change-model.ts";
import type { GameClock } from "../../plan/game-clock.ts";
import { movementAround } from "../../plan/harms.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import type { Launch } from "../../plan/pings.ts";
import { isHurried } from "../../plan/schedule.ts";
import { launchOf, READY_MS } from "../../plan/states.ts";
import { dropOutsIn, isRewritten, isToldOf, senderOf } from "../../plan/telling.ts";
import { NOBODY } from "../../storage/ids.ts";
import type { NoticeText } from "../../storage/outbox.ts";
import type { Translator } from "../../text/translator.ts";
import { escapeMarkdown } from "../markdown.ts";
import { joinLines, LONGEST_CONTENT, type Outgoing, textMessage } from "../outgoing.ts";
import { detailsOf, launchIn } from "./change-lines.ts";
import { gameTimeBeside, marchText, numberOf, onBothClocks, rescueText, waveName } from "./wording.ts";

/** It is written after the member's mention, on one line, which is how an erasure knows it for theirs. */
interface Line {
  readonly memberId: string;
  readonly text: string;
}

/** `hasClash`: its sender has a launch too close to it in another plan, of which this channel must learn nothing. */
export function pingText({ plan, wave }: Launch, offset: number, hasClash: boolean, t: Translator): string {
  const name = [plan.target, wave.name].filter(Boolean).map(escapeMarkdown).join(" · ");
  const time = onBothClocks(launchOf(wave), { now: launchOf(wave), offset }, t);
  return joinLines(
    t("plan.ping", { member: userMention(wave.memberId ?? ""), name, time }),
    wave.speed > 1 && t("plan.playCard", { speed: wave.speed }),
    // As of when the ping falls due, so that its text does not change when the other wave leaves.
    isHurried(wave, plan, launchOf(wave) - READY_MS) && t("plan.closeLaunch"),
    hasClash && t("plan.lookAtWaves"),
  );
}

/** An edit rebuilds a message's mentions, so they are allowed there too. What users typed is escaped, and cannot be one. */
export function pingMessage(pings: readonly { readonly text: string }[]): Outgoing {
  const text = pings.map((ping) => ping.text).join("\n");
  return { ...textMessage(text), pings: [...new Set(text.match(/(?<=<@)\d+(?=>)/g))] };
}

/** What changed, from what, and who did it. */
export function changeNotices(change: PlanChange, hasClash: (wave: Wave) => boolean, t: Translator): NoticeText[] {
  const { before, action } = change;
  const toSenders = change.waves
    .filter((each) => isToldOf(each, change))
    .map((each) => ({
      memberId: senderOf(each) ?? "",
      text: aboutWave(each.wave, [
        ...newsOf(each, change, t),
        !each.isRemoved && hasClash(each.wave) && t("plan.lookAtWaves"),
      ]),
    }));
  const dropOuts = dropOutsIn(change).map(({ wave }) => `${numberOf(before, wave)}. ${waveName(wave, 40)}`);
  const heading = t(action.type === "clock" ? "plan.noticeClock" : "plan.notice", {
    name: escapeMarkdown(before.target),
  });
  return inMessages(before, `${heading} ${t("plan.by", { member: userMention(action.by) })}`, [
    ...toSenders,
    ...toOrganiser(before, dropOuts, t),
  ]);
}

function newsOf(each: WaveChange, change: PlanChange, t: Translator): (string | false)[] {
  const { wave, was, isRemoved, differences, harms } = each;
  const { before, plan, action, clockBefore, clock } = change;
  if (isRemoved) return [t("plan.waveRemoved")];
  if (wave.memberId === null) return [t("plan.claimUndone")];
  const movement = movementAround(wave, before, plan, clock.now);
  if (movement) {
    const time = gameTimeBeside(wave.landAt, clock.now, clock.offset, t);
    return [
      movement === "away" ? `❗ ${t("plan.othersMoved", { time })}` : t("plan.othersShifted", { time }),
      harms.includes("captainEarly") && t("plan.captainEarly", { waves: String(numberOf(plan, wave)) }),
      ...movedLanding(change, t),
      ...detailsOf(each, t),
    ];
  }

  const isNewToThem = !was || differences.includes("member");
  const hasOldLaunch = was && before.landAt !== null && (differences.includes("launch") || isRewritten(each, change));
  // When the clock is set, a launch can move and still read the same in the game.
  const writeOld = (old: Wave) =>
    action.type === "clock" ? onBothClocks(launchOf(old), clockBefore, t) : launchIn(old, before, clockBefore, t);
  const from = hasOldLaunch ? `${writeOld(was)} → ` : "";
  return [
    action.type === "recall" && action.waveId === wave.id && t("plan.markedRecalled"),
    isNewToThem && t("plan.givenWave", { march: marchText(wave, t) }),
    plan.landAt !== null && t("plan.launch", { time: from + onBothClocks(launchOf(wave), clock, t) }),
    ...detailsOf(each, t),
    wave.isTooLate && `❗ ${rescueText(plan, wave, clock, t)}`,
    isHurried(wave, plan, clock.now) && t("plan.closeLaunch"),
  ];
}

function movedLanding({ before, plan, clock }: PlanChange, t: Translator): string[] {
  if (before.landAt === null || plan.landAt === null || before.landAt === plan.landAt) return [];
  const times = [before.landAt, plan.landAt].map((at) => gameTimeBeside(at, clock.now, clock.offset, t));
  return [t("plan.landing", { time: times.join(" → ") })];
}

const aboutWave = ({ name }: Wave, parts: readonly (string | false)[]) =>
  (name && `(${escapeMarkdown(name)}) `) + parts.filter(Boolean).join(" · ");

const toOrganiser = ({ organiser }: Plan, dropOuts: readonly string[], t: Translator): Line[] =>
  organiser === NOBODY ? [] : dropOuts.map((wave) => ({ memberId: organiser, text: t("plan.droppedOut", { wave }) }));

export function erasedWaveNotices(plan: Plan, waves: readonly Wave[], t: Translator): NoticeText[] {
  const numbers = waves.map((wave) => String(numberOf(plan, wave)));
  return inMessages(plan, t("plan.notice", { name: escapeMarkdown(plan.target) }), toOrganiser(plan, numbers, t));
}

export function missedPingNotices(plan: Plan, waves: readonly Wave[], clock: GameClock, t: Translator): NoticeText[] {
  const lines = waves.map((wave) => ({
    memberId: wave.memberId ?? "",
    text: aboutWave(wave, [t("plan.missedLaunch", { time: onBothClocks(launchOf(wave), clock, t) })]),
  }));
  return inMessages(plan, t("plan.missedPing", { name: escapeMarkdown(plan.target) }), lines);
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
