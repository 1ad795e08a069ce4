import { channelMention } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import { clockText, zoneText } from "../../src/plan/game-clock.ts";
import { rightsWarning } from "../support/bot-rights.ts";
import { serverOf } from "../support/member.ts";

export function showSettings(context: Context, clockRemarks: readonly string[] = []): Promise<void> {
  const { storage, reply, texts, t } = context;
  const { autoReply, channels, language } = storage.settings(serverOf(context)).read();
  // A channel can be deleted while the bot is away.
  const existing = [...channels].filter(([id]) => context.interaction.guild?.channels.cache.has(id));
  const { now, offset } = context.planner.clockIn(serverOf(context));
  const line = (place: string, isOn: boolean) => `${t.label(place)} **${t(isOn ? "settings.on" : "settings.off")}**`;
  const sections = [
    {
      heading: t("settings.autoReply"),
      lines: [
        line(t("settings.wholeServer"), autoReply),
        ...existing.map(([id, isOn]) => line(channelMention(id), isOn)),
      ],
    },
    {
      heading: t("settings.language"),
      lines: [language ? texts(language)("language.name") : t("settings.serverLanguage")],
    },
    {
      heading: t("settings.clock"),
      lines: [t("settings.clockNow", { time: clockText(now, offset), zone: zoneText(offset) }), ...clockRemarks],
    },
  ];
  return reply.send({
    embed: fitEmbed({ title: t("settings.title"), description: rightsWarning(context), sections }, t),
  });
}
