import type { SlashContext } from "../../src/bot/command.ts";
import { joinLines } from "../../src/card/outgoing.ts";
import { landingLine } from "../../src/card/plan/wording.ts";
import { isShutOutOf, rightsIn } from "../../src/discord/permissions.ts";
import { DEFAULT_GAP, type Plan } from "../../src/plan/model.ts";
import { parseLanding } from "../../src/plan/typed/landing.ts";
import { checkName } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { lackedHere } from "../support/bot-rights.ts";
import { serverOf } from "../support/member.ts";
import { clockOf, planNamed, plansOf } from "./access.ts";
import { clockCheck } from "./panels.ts";

export async function create(context: SlashContext): Promise<void> {
  const { interaction, reply, storage, t } = context;
  const { options, user, locale } = interaction;
  const { now, offset } = clockOf(context);
  const target = checkName(options.getString("target", true));
  const words = options.getString("land");
  const landing = words ? parseLanding({ words, locale, typedAt: now, replaces: null }, offset) : undefined;
  plansOf(context).checkRoomFor(target);
  await checkBotCanKeepUp(context);

  await reply.defer("public");
  const draft = {
    target,
    organiser: user.id,
    language: storage.settings(serverOf(context)).read().language ?? t.language,
    landAt: landing?.landAt ?? null,
    typedLanding: landing?.typed ?? null,
    gap: options.getInteger("gap") ?? DEFAULT_GAP,
  };
  const plan = plansOf(context).create(draft, now);
  try {
    await postCard(context, plan);
  } catch (error) {
    // The member is told to try again, and must not find the name taken.
    storage.allPlans.delete(plan.id);
    throw error;
  }
  const check = clockCheck(context);
  if (landing && check) await reply.sayAside(joinLines(landingLine(landing.landAt, offset, t), check));
}

/** Brings the card down to the end of the channel. */
export async function show(context: SlashContext): Promise<void> {
  const plan = planNamed(context);
  await checkBotCanKeepUp(context);
  await context.reply.defer("public");
  await postCard(context, plan);
}

export async function showPrivately(context: SlashContext): Promise<void> {
  const { reply, planner } = context;
  const plan = planNamed(context);
  await reply.defer("private");
  await reply.send({ ...(await planner.card(plan)), rows: [] });
}

/** The command's own answer needs no permission, but the later edits and the pings do. */
async function checkBotCanKeepUp(context: SlashContext): Promise<void> {
  const { channel } = context.interaction;
  const permissions = lackedHere(context);
  if (permissions) throw new Refusal(phrase("bot.lacksRights", { permissions }));
  if (channel && !rightsIn(channel).maySpeak) throw new Refusal(phrase("plan.needsRights"));
  if (channel && (await isShutOutOf(channel))) throw new Refusal(phrase("plan.needsMention"));
}

async function postCard(context: SlashContext, plan: Plan): Promise<void> {
  const { reply, planner } = context;
  const { now } = clockOf(context);
  const messageId = await reply.sendDeferred(await planner.card(plan));
  try {
    planner.adoptCard(plan, messageId, now);
  } catch (error) {
    // A card that the database does not know of would never be corrected.
    await reply.remove();
    throw error;
  }
}
