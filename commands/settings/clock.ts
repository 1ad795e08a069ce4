import { ChannelType, channelMention, PermissionFlagsBits } from "discord.js";
import type { ButtonContext, Context, SlashContext } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { button, row } from "../../src/card/components.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import { textMessage } from "../../src/card/outgoing.ts";
import { landingLine, numberOf } from "../../src/card/plan/wording.ts";
import type { PlanChange } from "../../src/plan/change-model.ts";
import { clockText, zoneText } from "../../src/plan/game-clock.ts";
import { clockOffsetsFor } from "../../src/plan/typed/clock-setting.ts";
import { ownWavesText } from "../plan/own-waves.ts";
import { consentToWaves } from "../support/consent.ts";
import { serverOf } from "../support/member.ts";
import { question } from "../support/question.ts";
import { showSettings } from "./show.ts";

export async function setClock(context: SlashContext): Promise<void> {
  const { interaction, planner, reply, t } = context;
  const { now } = planner.clockIn(serverOf(context));
  const offsets = clockOffsetsFor(interaction.options.getString("time", true), now, interaction.locale);
  await reply.defer("private");
  const [offset, another] = offsets;
  if (offset !== undefined && another === undefined) return applyClock(context, offset);

  const choices = offsets.map((each) =>
    button({ action: "clock", offset: each }, `${clockText(now, each).slice(0, 5)} (${zoneText(each)})`),
  );
  await reply.send({
    ...textMessage(t("settings.askClock")),
    rows: [row(...choices, button({ action: "cancel" }, t("button.cancel")))],
  });
}

export async function chooseClock(press: ButtonContext, { offset, consent }: ButtonArgs<"clock">): Promise<void> {
  await press.reply.deferUpdate();
  await applyClock(press, offset, consent);
}

function applyClock(context: Context, offset: number, consent?: string): Promise<void> {
  const { interaction, planner, reply, t } = context;
  const serverId = serverOf(context);
  const proposals = planner.proposeClock(serverId, offset, interaction.user.id);
  const moved = proposals.filter(({ before, plan }) => before.landAt !== plan.landAt);
  const lines = moved.map((proposal) => movedLine(context, proposal, offset));
  const tooLate = proposals.flatMap(madeTooLate);
  if (tooLate.length > 0 && consent !== consentToWaves(tooLate)) {
    const asked = question(
      t("settings.askTooLate"),
      { action: "clock", offset, consent: consentToWaves(tooLate) },
      t("button.changeAnyway"),
      t,
    );
    const sections = [{ heading: zoneText(offset), lines }];
    return reply.send({ ...asked, embed: fitEmbed({ title: t("settings.clock"), sections }, t) });
  }
  planner.setClock(serverId, offset, proposals);
  return showSettings(context, [...lines, ...proposals.flatMap((proposal) => ownWavesText(context, proposal) || [])]);
}

const madeTooLate = ({ waves }: PlanChange) =>
  waves.filter(({ harms }) => harms.includes("tooLate")).map(({ wave }) => wave);

/** A plan is its channel's secret, so its target and its senders are never named here. */
function movedLine(context: Context, change: PlanChange, offset: number): string {
  const { t } = context;
  const { plan } = change;
  const numbers = madeTooLate(change)
    .map((wave) => numberOf(plan, wave))
    .join(", ");
  const landing = plan.landAt !== null && maySee(context, plan.channelId) && landingLine(plan.landAt, offset, t);
  const parts = [
    t("settings.planMoves", { channel: channelMention(plan.channelId) }),
    landing,
    numbers && t("plan.past", { waves: numbers }),
  ];
  return parts.filter(Boolean).join(" ");
}

function maySee({ interaction }: Context, channelId: string): boolean {
  if (channelId === interaction.channelId) return true;
  if (!interaction.inCachedGuild()) return false;
  const channel = interaction.guild.channels.cache.get(channelId);
  if (!channel || channel.type === ChannelType.PrivateThread) return false;
  return channel.permissionsFor(interaction.member).has(PermissionFlagsBits.ViewChannel);
}
