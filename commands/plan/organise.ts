import { crc32 } from "node:zlib";
import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import { type Action, type FormField, form } from "../../src/card/components.ts";
import { escapeMarkdown, escapeWithin } from "../../src/card/markdown.ts";
import { mapWithBreaks } from "../../src/flow/breaks.ts";
import { readingsOf } from "../../src/plan/durations.ts";
import { landingText, parseLanding, zoneText } from "../../src/plan/game-clock.ts";
import { PLAN_LIMITS, type Plan, type PlanChange, type WaveDraft } from "../../src/plan/model.ts";
import { BadLine, parseWaveTable } from "../../src/plan/paste/wave-table.ts";
import { closedUp, earliestLanding, reordered, withWave } from "../../src/plan/wave-times.ts";
import { troopsOf } from "../../src/plan/wave-troops.ts";
import { type MessageKey, phrase } from "../../src/text/message.ts";
import { clip, excerpt, forMatching } from "../../src/text/plain.ts";
import { orRefusal, Refusal } from "../../src/text/refusal.ts";
import { libraryOf } from "../support/member.ts";
import { question } from "../support/question.ts";
import { typedAsIs, typedIn } from "../support/typed.ts";
import { changePlan, clockOf, plansOf, planWithId } from "./access.ts";
import { organiserPanel } from "./panels.ts";

const LONGEST_PASTE = 4000;

export function organise(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const plan = planWithId(press, id);
  return press.reply.send(organiserPanel(press, plan, `**${escapeMarkdown(plan.target)}**`));
}

/** A form with one field, whose answer goes to the action of the button's own name. */
function ask(
  { reply, t }: ButtonContext,
  action: Action,
  title: MessageKey,
  field: Omit<FormField, "required">,
): Promise<void> {
  return reply.showForm(form(action, t.say({ key: title }), [{ ...field, required: true }]));
}

async function apply(
  press: FormContext,
  id: string | undefined,
  decide: (plan: Plan, fixed: number) => PlanChange,
  remark = "",
): Promise<void> {
  await press.reply.deferUpdate();
  await changePlan(press, id, decide, (plan) =>
    organiserPanel(press, plan, `${press.t("plan.changed", { name: escapeMarkdown(plan.target) })}${remark}`),
  );
}

export function askLanding(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const [plan, clock, { t }] = [planWithId(press, id), clockOf(press), press];
  const earliest = earliestLanding(plan.waves, plan.gap, clock.now);
  return ask(press, ["plan-landing", plan.id, clock.now], "button.landing", {
    id: "land",
    label: t("plan.land", { zone: zoneText(clock.offset) }),
    hint: t("plan.landHint", { time: landingText(earliest, clock) }),
    value: landingText(plan.landAt !== null && plan.landAt > clock.now ? plan.landAt : earliest, clock),
    maxLength: 60,
  });
}

export const setLanding = (press: FormContext, [id, askedAt]: readonly string[]) =>
  apply(press, id, ({ waves, landAt }) => {
    const landing = parseLanding(typedIn(press, "land"), press.t.language, clockOf(press), Number(askedAt));
    return landing.landAt === landAt ? {} : { landing, waves: closedUp(waves) };
  });

export function askGap(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const plan = planWithId(press, id);
  return ask(press, ["plan-gap", plan.id], "button.gap", {
    id: "gap",
    label: press.t("plan.gap"),
    value: String(plan.gap),
    maxLength: 20,
  });
}

export const setGap = (press: FormContext, [id]: readonly string[]) =>
  apply(press, id, () => {
    const typed = forMatching(typedIn(press, "gap"));
    const [gap] = /^\d+$/.test(typed) ? [Number(typed)] : readingsOf(typed, press.t.language).sort((a, b) => a - b);
    if (gap === undefined || gap > PLAN_LIMITS.gap)
      throw new Refusal(phrase("plan.badGap", { entry: excerpt(typed), limit: PLAN_LIMITS.gap }));
    return { gap };
  });

/** Tells whether the numbers that the organiser typed still mean the same waves. */
const orderMark = ({ waves }: Plan) => crc32(waves.map(({ id }) => id).join()).toString(36);

export function askOrder(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const [plan, { t }] = [planWithId(press, id), press];
  const value = plan.waves.map((_, place) => place + 1).join(" ");
  return ask(press, ["plan-order", plan.id, orderMark(plan)], "button.reorder", {
    id: "order",
    label: t("plan.order"),
    hint: t("plan.orderHint"),
    value,
    maxLength: 300,
  });
}

export const setOrder = (press: FormContext, [id, mark]: readonly string[]) =>
  apply(press, id, (plan) => {
    if (orderMark(plan) !== mark) throw new Refusal(phrase("plan.orderChanged"));
    return { waves: closedUp(reordered(plan.waves, typedIn(press, "order"))) };
  });

export function askRows(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const field = {
    id: "rows",
    label: press.t("plan.rows"),
    hint: press.t("plan.rowsHint"),
    maxLength: LONGEST_PASTE,
    multiline: true,
  };
  return ask(press, ["plan-paste", planWithId(press, id).id], "button.paste", field);
}

export async function addRows(press: FormContext, [id]: readonly string[]): Promise<void> {
  const { reply, t } = press;
  const library = libraryOf(press);
  const hasFormation = (name: string) => library.find(name)?.kind === "attack";
  const table = await orRefusal(() => parseWaveTable(typedAsIs(press, "rows"), { language: t.language, hasFormation }));
  if (table instanceof BadLine)
    return reply.say([table.phrase, table.reason].map((part) => t.say(part, escapeMarkdown)).join("\n"));
  if (table instanceof Refusal) throw table;

  const short = (text: string) => clip(text, PLAN_LIMITS.name);
  const drafts = await mapWithBreaks(
    table.waves,
    ({ march, speed, sender, name, troops, formation: formationName }): WaveDraft => {
      const entry = formationName ? library.get(formationName) : undefined;
      const formation = entry ? { name: entry.name, bytes: entry.bytes } : null;
      const hasCaptain = troopsOf({ formation, troops }).some(({ type }) => type === "captain");
      return {
        memberId: null,
        wantsPing: false,
        sender: short(sender),
        name: short(name),
        troops: clip(troops, 200),
        march,
        speed,
        formation,
        hasCaptain,
      };
    },
  );
  const columns = escapeWithin(table.unreadColumns.join(", "), 300);
  await apply(
    press,
    id,
    ({ waves }, fixed) => ({
      waves: drafts.reduce<readonly WaveDraft[]>((all, draft) => withWave(all, draft, fixed), waves),
    }),
    columns && `\n${t("plan.unreadColumns", { columns })}`,
  );
}

export async function askToCancel(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const [plan, { reply, t }] = [planWithId(press, id), press];
  await reply.deferUpdate();
  await reply.send(
    question(
      t("plan.askCancel", { name: escapeMarkdown(plan.target) }),
      ["plan-delete", plan.id],
      t("button.delete"),
      t,
    ),
  );
}

export async function cancelPlan(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const { reply, planner, texts, t } = press;
  await reply.deferUpdate();
  const plan = planWithId(press, id);
  plansOf(press).delete(plan.id);
  planner.wake();
  const name = escapeMarkdown(plan.target);
  await Promise.all([
    planner.takeDown(plan, texts(plan.language)("plan.cancelled", { name })),
    reply.say(t("plan.cancelled", { name })),
  ]);
}
