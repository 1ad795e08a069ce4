import type { ButtonContext, Context, FormContext, MenuContext } from "../../src/bot/command.ts";
import { Remembered } from "../../src/bot/remembered.ts";
import { retypeButton } from "../../src/bot/retyping.ts";
import type { ButtonArgs, FormArgs, MenuArgs } from "../../src/card/action-id.ts";
import { form } from "../../src/card/components.ts";
import { joinLines } from "../../src/card/outgoing.ts";
import { composePreview, type Preview } from "../../src/card/plan/paste-preview.ts";
import type { Picks } from "../../src/plan/paste/table.ts";
import { cardsInDoubt, latestRows, PASTE_WAYS, type PasteWay } from "../../src/plan/pasting.ts";
import { matchRows } from "../../src/plan/row-matching.ts";
import { Refusal, refusalOr } from "../../src/text/refusal.ts";
import { consentTo } from "../support/consent.ts";
import { typedAsIs } from "../support/typed.ts";
import { clockOf, planWithId, whyNoPings } from "./access.ts";
import { commit } from "./confirmation.ts";
import { type Pasted, readPasted } from "./pasted-waves.ts";

const LONGEST_PASTE = 4000;

const previews = new Remembered<Pasted>(() => 4 * LONGEST_PASTE);

export function askRows(press: ButtonContext, { planId }: ButtonArgs<"plan-paste">): Promise<void> {
  const { reply, t } = press;
  const field = {
    id: "rows",
    label: t("plan.rows"),
    hint: t("plan.rowsHint"),
    maxLength: LONGEST_PASTE,
    multiline: true,
    required: true,
  };
  return reply.showForm(
    form({ action: "plan-paste", planId: planWithId(press, planId).id }, t("button.paste"), [field]),
  );
}

export async function previewRows(press: FormContext, { planId }: FormArgs<"plan-paste">): Promise<void> {
  await press.reply.defer("private");
  await sendPreview(press, planId, {
    text: typedAsIs(press, "rows"),
    picks: {},
    omitted: [],
    cards: {},
    members: new Map(),
    retype: retypeButton(press),
  });
}

type PreviewIds = { planId: number; token: string };

async function amend(
  press: ButtonContext | MenuContext,
  { planId, token }: PreviewIds,
  change: (pasted: Pasted) => Partial<Pasted>,
): Promise<void> {
  await press.reply.deferUpdate();
  const pasted = previews.require(press, planId, token);
  await sendPreview(press, planId, { ...pasted, ...change(pasted) });
}

export const answerAbout = (pick: MenuContext, ids: PreviewIds, picks: Picks) =>
  amend(pick, ids, (pasted) => ({ picks: { ...pasted.picks, ...picks } }));

export const answerAboutPastedCard = (press: ButtonContext, { line, card, ...ids }: ButtonArgs<"paste-card">) =>
  amend(press, ids, ({ cards }) => ({ cards: { ...cards, [line]: card } }));

export const toggleRow = (pick: MenuContext, { choice, ...ids }: MenuArgs<"paste-omit">) =>
  amend(pick, ids, ({ omitted }) => ({
    omitted: omitted.includes(choice) ? omitted.filter((line) => line !== choice) : [...omitted, choice],
  }));

/** If the paste would now do anything else than its preview showed, the organiser gets a new preview. */
export async function addPasted(
  press: ButtonContext,
  { planId, token, how, consent }: ButtonArgs<"paste-add">,
): Promise<void> {
  await press.reply.deferUpdate();
  const pasted = previews.take(press, planId, token);
  const outcome = offerFor(press, planId, pasted, await readPasted(press, pasted)).outcomes[how];
  const isAsShown = outcome && !(outcome instanceof Refusal) && outcome.consent === consent;
  return isAsShown ? commit(press, outcome.change) : sendPreview(press, planId, pasted, press.t("paste.changedSince"));
}

async function sendPreview(context: Context, planId: number, pasted: Pasted, content?: string): Promise<void> {
  const { reply, t } = context;
  const read = await readPasted(context, pasted);
  const remark = await whyNoPings(context);
  const plan = planWithId(context, planId);
  const preview = {
    ...read,
    plan,
    now: clockOf(context).now,
    ...offerFor(context, planId, pasted, read),
    retype: pasted.retype,
    token: previews.keep(context, planId, pasted),
  };
  await reply.send({ ...composePreview(preview, t), content: joinLines(content, remark) });
}

/** Nothing is on offer while a question about the table, or about a row's speed card, is open. */
function offerFor(
  context: Context,
  planId: number,
  { cards }: Pasted,
  { table, waves }: Pick<Preview, "table" | "waves">,
): Pick<Preview, "outcomes" | "doubt"> {
  const { interaction, planner } = context;
  const plan = planWithId(context, planId);
  if (waves.length === 0 || [table.march.chosen, table.speed.chosen, table.cards].includes(undefined))
    return { outcomes: {} };
  const doubt = cardsInDoubt(plan, waves, clockOf(context).now).find(({ row }) => !cards[row.line]);
  if (doubt) return { outcomes: {}, doubt };
  const outcomeOf = (how: PasteWay) =>
    refusalOr(() => {
      const paste = { waves, isOrdered: table.isOrdered, how };
      const change = planner.propose(plan, { type: "paste", paste, by: interaction.user.id });
      return { change, consent: consentTo(change) };
    });
  const latest = latestRows(plan, waves);
  const isOnOffer = {
    add: true,
    further:
      latest.length < waves.length || [...matchRows(plan, latest).values()].some(({ mayBeFurther }) => mayBeFurther),
    replace: plan.waves.some(({ isPasted }) => isPasted),
  };
  return {
    outcomes: Object.fromEntries(PASTE_WAYS.filter((how) => isOnOffer[how]).map((how) => [how, outcomeOf(how)])),
  };
}
