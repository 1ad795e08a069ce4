import type { ButtonContext, Context } from "../../src/bot/command.ts";
import type { Proposal } from "../../src/bot/plan/planner.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { landingLine, numberOf, waveName } from "../../src/card/plan/wording.ts";
import type { PlanAction } from "../../src/plan/actions.ts";
import type { Plan } from "../../src/plan/model.ts";
import { consentTo, needsAsking } from "../support/consent.ts";
import { question } from "../support/question.ts";
import { clockOf, planWithId } from "./access.ts";
import { clockCheck, organiserPanel, wavePanel } from "./panels.ts";
import { Remembered } from "./remembered.ts";

/** The names of the waves in a question share this much of a message. */
const ROOM_FOR_NAMES = 900;
const OVERHEAD_BYTES = 20_000;

type WithoutActor<Action> = Action extends unknown ? Omit<Action, "by"> : never;
type Request = WithoutActor<PlanAction>;

const questions = new Remembered<Request>((request) => {
  const drafts = request.type === "paste" ? request.paste.waves.map(({ draft }) => draft) : [];
  const edits = request.type === "edit" ? [request.edit] : [];
  return [...drafts, ...edits].reduce((sum, { formation }) => sum + (formation?.bytes.length ?? 0), OVERHEAD_BYTES);
});

/** After a defer: changes a plan and answers, or asks first if that could cost someone an army. */
export async function change(context: Context, planId: number, request: Request, consent?: string): Promise<void> {
  const { interaction, planner, reply, t } = context;
  const proposal = planner.propose(planWithId(context, planId), { ...request, by: interaction.user.id });
  if (needsAsking([proposal], consent)) return reply.send(askFirst(context, proposal, request));

  planner.commit(proposal);
  await reply.confirm(answerTo(context, proposal.plan, request));
  if (!(await planner.cardFollows(proposal.plan))) await reply.sayAside(t("plan.staleCard"));
}

export async function confirm(
  press: ButtonContext,
  { planId, token, consent }: ButtonArgs<"plan-confirm">,
): Promise<void> {
  await press.reply.deferUpdate();
  await change(press, planId, questions.take(press, planId, token), consent);
}

function askFirst(context: Context, proposal: Proposal, request: Request): Outgoing {
  const { t } = context;
  const { id, target } = proposal.before;
  const keepsMarching =
    request.type !== "recall" && request.type !== "remove" && proposal.concerns.some(({ kind }) => kind === "marching");
  const text = joinLines(
    t("plan.askChange", { name: escapeMarkdown(target) }),
    landingSetBy(context, request),
    request.type === "landing" && clockCheck(context),
    ...concernLines(context, proposal),
    keepsMarching && t("plan.askKeeps"),
  );
  const token = questions.keep(context, id, request);
  return question(
    text,
    { action: "plan-confirm", planId: id, token, consent: consentTo([proposal]) },
    t("button.changeAnyway"),
    t,
  );
}

/** Names the waves, by the numbers that the card has now. */
export function concernLines({ t }: Context, { before, concerns }: Proposal): string[] {
  const longestName = Math.min(90, Math.floor(ROOM_FOR_NAMES / concerns.length));
  return (["marching", "ready", "tooLate"] as const).flatMap((wanted) => {
    const names = concerns
      .filter(({ kind }) => kind === wanted)
      .map(({ wave }) =>
        [numberOf(before, wave) > 0 && `${numberOf(before, wave)}.`, waveName(wave, longestName)]
          .filter(Boolean)
          .join(" "),
      );
    return names.length > 0 ? [t(`plan.concern.${wanted}`, { waves: names.join(", ") })] : [];
  });
}

const landingSetBy = (context: Context, request: Request) =>
  request.type === "landing" && landingLine(request.landing.landAt, clockOf(context).offset, context.t);

function answerTo(context: Context, plan: Plan, request: Request): Outgoing {
  const { t } = context;
  if (request.type === "join") return wavePanel(context, plan, request.wave.id);
  if (request.type === "remove") return textMessage(t("plan.waveRemoved"));
  if (request.type === "unclaim") return textMessage(t("plan.unclaimedAgain"));
  if ("waveId" in request) return wavePanel(context, plan, request.waveId);
  return organiserPanel(
    context,
    plan,
    joinLines(t("plan.changed", { name: escapeMarkdown(plan.target) }), landingSetBy(context, request)),
  );
}
