// Words what a change does to each wave, for the question before it and the notices after it.

import type { PlanChange, WaveChange } from "../../plan/change-model.ts";
import type { Difference } from "../../plan/differences.ts";
import { durationText } from "../../plan/durations.ts";
import type { GameClock } from "../../plan/game-clock.ts";
import type { Plan, Wave } from "../../plan/model.ts";
import { momentText } from "../../plan/schedule.ts";
import { isKnownToHaveLeft, launchOf, stateOf } from "../../plan/states.ts";
import { shownIn } from "../../plan/telling.ts";
import type { MessageKey } from "../../text/message.ts";
import type { Translator } from "../../text/translator.ts";
import { escapeWithin } from "../markdown.ts";
import type { Section } from "../sections.ts";
import { gameTimeBeside, numberOf, waveName } from "./wording.ts";

/** The names of the waves in a list share this many characters. */
const ROOM_FOR_NAMES = 900;
const LONGEST_DETAIL = 30;

const typed = (text = "") => escapeWithin(text, LONGEST_DETAIL) || "–";

/** The details that are written beside the launch if they have changed, each with its label and its formatter. */
const DETAILS: { readonly [Aspect in Difference]?: readonly [MessageKey, (wave: Wave, t: Translator) => string] } = {
  march: ["plan.march", ({ march }) => durationText(march)],
  speed: ["plan.speed", ({ speed }) => (speed > 1 ? `×${speed}` : "–")],
  captain: ["plan.captain", ({ hasCaptain }, t) => t(hasCaptain ? "plan.yes" : "plan.no")],
  formation: ["plan.formation", ({ formation }) => typed(formation?.name)],
  troops: ["card.troops", ({ troops }) => typed(troops)],
  name: ["library.name", ({ name }) => typed(name)],
};

/** "March time: 1:00:00 → 1:02:00", and the like. Without `was`, there is only the wave's own value. */
export const detailsOf = (
  { wave, was, differences }: Pick<WaveChange, "wave" | "was" | "differences">,
  t: Translator,
): string[] =>
  differences.flatMap((aspect) => {
    const [key, show] = DETAILS[aspect] ?? [];
    return key && show ? `${t.label(t.say({ key }))} ${was ? `${show(was, t)} → ` : ""}${show(wave, t)}` : [];
  });

/** Writes a launch on the game's clock or, in a plan without a landing, as a time before the first landing. */
export const launchIn = (wave: Wave, plan: Plan, clock: GameClock, t: Translator) =>
  plan.landAt === null
    ? `\`${momentText({ plan, clock }, launchOf(wave))}\``
    : gameTimeBeside(launchOf(wave), clock.now, clock.offset, t);

/** Each wave's old and new launch, and any harm. Waves go by the numbers that the card has now. */
export function changeSection(change: PlanChange, heading: string, t: Translator): Section {
  const { before } = change;
  const shown = shownIn(change);
  const longestName = Math.min(90, Math.floor(ROOM_FOR_NAMES / shown.length));
  const nameOf = ({ wave, was }: WaveChange) => {
    const number = numberOf(before, wave);
    return `**${number ? `${number}.` : "+"}** ${waveName({ ...(was ?? wave), name: wave.name }, longestName)}`;
  };
  // What matters most goes first, in case the list has to be cut short.
  const harmedFirst = shown.toSorted((a, b) => Math.sign(b.harms.length) - Math.sign(a.harms.length));
  const lines = harmedFirst.map((each) => [nameOf(each), ...outcomeOf(each, change, t)].join(" · "));
  return { heading, lines: lines.length > 0 ? lines : [t("plan.nothingMoves")] };
}

function outcomeOf(each: WaveChange, change: PlanChange, t: Translator): string[] {
  const { before, plan, action, clockBefore, clock } = change;
  const { wave, was, isRemoved, differences, harms } = each;
  const from = was && launchIn(was, before, clockBefore, t);
  const to = isRemoved ? t("plan.removed") : launchIn(wave, plan, clock, t);
  const state = was && stateOf(was, before, clock.now);
  const parts = [
    from && from !== to ? `${from} → ${to}` : to,
    state === "ready" && t("plan.aboutToLaunch"),
    state === "marching" && t(isKnownToHaveLeft(wave) ? "plan.underWay" : "plan.wasDue"),
    ...detailsOf(each, t),
    differences.includes("member") && wave.memberId === null && t("plan.losesClaim"),
    differences.includes("member") && action.type === "give" && t("plan.goesTo", { name: typed(action.memberName) }),
    ...harms.map((harm) => `❗ **${t(`plan.harm.${harm}`)}**`),
  ];
  return parts.filter((part) => part !== false);
}
