import { ButtonStyle, userMention } from "discord.js";
import { durationText } from "../plan/durations.ts";
import { clockText, zoneText } from "../plan/game-clock.ts";
import { PLAN_LIMITS, type Plan, type Wave } from "../plan/model.ts";
import { momentText, type Schedule, type ScheduledWave } from "../plan/schedule.ts";
import type { Timed } from "../plan/wave-times.ts";
import type { Translator } from "../text/translator.ts";
import { button, row } from "./components.ts";
import { EMBED_COLOURS, fitEmbed } from "./embed.ts";
import { escapeMarkdown, escapeWithin } from "./markdown.ts";
import { type Outgoing, textMessage, type Unillustrated } from "./outgoing.ts";

const PICTURE_NAME = "plan.png";
const MOST_NAMED_WAVES = 8;

/** Fifty waves have to share Discord's 6,000 characters, so a long plan says less of each. */
const DETAILS = ["full", "short", "bare"] as const;
type Detail = (typeof DETAILS)[number];
const NAME_LENGTHS = { full: 80, short: 16, bare: 20 };

export function composePlanCard(schedule: Schedule, t: Translator): Unillustrated {
  const { plan, waves } = schedule;
  const warnings = warningLines(schedule, t);
  const embedWith = (detail: Detail) => {
    const lines = waves.map((wave) => waveText(schedule, wave, t, detail));
    const sections = [
      { heading: `⚠️ ${t("card.warnings")}`, lines: warnings },
      { heading: t("plan.waves"), lines },
    ];
    const colour = warnings.length > 0 ? EMBED_COLOURS.warning : EMBED_COLOURS.plain;
    const embed = fitEmbed(
      { title: escapeWithin(plan.target, 120), description: introOf(schedule, t), sections, colour },
      t,
    );
    return { embed, isWhole: lines.length === 0 || !!embed.fields?.at(-1)?.value.endsWith(lines.at(-1) ?? "") };
  };
  const embeds = DETAILS.map(embedWith);
  const embed = embeds.find(({ isWhole }) => isWhole)?.embed ?? embeds.at(-1)?.embed;

  const buttons = row(
    button(["plan-join", plan.id], t("button.join"), {
      style: ButtonStyle.Primary,
      disabled: waves.length >= PLAN_LIMITS.waves,
    }),
    button(["plan-mine", plan.id], t("button.myWaves")),
    button(["plan-files", plan.id], t("button.myFormation")),
    button(["plan-organise", plan.id], t("button.organise")),
  );
  return {
    embed,
    rows: [buttons],
    picture: { name: PICTURE_NAME, altText: t("picture.planAlt", { count: waves.length }) },
  };
}

const timestamp = (at: number, style: "T" | "R") => `<t:${Math.floor(at / 1000)}:${style}>`;

/** On the game's clock, in each reader's own time, and as a countdown. */
const momentInFull = (at: number, offset: number) =>
  `\`${clockText(at, offset)}\` ${timestamp(at, "T")} ${timestamp(at, "R")}`;

function introOf({ plan, clock, waves }: Schedule, t: Translator): string {
  return [
    plan.landAt === null ? t("plan.noLanding") : t("plan.landing", { time: momentInFull(plan.landAt, clock.offset) }),
    t("plan.terms", { seconds: plan.gap, member: userMention(plan.organiser) }),
    t("plan.clock", { zone: zoneText(clock.offset) }),
    waves.length > 0 ? t("plan.key") : t("plan.noWaves"),
  ].join("\n");
}

function warningLines({ waves }: Schedule, t: Translator): string[] {
  const line = (key: "plan.past" | "plan.hurried", concerned: readonly ScheduledWave[]) => {
    const numbers = concerned
      .slice(0, MOST_NAMED_WAVES)
      .map(({ number }) => number)
      .join(", ");
    return concerned.length > 0
      ? [t(key, { waves: concerned.length > MOST_NAMED_WAVES ? `${numbers}…` : numbers })]
      : [];
  };
  return [
    ...line(
      "plan.past",
      waves.filter(({ isPast }) => isPast),
    ),
    ...line(
      "plan.hurried",
      waves.filter(({ isHurried }) => isHurried),
    ),
  ];
}

export function waveText(schedule: Schedule, scheduled: ScheduledWave, t: Translator, detail: Detail = "full"): string {
  const { wave, number, launchAt, landAt, troops, isPast, isHurried } = scheduled;
  const text = (typed: string) => escapeWithin(typed, NAME_LENGTHS[detail]);
  const mark = isPast || isHurried ? "❗" : "";
  const sender = wave.memberId ? userMention(wave.memberId) : text(wave.sender);
  const total = troops.reduce((sum, { count }) => sum + count, 0);
  const launch =
    schedule.plan.landAt === null
      ? `\`${momentText(schedule, launchAt)}\``
      : momentInFull(launchAt, schedule.clock.offset);
  const landing = momentText(schedule, landAt);
  if (detail === "bare")
    return `**${number}**${mark} ${sender} ${total || escapeWithin(wave.troops, 5)}🚩${launch}🏰${landing}`;

  const counts = troops.map(({ type, count }) => `${count} ${t(`troop.${type}`, { count })}`).join(", ");
  const march = `${durationText(wave.march)}${wave.speed > 1 ? ` ×${wave.speed}` : ""}`;
  const about = [sender, text(wave.name), total ? (detail === "full" ? counts : String(total)) : text(wave.troops)];
  const times = `🚩 ${launch} · 🏰 \`${landing}\`${detail === "full" ? ` · ⏳ ${march}` : ""}`;
  return `**${number}.**${mark} ${about.filter(Boolean).join(" · ")}\n${times}`;
}

export function pingMessage(
  { target }: Plan,
  { wave, launchAt }: Timed<Wave>,
  offset: number,
  t: Translator,
): Outgoing {
  const member = wave.memberId ?? "";
  const name = [target, wave.name].filter(Boolean).map(escapeMarkdown).join(" · ");
  return {
    ...textMessage(t("plan.ping", { member: userMention(member), name, time: momentInFull(launchAt, offset) })),
    pings: member,
  };
}
