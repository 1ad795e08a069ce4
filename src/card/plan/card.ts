import { ButtonStyle } from "discord.js";
import { PLAN_LIMITS } from "../../plan/model.ts";
import { momentText, type Schedule, type ScheduledWave } from "../../plan/schedule.ts";
import { firstLandingOf, isKnownToHaveLeft, isToLaunch } from "../../plan/states.ts";
import type { Translator } from "../../text/translator.ts";
import { button, row } from "../components.ts";
import { EMBED_COLOURS, fitEmbed } from "../embed.ts";
import { escapeWithin } from "../markdown.ts";
import { joinLines, type Unillustrated } from "../outgoing.ts";
import { gameTimeBeside, landingLine, marchText, onGameClock, onReadersClock, waveName } from "./wording.ts";

const PICTURE_NAME = "plan.png";
const MOST_NAMED_WAVES = 8;
/** The waves' names share this many of the 6,000 characters that Discord gives a card. */
const ROOM_FOR_NAMES = 800;
/** With more waves, a line has no room to say that its wave has a captain. */
const FEW_WAVES = 25;
const UNCLAIMED = "🔕";

/** The card answers "when do I launch?". Troops and landings are in the picture, and the rest is in My waves. */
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
  const canBeJoined = waves.length < PLAN_LIMITS.waves || waves.some((each) => canBeClaimed(each, schedule));
  const hasFormation = waves.some(({ wave }) => wave.formation);
  const buttons = row(
    button({ action: "plan-join", planId: plan.id }, t("button.join"), {
      style: ButtonStyle.Primary,
      disabled: !canBeJoined,
    }),
    button({ action: "plan-mine", planId: plan.id }, t("button.myWaves")),
    ...(hasFormation ? [button({ action: "plan-files", planId: plan.id }, t("button.myFormation"))] : []),
    button({ action: "plan-organise", planId: plan.id }, t("button.organise")),
  );
  const picture = { name: PICTURE_NAME, altText: t("picture.planAlt", { count: waves.length }) };
  return { embed, rows: [buttons], picture };
}

const isUnclaimed = ({ wave, state }: ScheduledWave) => wave.memberId === null && state !== "marching";

/** A wave can be claimed after its launch too, since only its sender knows whether it left. */
export const canBeClaimed = ({ wave, state }: ScheduledWave, { clock }: Schedule) =>
  wave.memberId === null && (state !== "marching" || wave.landAt > clock.now);

function numbersOf(waves: readonly ScheduledWave[]): string {
  const numbers = waves.slice(0, MOST_NAMED_WAVES).map(({ number }) => number);
  return numbers.join(", ") + (waves.length > MOST_NAMED_WAVES ? "…" : "");
}

function introLines({ plan, clock, waves }: Schedule, t: Translator) {
  const early = waves.filter(({ wave }) => wave.landAt < firstLandingOf(plan));
  const [first] = early;
  return [
    plan.landAt === null ? t("plan.noLanding") : landingLine(plan.landAt, clock.offset, t),
    first &&
      t("plan.leftEarlier", {
        count: early.length,
        waves: numbersOf(early),
        time: onGameClock(first.wave.landAt, clock.offset),
      }),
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
  const showsCaptain = wave.hasCaptain && schedule.waves.length <= FEW_WAVES;
  const about = [
    `**${number}.** ${waveName(wave, longestName)}${isUnclaimed(scheduled) ? ` ${UNCLAIMED}` : ""}`,
    showsCaptain && t("troop.captain", { count: 1 }),
    marchText(wave, t),
    wave.isStraggler && !wave.isTooLate && `**${t("plan.straggler")}**`,
  ];
  return `${about.filter(Boolean).join(" · ")}\n${launchText(schedule, scheduled, t)}`;
}

/** The list's heading says whose clock each time is on. */
function launchText(schedule: Schedule, scheduled: ScheduledWave, t: Translator): string {
  const { plan, clock } = schedule;
  const { launchAt, state } = scheduled;
  if (plan.landAt === null) return `\`${momentText(schedule, launchAt)}\``;
  if (isToLaunch(state)) return `${gameTimeBeside(launchAt, plan.landAt, clock.offset, t)} ${onReadersClock(launchAt)}`;
  return `${onGameClock(launchAt, clock.offset)} ${fateOf(scheduled, clock.now, t)}`;
}

/** Says what became of a wave whose launch is past, and claims only what the bot knows. */
export function fateOf({ wave, state }: ScheduledWave, now: number, t: Translator): string {
  if (state === "tooLate") return `❗ ${t("plan.tooLate")}`;
  if (!isKnownToHaveLeft(wave)) return t("plan.wasDue");
  return t(wave.landAt <= now ? "plan.landed" : "plan.underWay");
}
