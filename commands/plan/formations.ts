import type { ButtonContext, Context, MenuContext } from "../../src/bot/command.ts";
import type { ButtonArgs, MenuArgs } from "../../src/card/action-id.ts";
import { menus } from "../../src/card/components.ts";
import { textMessage } from "../../src/card/outgoing.ts";
import { parseCas } from "../../src/cas/parse.ts";
import type { Wave } from "../../src/plan/model.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { ownCard } from "../support/card-request.ts";
import { planWithId, waveWithId } from "./access.ts";
import { scheduleIn, waveChoices } from "./panels.ts";

const MOST_CARDS = 5;

/** Whoever has no formation of their own may pick any wave's. */
export async function myFormations(press: ButtonContext, { planId }: ButtonArgs<"plan-files">): Promise<void> {
  const { interaction, reply, t } = press;
  const plan = planWithId(press, planId);
  const own = plan.waves.flatMap(({ memberId, formation }) =>
    formation && memberId === interaction.user.id ? [formation] : [],
  );
  const distinct = own.filter(
    ({ bytes }, index) => own.findIndex((other) => Buffer.compare(other.bytes, bytes) === 0) === index,
  );
  if (distinct.length > 0 && distinct.length <= MOST_CARDS) return sendCards(press, distinct);

  const choices = waveChoices(scheduleIn(press, plan).waves.filter(({ wave }) => wave.formation));
  if (choices.length === 0) throw new Refusal(phrase("plan.noFormations"));
  await reply.send({
    ...textMessage(t("plan.pickFormation")),
    rows: menus({ action: "plan-file", planId: plan.id }, t("plan.waves"), choices),
  });
}

export function pickFormation(pick: MenuContext, { planId, choice }: MenuArgs<"plan-file">): Promise<void> {
  const { formation } = waveWithId(planWithId(pick, planId), choice);
  if (!formation) throw new Refusal(phrase("plan.waveGone"));
  return sendCards(pick, [formation]);
}

async function sendCards(context: Context, formations: readonly NonNullable<Wave["formation"]>[]): Promise<void> {
  const { reply, job, t } = context;
  await reply.defer("private");
  for (const { name, bytes } of formations) {
    await reply.send(
      await job.card(
        { ...ownCard(context), files: [{ name, bytes, cas: parseCas(bytes) }], view: "game", isPrivate: true },
        t,
      ),
    );
  }
}
