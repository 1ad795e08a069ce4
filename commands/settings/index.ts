import { ChannelType, ApplicationCommandOptionType as Option, PermissionFlagsBits } from "discord.js";
import type { ButtonContext, Command, SlashContext } from "../../src/bot/command.ts";
import { LANGUAGES, languageOf } from "../../src/text/languages.ts";
import { clip } from "../../src/text/plain.ts";
import { serverManager } from "../support/guards.ts";
import { serverOf } from "../support/member.ts";
import { question } from "../support/question.ts";
import { chooseClock, setClock } from "./clock.ts";
import { showSettings } from "./show.ts";

// Media channels are left out. Discord's API description lacks their type, and one refusal would cost all commands.
const { GuildText, GuildAnnouncement, GuildForum, GuildVoice, GuildStageVoice } = ChannelType;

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
            channel_types: [GuildText, GuildAnnouncement, GuildForum, GuildVoice, GuildStageVoice],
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
          { type: Option.String, name: "time", ...describe("command.settings.time"), required: true, max_length: 60 },
        ],
      },
      { type: Option.Subcommand, name: "erase", ...describe("command.settings.erase") },
    ],
  }),

  subcommands: {
    show: { who: serverManager, run: (context) => showSettings(context) },
    "auto-reply": { who: serverManager, run: setAutoReply },
    language: { who: serverManager, run: setLanguage },
    clock: { who: serverManager, run: setClock },
    erase: { who: serverManager, run: askToErase },
  },

  buttons: {
    erase: { who: serverManager, run: erase },
    clock: { who: serverManager, run: chooseClock },
  },
} satisfies Command;

async function setAutoReply(context: SlashContext): Promise<void> {
  const { options } = context.interaction;
  const server = context.storage.settings(serverOf(context));
  const state = options.getString("state", true);
  const isOn = state === "default" ? undefined : state === "on";
  const channel = options.getChannel("channel");
  await context.reply.defer("private");
  if (channel) server.setChannelAutoReply(channel.id, isOn);
  else server.setAutoReply(isOn);
  await showSettings(context);
}

async function setLanguage(context: SlashContext): Promise<void> {
  const server = context.storage.settings(serverOf(context));
  await context.reply.defer("private");
  server.setLanguage(languageOf(context.interaction.options.getString("language", true)));
  await showSettings(context);
}

function askToErase(context: SlashContext): Promise<void> {
  const { reply, t } = context;
  const count = context.storage.library(serverOf(context)).count();
  return reply.send(question(t("settings.askErase", { count }), { action: "erase" }, t("button.erase"), t));
}

async function erase(press: ButtonContext): Promise<void> {
  await press.reply.deferUpdate();
  const hasErased = await press.planner.eraseServer(serverOf(press), press.interaction.user.id);
  await press.reply.confirm(press.t(hasErased ? "settings.erased" : "settings.nothingToErase"));
}
