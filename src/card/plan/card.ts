import { ButtonStyle } from "discord.js";
import { PLAN_LIMITS } from "../../plan/model.ts";
import { momentText, type Schedule, type ScheduledWave } from "../../plan/schedule.ts";
import { firstLandingOf } from "../../plan/states.ts";
import type { Translator } from "../../text/translator.ts";
import { button, row } from "../components.ts";
import { EMBED_COLOURS, fitEmbed } from "../embed.ts";
import { escapeWithin } from "../markdown.ts";
import { joinLines, type Unillustrated } from "../outgoing.ts";
import { landingLine, onGameClock, timeBeside, timestamp, waveName } from "./wording.ts";

const PICTURE_NAME = "plan.png";
const MOST_NAMED_WAVES = 8;
/** The waves' names share this many of the 6,000 characters that Discord gives a card. */
const ROOM_FOR_NAMES = 950;
const UNCLAIMED = "🔕";

/** It answers "when do I launch?". Troops and landings are in the picture, and the rest is in My waves. */
export function composePlanCard(schedule: Schedule, t: Translator): Unillustrated {
  const { plan, waves } = schedule;
  const warnings = warningLines(schedule, t);
  const heading = t(plan.landAt === null ? "plan.waves" : "plan.key");
  const embed = fitEmbed(
    {
      title: escapeWithin(plan.target, 120),
      description: joinLines(...introLines(schedule, t), ...warnings),
      sections: [{ heading, lines: waves.map((wave) => entryOf(schedule, wave, t)) }],
      colour: warnings.length > 0 ? EMBED_COLOURS.warning : EMBED_COLOURS.plain,
    },
    t,
  );
  const canBeJoined = waves.length < PLAN_LIMITS.waves || waves.some(isUnclaimed);
  const buttons = row(
    button({ action: "plan-join", planId: plan.id }, t("button.join"), {
      style: ButtonStyle.Primary,
      disabled: !canBeJoined,
    }),
    button({ action: "plan-mine", planId: plan.id }, t("button.myWaves")),
    button({ action: "plan-files", planId: plan.id }, t("button.myFormation")),
    button({ action: "plan-organise", planId: plan.id }, t("button.organise")),
  );
  const picture = { name: PICTURE_NAME, altText: t("picture.planAlt", { count: waves.length }) };
  return { embed, rows: [buttons], picture };
}

export const isUnclaimed = ({ wave, state }: ScheduledWave) => wave.memberId === null && state !== "marching";

function numbersOf(waves: readonly ScheduledWave[]): string {
  const numbers = waves.slice(0, MOST_NAMED_WAVES).map(({ number }) => number);
  return numbers.join(", ") + (waves.length > MOST_NAMED_WAVES ? "…" : "");
}

function introLines({ plan, clock, waves }: Schedule, t: Translator) {
  const early = waves.filter(({ wave }) => wave.landAt < firstLandingOf(plan));
  const [first] = early;
  return [
    plan.landAt === null ? t("plan.noLanding") : landingLine(plan.landAt, clock.offset, t),
    first && t("plan.leftEarlier", { waves: numbersOf(early), time: onGameClock(first.wave.landAt, clock.offset) }),
    waves.length === 0 && t("plan.noWaves"),
    waves.some(isUnclaimed) && `${UNCLAIMED} ${t("plan.unclaimed")}`,
  ];
}

function warningLines({ waves }: Schedule, t: Translator): string[] {
  const concerned = [
    ["plan.past", waves.filter(({ state }) => state === "tooLate")],
    ["plan.hurried", waves.filter(({ isHurried }) => isHurried)],
    ["plan.captainEarly", waves.filter(({ isCaptainEarly }) => isCaptainEarly)],
  ] as const;
  return concerned.filter(([, some]) => some.length > 0).map(([key, some]) => t(key, { waves: numbersOf(some) }));
}

function entryOf(schedule: Schedule, scheduled: ScheduledWave, t: Translator): string {
  const { wave, number } = scheduled;
  const longestName = Math.min(90, Math.floor(ROOM_FOR_NAMES / schedule.waves.length));
  const about = [
    `**${number}.**`,
    waveName(wave, longestName),
    wave.speed > 1 && `×${wave.speed}`,
    isUnclaimed(scheduled) && UNCLAIMED,
  ];
  return `${about.filter(Boolean).join(" ")}\n${launchText(schedule, scheduled, t)}`;
}

export function launchText(schedule: Schedule, { wave, launchAt, state }: ScheduledWave, t: Translator): string {
  const { plan, clock } = schedule;
  const time = `\`${momentText(schedule, launchAt)}\``;
  if (plan.landAt === null) return time;
  if (state === "tooLate") return `${time} ❗ ${t("plan.tooLate")}`;
  if (state !== "marching") return timeBeside(launchAt, plan.landAt, clock.offset, t);
  if (wave.landAt <= clock.now) return `${time} ${t("plan.landed")}`;
  return `${time} ${t("plan.underWay")} · 🏰 ${timestamp(wave.landAt, "R")}`;
}
