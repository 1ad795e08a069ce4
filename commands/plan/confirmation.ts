import type { ButtonContext, Context } from "../../src/bot/command.ts";
import { Remembered } from "../../src/bot/remembered.ts";
import type { ButtonAction, ButtonArgs } from "../../src/card/action-id.ts";
import type { Button } from "../../src/card/components.ts";
import { EMBED_COLOURS, embedInFull } from "../../src/card/embed.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { changeSection } from "../../src/card/plan/change-lines.ts";
import { behindText, landingLine } from "../../src/card/plan/wording.ts";
import type { PlanAction } from "../../src/plan/actions.ts";
import type { PlanChange } from "../../src/plan/change-model.ts";
import { isChanged, needsQuestion, shownIn } from "../../src/plan/telling.ts";
import { consentTo } from "../support/consent.ts";
import { question } from "../support/question.ts";
import { clockOf, planWithId, waveWithId, whyNoPings } from "./access.ts";
import { organiser, senderOrOrganiser } from "./guards.ts";
import { ownWavesText } from "./own-waves.ts";
import { clockCheck, organiserPanel, wavePanel } from "./panels.ts";

const OVERHEAD_BYTES = 20_000;

type WithoutActor<Action> = Action extends unknown ? Omit<Action, "by"> : never;
/** A paste has a preview for its question. */
type Request = WithoutActor<Exclude<PlanAction, { type: "paste" }>>;

const questions = new Remembered<Request>(
  (request) => OVERHEAD_BYTES + ((request.type === "edit" && request.edit.formation?.bytes.length) || 0),
);

/** Changes a plan and answers, or first shows what that would do to other people's waves. The caller has deferred. */
export async function change(context: Context, planId: number, request: Request, consent?: string): Promise<void> {
  const { interaction, planner, reply } = context;
  const proposal = planner.propose(planWithId(context, planId), { ...request, by: interaction.user.id });
  // "Now" moves on while its question is read, and moves nobody else. The answer has the times as they are by then.
  const isAgreed = request.type === "goNow" ? consent !== undefined : consent === consentTo(proposal);
  const mustAsk = needsQuestion(proposal) && !isAgreed;
  return mustAsk ? reply.send(await askFirst(context, proposal, request)) : commit(context, proposal);
}

export async function commit(context: Context, proposal: PlanChange): Promise<void> {
  const { planner, reply, t } = context;
  planner.commit(proposal);
  const answer = await answerTo(context, proposal);
  await reply.confirm({ ...answer, ...textMessage(joinLines(answer.content, ownWavesText(context, proposal))) });
  if (!(await planner.cardFollows(proposal.plan))) await reply.sayAside(t("plan.staleCard"));
}

export async function confirm(
  press: ButtonContext,
  { planId, token, consent }: ButtonArgs<"plan-confirm">,
): Promise<void> {
  await press.reply.deferUpdate();
  const request = questions.take(press, planId, token);
  // The member may have lost their right, or their claim, since they were asked.
  if ("waveId" in request && request.type !== "ownSeconds" && request.type !== "give")
    senderOrOrganiser(press, { planId, waveId: request.waveId });
  else organiser(press, { planId });
  await change(press, planId, request, consent);
}

async function askFirst(context: Context, proposal: PlanChange, request: Request): Promise<Outgoing> {
  const { t } = context;
  const { id, target } = proposal.before;
  const token = questions.keep(context, id, request);
  const text = joinLines(
    request.type === "goNow"
      ? `${t("plan.askGoLate")} ${behindText(proposal.plan, waveWithId(proposal.plan, request.waveId), t)}`
      : t("plan.askChange", { name: escapeMarkdown(target) }),
    landingSetBy(context, proposal),
    request.type === "landing" && clockCheck(context),

    proposal.waves.some(({ harms }) => harms.includes("alone")) && t("plan.askKeeps"),
  );
  const isHarmful = proposal.waves.some(({ harms }) => harms.length > 0);
  const action = { action: "plan-confirm", planId: id, token, consent: consentTo(proposal) } as const;
  const yes = isHarmful ? "button.changeAnyway" : "button.makeChange";
  return changeQuestion(context, proposal, text, action, t(request.type === "goNow" ? "button.goNow" : yes));
}

export async function changeQuestion(
  context: Context,
  proposal: PlanChange,
  text: string,
  action: ButtonAction,
  yes: string,
  no?: Button,
): Promise<Outgoing> {
  const { t } = context;
  const asked = question(joinLines(text, await whyNoPings(context)), action, yes, t, no);
  if (shownIn(proposal).length === 0) return asked;
  const isHarmful = proposal.waves.some(({ harms }) => harms.length > 0);
  const list = {
    title: escapeMarkdown(proposal.before.target),
    sections: [changeSection(proposal, t("plan.oldAndNew"), t)],
    colour: isHarmful ? EMBED_COLOURS.warning : EMBED_COLOURS.plain,
  };
  return { ...asked, ...embedInFull(list, t) };
}

const landingSetBy = (context: Context, { action }: PlanChange) =>
  action.type === "landing" && landingLine(action.landing.landAt, clockOf(context).offset, context.t);

async function answerTo(context: Context, proposal: PlanChange): Promise<Outgoing> {
  const { t } = context;
  const { before, plan, action, waves } = proposal;
  const movesNothing = before.landAt === plan.landAt && !waves.some(isChanged);
  if (action.type === "join") return wavePanel(context, plan, action.wave.id);
  if (action.type === "remove") return textMessage(t("plan.waveRemoved"));
  if (action.type === "unclaim") return textMessage(t("plan.unclaimedAgain"));
  if (action.type === "give") return textMessage(t("plan.given", { name: escapeMarkdown(action.memberName) }));
  if (action.type === "undoRecall") {
    const sharesSecond = waves.some(({ harms }) => harms.includes("sameSecond"));
    return wavePanel(context, plan, action.waveId, sharesSecond && `❗ ${t("plan.harm.sameSecond")}`);
  }
  if ("waveId" in action) {
    const wasMeantToMove = action.type === "edit" || action.type === "ownSeconds";
    return wavePanel(context, plan, action.waveId, wasMeantToMove && movesNothing && t("plan.nothingMoves"));
  }
  const outcome = movesNothing ? t("plan.nothingMoves") : t("plan.changed", { name: escapeMarkdown(plan.target) });
  return organiserPanel(context, plan, joinLines(outcome, landingSetBy(context, proposal)));
}
