import { ChannelType, channelMention, ApplicationCommandOptionType as Option, PermissionFlagsBits } from "discord.js";
import type { ButtonContext, Command, SlashContext } from "../src/bot/command.ts";
import { fitEmbed } from "../src/card/embed.ts";
import { clockText, parseClockOffset, zoneText } from "../src/plan/game-clock.ts";
import { LANGUAGES, languageOf } from "../src/text/languages.ts";
import { clip } from "../src/text/plain.ts";
import { serverManager } from "./support/guards.ts";
import { serverOf } from "./support/member.ts";
import { question } from "./support/question.ts";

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

  subcommands: {
    show: { who: serverManager, run: show },
    "auto-reply": { who: serverManager, run: setAutoReply },
    language: { who: serverManager, run: setLanguage },
    clock: { who: serverManager, run: setClock },
    erase: { who: serverManager, run: askToErase },
  },

  buttons: {
    erase: { who: serverManager, run: erase },
  },
} satisfies Command;

function show(context: SlashContext): Promise<void> {
  const { storage, reply, texts, t } = context;
  const { autoReply, channels, language } = storage.settings(serverOf(context)).read();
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
  const server = context.storage.settings(serverOf(context));
  const state = options.getString("state", true);
  const isOn = state === "default" ? undefined : state === "on";
  const channel = options.getChannel("channel");
  await context.reply.defer("private");
  if (channel) server.setChannelAutoReply(channel.id, isOn);
  else server.setAutoReply(isOn);
  await show(context);
}

async function setLanguage(context: SlashContext): Promise<void> {
  const server = context.storage.settings(serverOf(context));
  await context.reply.defer("private");
  server.setLanguage(languageOf(context.interaction.options.getString("language", true)));
  await show(context);
}

async function setClock(context: SlashContext): Promise<void> {
  const { interaction, storage, planner, reply, t } = context;
  const server = serverOf(context);
  const { now } = planner.clockIn(server);
  const offset = parseClockOffset(interaction.options.getString("time", true), t.language, now);
  await reply.defer("private");
  storage.settings(server).setClockOffset(offset, now);
  planner.wake();
  await show(context);
}

function askToErase(context: SlashContext): Promise<void> {
  const { reply, t } = context;
  const count = context.storage.library(serverOf(context)).count();
  return reply.send(question(t("settings.askErase", { count }), ["erase"], t("button.erase"), t));
}

async function erase(press: ButtonContext): Promise<void> {
  await press.reply.deferUpdate();
  const plans = press.storage.erase(serverOf(press));
  press.planner.wake();
  await Promise.all([
    press.reply.say(press.t("settings.erased")),
    ...plans.map((plan) => press.planner.takeDown(plan)),
  ]);
}
