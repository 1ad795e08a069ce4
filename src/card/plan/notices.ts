import { userMention } from "discord.js";
import type { News } from "../../plan/change.ts";
import type { GameClock } from "../../plan/game-clock.ts";
import type { Plan } from "../../plan/model.ts";
import type { Launch } from "../../plan/pings.ts";
import { launchOf } from "../../plan/states.ts";
import type { Translator } from "../../text/translator.ts";
import { escapeMarkdown } from "../markdown.ts";
import { joinLines, LONGEST_CONTENT } from "../outgoing.ts";
import { marchText, rescueText, timeBeside, timeInFull } from "./wording.ts";

export interface NoticeText {
  readonly text: string;
  readonly memberIds: readonly string[];
}

export function pingText({ plan, wave }: Launch, offset: number, t: Translator): string {
  const name = [plan.target, wave.name].filter(Boolean).map(escapeMarkdown).join(" · ");
  return joinLines(
    t("plan.ping", { member: userMention(wave.memberId ?? ""), name, time: timeInFull(launchOf(wave), offset) }),
    wave.speed > 1 && t("plan.playCard", { speed: wave.speed }),
  );
}

const membersIn = (news: readonly News[]) => [...new Set(news.flatMap(({ wave }) => wave.memberId ?? []))];

/** A line for each wave or, if they are too many for one message, only who is affected. */
export function changeNotice(plan: Plan, news: readonly News[], clock: GameClock, t: Translator): NoticeText {
  const memberIds = membersIn(news);
  const heading = t("plan.notice", { name: escapeMarkdown(plan.target) });
  const lineFor = ({ wave, kind }: News) => {
    const whose = [userMention(wave.memberId ?? ""), wave.name && `(${escapeMarkdown(wave.name)})`]
      .filter(Boolean)
      .join(" ");
    if (kind === "removed") return `${whose} ${t("plan.waveRemoved")}`;
    if (kind === "unclaimed") return `${whose} ${t("plan.claimUndone")}`;
    if (kind === "tooLate") return `${whose} ❗ ${rescueText(plan, wave, clock, t)}`;
    const launch = t("plan.launch", { time: timeBeside(launchOf(wave), clock.now, clock.offset, t) });
    return kind === "newMarch" ? `${whose} ${launch} · ${t("plan.march")} ${marchText(wave)}` : `${whose} ${launch}`;
  };
  const whole = joinLines(heading, ...news.map(lineFor));
  const short = joinLines(memberIds.map(userMention).join(" "), heading, t("plan.noticeMany"));
  return { text: whole.length <= LONGEST_CONTENT ? whole : short, memberIds };
}

export function cancellationNotice({ target }: Plan, news: readonly News[], t: Translator): NoticeText {
  const memberIds = membersIn(news);
  return {
    text: joinLines(memberIds.map(userMention).join(" "), t("plan.cancelled", { name: escapeMarkdown(target) })),
    memberIds,
  };
}
