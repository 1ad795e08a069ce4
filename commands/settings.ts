import { ChannelType, channelMention, ApplicationCommandOptionType as Option, PermissionFlagsBits } from "discord.js";
import type { Command, Context, SlashContext } from "../src/bot/command.ts";
import { fitEmbed } from "../src/card/embed.ts";
import { clockText, parseClockOffset, zoneText } from "../src/game/game-clock.ts";
import { LANGUAGES, languageOf } from "../src/text/languages.ts";
import { phrase } from "../src/text/message.ts";
import { clip } from "../src/text/plain.ts";
import { Refusal } from "../src/text/refusal.ts";
import { hasServerRight, serverOf } from "./support/member.ts";
import { question } from "./support/question.ts";
import { bySubcommand } from "./support/subcommands.ts";

const { GuildText, GuildAnnouncement, GuildForum, GuildMedia, GuildVoice, GuildStageVoice } = ChannelType;

export const settings = {
  name: "settings",
  define: ({ describe, choice, texts }) => ({
    ...describe("command.settings"),

    default_member_permissions: String(PermissionFlagsBits.ManageGuild),
    options: [
      { type: Option.Subcommand, name: "show", ...describe("command.settings.show") },
      {
        type: Option.Subcommand,
        name: "auto-reply",
        ...describe("command.settings.autoReply"),
        options: [
          {
            type: Option.String,
            name: "state",
            ...describe("command.settings.state"),
            required: true,
            choices: (["on", "off", "default"] as const).map((state) => choice(state, `settings.${state}`)),
          },
          {
            type: Option.Channel,
            name: "channel",
            ...describe("command.settings.channel"),
            channel_types: [GuildText, GuildAnnouncement, GuildForum, GuildMedia, GuildVoice, GuildStageVoice],
          },
        ],
      },
      {
        type: Option.Subcommand,
        name: "language",
        ...describe("command.settings.language"),
        options: [
          {
            type: Option.String,
            name: "language",
            ...describe("settings.language"),
            required: true,
            choices: [
              choice("default", "settings.serverLanguage"),
              ...LANGUAGES.map((language) => ({ name: clip(texts(language)("language.name"), 100), value: language })),
            ],
          },
        ],
      },
      {
        type: Option.Subcommand,
        name: "clock",
        ...describe("command.settings.clock"),
        options: [
          { type: Option.String, name: "time", ...describe("command.settings.time"), required: true, max_length: 20 },
        ],
      },
      { type: Option.Subcommand, name: "erase", ...describe("command.settings.erase") },
    ],
  }),

  slash: bySubcommand({ show, "auto-reply": setAutoReply, language: setLanguage, clock: setClock, erase: askToErase }),

  buttons: {
    async erase(press) {
      const server = managedServer(press);
      await press.reply.deferUpdate();
      const plans = press.library.erase(server);
      press.planner.wake();
      await Promise.all([
        press.reply.say(press.t("settings.erased")),
        ...plans.map((plan) => press.planner.takeDown(plan)),
      ]);
    },
  },
} satisfies Command;

/** A server can offer the command to anyone, so the permission is checked here as well. */
function managedServer(context: Context): string {
  const server = serverOf(context);
  if (hasServerRight(context, PermissionFlagsBits.ManageGuild)) return server;
  throw new Refusal(phrase("settings.needManageServer"));
}

function show(context: SlashContext): Promise<void> {
  const { library, reply, texts, t } = context;
  const { autoReply, channels, language } = library.settings(managedServer(context)).read();
  // A channel can be deleted while the bot is away.
  const existing = [...channels].filter(([id]) => context.interaction.guild?.channels.cache.has(id));
  const { now, offset } = context.planner.clockIn(serverOf(context));
  const line = (place: string, isOn: boolean) => `${place}: **${t(isOn ? "settings.on" : "settings.off")}**`;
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
      lines: [t("settings.clockNow", { time: clockText(now, offset), zone: zoneText(offset) })],
    },
  ];
  return reply.send({ embed: fitEmbed({ title: t("settings.title"), sections }, t) });
}

async function setAutoReply(context: SlashContext): Promise<void> {
  const { options } = context.interaction;
  const server = context.library.settings(managedServer(context));
  const state = options.getString("state", true);
  const isOn = state === "default" ? undefined : state === "on";
  const channel = options.getChannel("channel");
  await context.reply.defer("private");
  if (channel) server.setChannelAutoReply(channel.id, isOn);
  else server.setAutoReply(isOn);
  await show(context);
}

async function setLanguage(context: SlashContext): Promise<void> {
  const server = context.library.settings(managedServer(context));
  await context.reply.defer("private");
  server.setLanguage(languageOf(context.interaction.options.getString("language", true)));
  await show(context);
}

async function setClock(context: SlashContext): Promise<void> {
  const { interaction, library, planner, reply, t } = context;
  const server = managedServer(context);
  const { now } = planner.clockIn(server);
  const offset = parseClockOffset(interaction.options.getString("time", true), t.language, now);
  await reply.defer("private");
  library.settings(server).setClockOffset(offset, now);
  planner.wake();
  await show(context);
}

function askToErase(context: SlashContext): Promise<void> {
  const { reply, t } = context;
  const count = context.library.shelf(managedServer(context)).count();
  return reply.send(question(t("settings.askErase", { count }), ["erase"], t("button.erase"), t));
}
