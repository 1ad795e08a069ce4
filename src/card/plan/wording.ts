// The pieces that a plan's card, panels and notices share.

import { time } from "discord.js";
import { durationText } from "../../plan/durations.ts";
import { clockText, dateText, dayNumber, type GameClock } from "../../plan/game-clock.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import { earliestLanding, savingSpeed } from "../../plan/rescue.ts";
import { launchOf } from "../../plan/states.ts";
import { troopsOf } from "../../plan/wave-troops.ts";
import type { Translator } from "../../text/translator.ts";
import { escapeWithin } from "../markdown.ts";

/** Discord shows it in each reader's own time (`T`), or as a countdown (`R`). */
export const timestamp = (at: number, style: "T" | "R") => time(new Date(at), style);

export const onGameClock = (at: number, offset: number) => `\`${clockText(at, offset)}\``;

/** On the game's clock, in the reader's own time, and as a countdown. */
export const timeInFull = (at: number, offset: number) =>
  `${onGameClock(at, offset)} ${timestamp(at, "T")} ${timestamp(at, "R")}`;

export const dateAndTime = (at: number, offset: number, t: Translator) =>
  `${dateText(at, offset, t.language)} ${timeInFull(at, offset)}`;

/** With the date only if that is not the day of `other`. */
export const timeBeside = (at: number, other: number, offset: number, t: Translator) =>
  dayNumber(at, offset) === dayNumber(other, offset) ? timeInFull(at, offset) : dateAndTime(at, offset, t);

export const landingLine = (landAt: number, offset: number, t: Translator) =>
  t("plan.landing", { time: dateAndTime(landAt, offset, t) });

export const numberOf = ({ waves }: Plan, { id }: Wave) => waves.findIndex((wave) => wave.id === id) + 1;

/** In plain text. A mention in an embed often shows as a number, so the sender is named. */
export const senderAndName = ({ sender, name }: Pick<Wave, "sender" | "name">) =>
  [sender, name].filter(Boolean).join(" · ");

export const waveName = (wave: Pick<Wave, "sender" | "name">, longest = 100) =>
  escapeWithin(senderAndName(wave), longest);

export const marchText = ({ march, speed }: Pick<Wave, "march" | "speed">) =>
  `\`${durationText(march)}\`${speed > 1 ? ` ×${speed}` : ""}`;

/** What would save a wave that is too late. */
export function rescueText(plan: Plan, wave: Wave, { now, offset }: GameClock, t: Translator): string {
  const speed = savingSpeed(wave, now);
  const byCard = speed && t("plan.rescueSpeed", { speed, time: timeInFull(launchOf({ ...wave, speed }), offset) });
  const byLanding = t("plan.rescueLanding", { time: dateAndTime(earliestLanding(plan, now), offset, t) });
  return [t("plan.isTooLate"), byCard, byLanding].filter(Boolean).join(" ");
}

/** The counts or, where a pasted row's troops could not be read as counts, its words in quotes. */
export function troopsText(wave: Pick<Wave, "formation" | "troops">, t: Translator): string {
  const counts = troopsOf(wave).map(({ type, count }) => `${count} ${t(`troop.${type}`, { count })}`);
  return counts.join(", ") || (wave.troops && `“${escapeWithin(wave.troops, 60)}”`);
}
