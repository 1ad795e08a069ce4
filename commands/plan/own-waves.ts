// A member's own waves, as My waves and a second Join show them, and as the answer to a change reminds them.

import type { Context } from "../../src/bot/command.ts";
import { menus, type Row } from "../../src/card/components.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { canBeClaimed } from "../../src/card/plan/card.ts";
import { launchIn } from "../../src/card/plan/change-lines.ts";
import { newsOf, recallAdvice } from "../../src/card/plan/notices.ts";
import { marchText } from "../../src/card/plan/wording.ts";
import type { PlanChange } from "../../src/plan/change-model.ts";
import type { Plan } from "../../src/plan/model.ts";
import { isListedOnJoin, ownNewsIn } from "../../src/plan/telling.ts";
import { mayWriteHere } from "../support/member.ts";
import { whyNoPings } from "./access.ts";
import { scheduleIn, waveChoices, waveLines, wavePanel } from "./panels.ts";

/** The pasted waves that nobody has claimed. There are no rows if there are none. */
function claimMenus(context: Context, plan: Plan): Row[] {
  const schedule = scheduleIn(context, plan);
  const unclaimed = schedule.waves.filter((each) => canBeClaimed(each, schedule));
  return menus({ action: "wave-claim", planId: plan.id }, context.t("plan.pickOwn"), waveChoices(unclaimed));
}

/** The member's waves in the order in which they launch them, and the pasted ones that may be theirs too. */
export async function ownWavesPanel(context: Context, plan: Plan, remark?: string): Promise<Outgoing | undefined> {
  const { interaction, t } = context;
  const schedule = scheduleIn(context, plan);
  const own = schedule.waves
    .filter(({ wave }) => wave.memberId === interaction.user.id)
    .sort((a, b) => a.launchAt - b.launchAt);
  const claims = mayWriteHere(context) ? claimMenus(context, plan) : [];

  const [first, second] = own;
  if (!first && claims.length === 0) return undefined;
  if (!first) return { ...textMessage((await whyNoPings(context)) ?? t("plan.askClaim")), rows: claims };
  if (!second) {
    const panel = await wavePanel(context, plan, first.wave.id, remark);
    return { ...panel, rows: [...(panel.rows ?? []), ...claims] };
  }
  const sections = [{ heading: t("button.myWaves"), lines: own.map((wave) => waveLines(context, schedule, wave)) }];
  return {
    content: joinLines(remark, await whyNoPings(context)),
    embed: fitEmbed({ title: escapeMarkdown(plan.target), sections }, t),
    rows: [...menus({ action: "wave-open", planId: plan.id }, t("plan.pickWave"), waveChoices(own)), ...claims],
  };
}

/** Nobody gets a notice of their own change, so their answer says what it did to their other waves. */
export function ownWavesText({ t }: Context, change: PlanChange): string | false {
  const { action, plan, clock } = change;
  const news = ownNewsIn(change);
  const listed = change.waves.filter((each) => news.includes(each) || isListedOnJoin(each, change));
  const lines = listed.map((each) => {
    const { wave } = each;
    const about = news.includes(each) ? newsOf(each, change, t) : [marchText(wave, t), launchIn(wave, plan, clock, t)];
    return `• ${[escapeMarkdown(wave.name), ...about].filter(Boolean).join(" · ")}`;
  });
  const heading = `**${t.label(t(action.type === "join" ? "plan.yourOtherWaves" : "button.myWaves"))}**`;
  return lines.length > 0 && joinLines(heading, ...lines, recallAdvice(news, change, t));
}
