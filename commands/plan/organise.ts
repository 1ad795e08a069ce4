import { crc32 } from "node:zlib";
import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs } from "../../src/card/action-id.ts";
import { button, form } from "../../src/card/components.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines } from "../../src/card/outgoing.ts";
import { landingText, zoneText } from "../../src/plan/game-clock.ts";
import { PLAN_LIMITS, type Plan } from "../../src/plan/model.ts";
import { earliestLanding } from "../../src/plan/rescue.ts";
import { needsQuestion } from "../../src/plan/telling.ts";
import { parseLanding } from "../../src/plan/typed/landing.ts";
import { reordered, secondsIn } from "../../src/plan/typed/numbers.ts";
import { phrase } from "../../src/text/message.ts";
import { excerpt } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { consentTo } from "../support/consent.ts";
import { typedIn } from "../support/typed.ts";
import { clockOf, planWithId } from "./access.ts";
import { change, changeQuestion } from "./confirmation.ts";
import { organiserPanel } from "./panels.ts";

export async function organise(press: ButtonContext, { planId }: ButtonArgs<"plan-organise">): Promise<void> {
  const plan = planWithId(press, planId);
  await press.reply.send(await organiserPanel(press, plan, `**${escapeMarkdown(plan.target)}**`));
}

export function askLanding(press: ButtonContext, { planId }: ButtonArgs<"plan-landing">): Promise<void> {
  const { reply, t } = press;
  const plan = planWithId(press, planId);
  const { now, offset } = clockOf(press);
  const earliest = earliestLanding(plan, now);
  const offered = plan.landAt !== null && plan.landAt > now ? plan.landAt : earliest;
  const field = {
    id: "land",
    label: t("plan.land", { zone: zoneText(offset) }),
    value: landingText(offered, offset),
    maxLength: 60,
    required: true,
  };
  const preface = joinLines(
    t("plan.landHint", { time: landingText(earliest, offset) }),
    plan.landAt !== null && t("plan.shiftHint"),
  );
  return reply.showForm(form({ action: "plan-landing", planId: plan.id }, t("button.landing"), [field], preface));
}

export async function setLanding(press: FormContext, { planId }: FormArgs<"plan-landing">): Promise<void> {
  const { now, offset } = clockOf(press);
  const replaces = planWithId(press, planId).landAt;
  const landing = parseLanding(
    { words: typedIn(press, "land"), locale: press.interaction.locale, typedAt: now, replaces },
    offset,
  );
  await press.reply.deferUpdate();
  await change(press, planId, { type: "landing", landing });
}

export function askGap(press: ButtonContext, { planId }: ButtonArgs<"plan-gap">): Promise<void> {
  const { reply, t } = press;
  const plan = planWithId(press, planId);
  const field = { id: "gap", label: t("plan.gap"), value: String(plan.gap), maxLength: 20, required: true };
  return reply.showForm(form({ action: "plan-gap", planId: plan.id }, t("button.gap"), [field]));
}

export async function setGap(press: FormContext, { planId }: FormArgs<"plan-gap">): Promise<void> {
  const typed = typedIn(press, "gap");
  const gap = secondsIn(typed, press.t.language, PLAN_LIMITS.gap);
  if (gap === undefined) throw new Refusal(phrase("plan.badGap", { entry: excerpt(typed), limit: PLAN_LIMITS.gap }));
  await press.reply.deferUpdate();
  await change(press, planId, { type: "gap", gap });
}

/** Tells whether the numbers that the organiser typed still mean the same waves. */
const orderMarkOf = ({ waves }: Plan) => crc32(waves.map(({ id }) => id).join()).toString(36);

export function askOrder(press: ButtonContext, { planId }: ButtonArgs<"plan-order">): Promise<void> {
  const { reply, t } = press;
  const plan = planWithId(press, planId);
  const value = plan.waves.map((_, place) => place + 1).join(" ");
  const field = {
    id: "order",
    label: t("plan.order"),
    hint: t("plan.orderHint"),
    value,
    maxLength: 300,
    required: true,
  };
  return reply.showForm(
    form({ action: "plan-order", planId: plan.id, orderMark: orderMarkOf(plan) }, t("button.reorder"), [field]),
  );
}

export async function setOrder(press: FormContext, { planId, orderMark }: FormArgs<"plan-order">): Promise<void> {
  await press.reply.deferUpdate();
  const plan = planWithId(press, planId);
  // The typed numbers mean other waves now, so the form is not offered again.
  if (orderMarkOf(plan) !== orderMark) return press.reply.sayAside(press.t("plan.orderChanged"));
  const waveIds = reordered(plan.waves, typedIn(press, "order")).map(({ id }) => id);
  await change(press, planId, { type: "order", waveIds });
}

const proposeCancelling = (press: ButtonContext, planId: number) =>
  press.planner.propose(planWithId(press, planId), { type: "cancel", by: press.interaction.user.id });

export async function askToCancel(press: ButtonContext, { planId }: ButtonArgs<"plan-cancel">): Promise<void> {
  await press.reply.deferUpdate();
  await sendCancelQuestion(press, planId);
}

async function sendCancelQuestion(press: ButtonContext, planId: number): Promise<void> {
  const { reply, t } = press;
  const proposal = proposeCancelling(press, planId);
  const text = t("plan.askCancel", { name: escapeMarkdown(proposal.before.target) });
  const action = { action: "plan-delete", planId, consent: consentTo(proposal) } as const;
  const keep = button({ action: "plan-keep", planId }, t("button.keepPlan"));
  await reply.send(await changeQuestion(press, proposal, text, action, t("button.callOff"), keep));
}

export async function keepPlan({ reply, t }: ButtonContext): Promise<void> {
  await reply.deferUpdate();
  await reply.say(t("plan.stays"));
}

export async function cancelPlan(press: ButtonContext, { planId, consent }: ButtonArgs<"plan-delete">): Promise<void> {
  const { reply, planner, t } = press;
  await reply.deferUpdate();
  const proposal = proposeCancelling(press, planId);
  if (needsQuestion(proposal) && consent !== consentTo(proposal)) return sendCancelQuestion(press, planId);
  planner.cancel(proposal);
  await reply.confirm(t("plan.cancelled", { name: escapeMarkdown(proposal.before.target) }));
}
