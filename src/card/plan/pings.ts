import { userMention } from "discord.js";
import { durationText } from "../../plan/durations.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import type { Launch, Ping, PingKind } from "../../plan/pings.ts";
import { isHurried } from "../../plan/schedule.ts";
import { launchOf, READY_MS } from "../../plan/states.ts";
import { NOBODY } from "../../storage/ids.ts";
import type { Texts } from "../../text/texts.ts";
import type { Translator } from "../../text/translator.ts";
import { button, type Row, row } from "../components.ts";
import { escapeMarkdown } from "../markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../outgoing.ts";
import { ifLeftText, marchText, onBothClocks } from "./wording.ts";

const MOST_BUTTONS = 5;
const LABELS = { "plan-mine": "button.myWaves", "plan-organise": "button.organise" } as const;

/** Both times are given with a card, so that a card which is counted twice shows. */
function marchToCheck(wave: Wave, t: Translator): string {
  const { march, speed } = wave;
  const shortened = durationText(Math.floor(march / speed));
  return speed > 1 ? t("plan.marchAndCard", { time: durationText(march), speed, shortened }) : marchText(wave, t);
}

/**
 * With `hasClash`, the sender has a close launch in another plan, of which this channel must learn nothing.
 * The text is empty if there is nobody to tell.
 */
export function pingText(
  kind: PingKind,
  { plan, wave }: Launch,
  offset: number,
  hasClash: boolean,
  t: Translator,
): string {
  const time = `${onBothClocks(launchOf(wave), { now: launchOf(wave), offset }, t)} · **${marchToCheck(wave, t)}**`;
  const nameWith = (...parts: string[]) => [plan.target, ...parts].filter(Boolean).map(escapeMarkdown).join(" · ");
  if (wave.memberId === null) {
    const values = { member: userMention(plan.organiser), name: nameWith(wave.sender, wave.name), time };
    return plan.organiser === NOBODY ? "" : t("plan.remindOrganiser", values);
  }
  const values = { member: userMention(wave.memberId), name: nameWith(wave.name), time };
  if (kind === "reminder") return t("plan.remind", values);
  return joinLines(
    t("plan.ping", values),
    wave.speed > 1 && t("plan.playCard", { speed: wave.speed }),
    // Hurry is judged as of when the ping falls due, so that its text does not change when the other wave leaves.
    isHurried(wave, plan, launchOf(wave) - READY_MS) && t("plan.closeLaunch"),
    hasClash && t("plan.lookAtWaves"),
    wave.leftAs?.movedInRound !== undefined && ifLeftText(wave.leftAs, plan, offset, t),
  );
}

/** A button for each plan that a message is about. It answers whoever presses it. */
export function planButtons(action: keyof typeof LABELS, plans: readonly Plan[], texts: Texts): Row[] {
  const buttons = plans.slice(0, MOST_BUTTONS).map(({ id, target, language }) => {
    const label = texts(language)(LABELS[action]);
    return button({ action, planId: id }, plans.length > 1 ? `${label} · ${target}` : label);
  });
  return buttons.length > 0 ? [row(...buttons)] : [];
}

/** An edit rebuilds a message's mentions, so they are allowed there too. What users typed is escaped, and cannot be one. */
export function pingMessage(
  pings: readonly Pick<Ping, "text" | "waveId">[],
  plans: readonly Plan[],
  texts: Texts,
): Outgoing {
  const plansWith = (test: (wave: Wave) => boolean) =>
    plans.filter(({ waves }) => waves.some((wave) => test(wave) && pings.some(({ waveId }) => waveId === wave.id)));
  const forSenders = plansWith(({ memberId }) => memberId !== null);
  const forOrganisers = plansWith(({ memberId }) => memberId === null);
  const text = joinLines(
    ...pings.map((ping) => ping.text),
    forSenders[0] && texts(forSenders[0].language)("plan.checkMarch"),
    forOrganisers[0] && texts(forOrganisers[0].language)("plan.howToGive"),
  );
  return {
    ...textMessage(text),
    pings: [...new Set(text.match(/(?<=<@)\d+(?=>)/g))],
    rows: [...planButtons("plan-mine", forSenders, texts), ...planButtons("plan-organise", forOrganisers, texts)],
  };
}
