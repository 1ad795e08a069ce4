import type { SlashContext } from "../../src/bot/command.ts";
import { rightsIn } from "../../src/discord/permissions.ts";
import { parseLanding } from "../../src/plan/game-clock.ts";
import { DEFAULT_GAP, type Plan } from "../../src/plan/model.ts";
import { checkName } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { serverOf } from "../support/member.ts";
import { clockOf, planNamed, plansOf } from "./access.ts";

export async function create(context: SlashContext): Promise<void> {
  const { interaction, reply, storage, t } = context;
  const { options, channel, user } = interaction;
  const [plans, clock, land] = [plansOf(context), clockOf(context), options.getString("land")];
  const target = checkName(options.getString("target", true));
  const { landAt = null, isOnClock } = land ? parseLanding(land, t.language, clock) : {};
  plans.checkRoomFor(target);
  // The command's own answer needs no permission, but the later edits and the pings do.
  const rights = channel && rightsIn(channel);
  if (rights && (!rights.maySpeak || rights.missingForCards.length > 0)) throw new Refusal(phrase("plan.needsRights"));

  await reply.defer("public");
  const language = storage.settings(serverOf(context)).read().language ?? t.language;
  await postCard(
    context,
    plans.create(
      { target, organiser: user.id, language, landAt, gap: options.getInteger("gap") ?? DEFAULT_GAP },
      clock.now,
      isOnClock,
    ),
  );
}

/** Brings the card down to the end of the channel. */
export async function show(context: SlashContext): Promise<void> {
  const plan = planNamed(context);
  await context.reply.defer("public");
  await postCard(context, plan);
}

export async function showPrivately(context: SlashContext): Promise<void> {
  const { reply, planner } = context;
  const plan = planNamed(context);
  await reply.defer("private");
  await reply.send({ ...(await planner.card(plan)), rows: [] });
}

/** A plan has one card, so that nobody launches by one that is out of date. */
async function postCard(context: SlashContext, plan: Plan): Promise<void> {
  const { reply, planner } = context;
  const { now } = clockOf(context);
  const cardId = plansOf(context).setCard(plan, await reply.sendDeferred(await planner.card(plan)), now);
  planner.wake();
  await planner.takeDown({ ...plan, cardId });
}
