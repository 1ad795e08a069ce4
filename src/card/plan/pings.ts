import { userMention } from "discord.js";
import type { Plan } from "../../plan/model.ts";
import type { Launch, Ping } from "../../plan/pings.ts";
import { isHurried } from "../../plan/schedule.ts";
import { launchOf, READY_MS, waveIn } from "../../plan/states.ts";
import type { Texts } from "../../text/texts.ts";
import type { Translator } from "../../text/translator.ts";
import { button, type Row, row } from "../components.ts";
import { escapeMarkdown } from "../markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../outgoing.ts";
import { onBothClocks } from "./wording.ts";

const MOST_BUTTONS = 5;

/** With `hasClash`, the sender has a close launch in another plan, of which this channel must learn nothing. */
export function pingText({ plan, wave }: Launch, offset: number, hasClash: boolean, t: Translator): string {
  const name = [plan.target, wave.name].filter(Boolean).map(escapeMarkdown).join(" · ");
  const time = onBothClocks(launchOf(wave), { now: launchOf(wave), offset }, t);
  return joinLines(
    t("plan.ping", { member: userMention(wave.memberId ?? ""), name, time }),
    wave.speed > 1 && t("plan.playCard", { speed: wave.speed }),
    // Hurry is judged as of when the ping falls due, so that its text does not change when the other wave leaves.
    isHurried(wave, plan, launchOf(wave) - READY_MS) && t("plan.closeLaunch"),
    hasClash && t("plan.lookAtWaves"),
  );
}

/** A button for each plan that a message is about. It answers whoever presses it. */
export function myWavesRows(plans: readonly Plan[], texts: Texts): Row[] {
  const buttons = plans.slice(0, MOST_BUTTONS).map(({ id, target, language }) => {
    const label = texts(language)("button.myWaves");
    return button({ action: "plan-mine", planId: id }, plans.length > 1 ? `${label} · ${target}` : label);
  });
  return buttons.length > 0 ? [row(...buttons)] : [];
}

/** An edit rebuilds a message's mentions, so they are allowed there too. What users typed is escaped, and cannot be one. */
export function pingMessage(
  pings: readonly Pick<Ping, "text" | "waveId">[],
  plans: readonly Plan[],
  texts: Texts,
): Outgoing {
  const text = pings.map((ping) => ping.text).join("\n");
  const concerned = plans.filter((plan) => pings.some(({ waveId }) => waveIn(plan, { id: waveId })));
  return {
    ...textMessage(text),
    pings: [...new Set(text.match(/(?<=<@)\d+(?=>)/g))],
    rows: myWavesRows(concerned, texts),
  };
}
