// The pieces that a plan's card, panels, questions and notices share.

import { TimestampStyles, time } from "discord.js";
import { durationText } from "../../plan/durations.ts";
import { clockText, dateText, dayNumber, type GameClock } from "../../plan/game-clock.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import { earliestLanding, landingIfGoingNow, savingSpeed, secondsBehind } from "../../plan/rescue.ts";
import { launchOf, stateOf } from "../../plan/states.ts";
import { troopsOf } from "../../plan/wave-troops.ts";
import type { Translator } from "../../text/translator.ts";
import { escapeWithin } from "../markdown.ts";

/** Discord shows it in each reader's own time. */
export const onReadersClock = (at: number) => time(new Date(at), TimestampStyles.LongTime);

export const onGameClock = (at: number, offset: number) => `\`${clockText(at, offset)}\``;

/** Writes a moment on the game's clock, with the date only if that is not the day of `other`. */
export function gameTimeBeside(at: number, other: number, offset: number, t: Translator): string {
  const isSameDay = dayNumber(at, offset) === dayNumber(other, offset);
  return isSameDay ? onGameClock(at, offset) : `${dateText(at, offset, t.language)} ${onGameClock(at, offset)}`;
}

/** Each time says whose clock it is on. There is no countdown, since Discord's is reported to freeze. */
export const onBothClocks = (at: number, { now, offset }: GameClock, t: Translator) =>
  t("plan.bothClocks", { game: gameTimeBeside(at, now, offset, t), own: onReadersClock(at) });

/** Nobody launches by the landing line, so it has the countdown, which shows a wrong day at a glance. */
export function landingLine(landAt: number, offset: number, t: Translator): string {
  const game = `${dateText(landAt, offset, t.language)} ${onGameClock(landAt, offset)}`;
  const clocks = t("plan.bothClocks", { game, own: onReadersClock(landAt) });
  return t("plan.landing", { time: `${clocks} · ${time(new Date(landAt), TimestampStyles.RelativeTime)}` });
}

/** A private answer is in its reader's language, but has to call the card's buttons what they are called there. */
export function cardButtonsOf({ language }: Plan, t: Translator) {
  return { join: t.in(language)("button.join"), myWaves: t.in(language)("button.myWaves") };
}

export const numberOf = ({ waves }: Plan, { id }: Wave) => waves.findIndex((wave) => wave.id === id) + 1;

type Named = Pick<Wave, "sender" | "name"> & Partial<Pick<Wave, "memberName">>;

/** A mention in an embed often shows as a number, so the sender is named in plain text. */
export const senderAndName = ({ sender, memberName, name }: Named) =>
  [sender || memberName, name].filter(Boolean).join(" · ");

export const waveName = (wave: Named, longest = 100) => escapeWithin(senderAndName(wave), longest);

/** "march 1:00:00, speed ×2" */
export function marchText({ march, speed }: Pick<Wave, "march" | "speed">, t: Translator): string {
  const text = t("plan.marchOf", { time: durationText(march) });
  return speed > 1 ? `${text}, ${t("plan.speedOf", { speed })}` : text;
}

/** A sender who is in the game by the time of a move reads of it only after launching. */
export const ifLeftText = (pinged: Parameters<typeof launchOf>[0], plan: Plan, offset: number, t: Translator) =>
  t("plan.ifLeft", { time: onGameClock(launchOf(pinged), offset), myWaves: cardButtonsOf(plan, t).myWaves });

export function behindText(plan: Plan, wave: Wave, t: Translator): string {
  const seconds = secondsBehind(plan, wave, wave.landAt);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.round((seconds % 3600) / 60)];
  if (seconds <= 0) return t("plan.amongOthers");
  if (seconds < 120) return t("plan.behindOthers", { time: t("picture.seconds", { seconds }) });
  return t("plan.behindOthers", {
    time: hours > 0 ? t("build.hours", { hours, minutes }) : t("plan.minutes", { minutes }),
  });
}

export function rescueText(plan: Plan, wave: Wave, clock: GameClock, t: Translator): string {
  const { now, offset } = clock;
  const speed = savingSpeed(wave, now);
  const landAt = landingIfGoingNow(plan, wave, now);
  // A later landing would take the rest away from the armies that have left.
  const mayMove = plan.waves.every((other) => stateOf(other, plan, now) !== "marching");
  const advice = [
    t("plan.isTooLate"),
    speed && t("plan.rescueSpeed", { speed, time: onBothClocks(launchOf({ ...wave, speed }), clock, t) }),
    landAt && t("plan.rescueNow", { time: gameTimeBeside(landAt, now, offset, t) }),
    mayMove && t("plan.rescueLanding", { time: onBothClocks(earliestLanding(plan, now), clock, t) }),
  ];
  return advice.filter(Boolean).join("\n");
}

/** The counts or, where a pasted row's troops could not be read as counts, its words in quotes. */
export function troopsText(wave: Pick<Wave, "formation" | "troops">, t: Translator): string {
  const counts = troopsOf(wave).map(({ type, count }) => `${t.number(count)} ${t(`troop.${type}`, { count })}`);
  return counts.join(", ") || (wave.troops && `“${escapeWithin(wave.troops, 60)}”`);
}
