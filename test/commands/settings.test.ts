import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { textOf } from "../stand-in/read.ts";
import { newModerator } from "../stand-in/world.ts";
import { temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

async function withManager(options = {}) {
  const bot = await startTestBot(options);
  const { discord, answerTo, answersTo } = bot;
  const manager = new Player(discord, discord.channel, newModerator(May.ManageGuild));
  return {
    ...bot,
    manager,
    set: (command, given = {}) => answerTo(() => manager.run(`settings ${command}`, given)),
    replyIn: async (channel) =>
      (await answersTo(() => new Player(discord, channel).post(WOLF_LAIR))).map(textOf).join(),
  };
}

describe("/settings", () => {
  it("switches automatic replies for the server and for a channel, and threads follow their parent", async () => {
    const { discord, set, replyIn, player, answerTo } = await withManager();
    const channel = discord.addChannel();
    const places = [
      discord.channel,
      channel,
      discord.addChannel({ parent: channel }),
      discord.addChannel({ server: discord.addServer() }),
    ];
    async function whereItReplies() {
      const replies = [];
      for (const place of places) replies.push((await replyIn(place)) !== "");
      return replies;
    }

    await set("auto-reply", { state: "off", channel });
    expect(await whereItReplies()).toEqual([true, false, false, true]);
    await set("auto-reply", { state: "off" });
    expect(textOf(await set("auto-reply", { state: "on", channel }))).toContain(
      `Whole server: **off**\n<#${channel.id}>: **on**`,
    );
    expect(await whereItReplies()).toEqual([false, true, true, true]);
    await set("auto-reply", { state: "default", channel });
    expect(await whereItReplies()).toEqual([false, false, false, true]);
    expect(textOf(await answerTo(() => player.run("formation", { file: WOLF_LAIR })))).toContain("Wolf Lair");
  });

  it.each([true, false])("leaves out a deleted channel (the bot saw it go: %s)", async (isSeen) => {
    const { discord, set, restart } = await withManager();
    const channel = discord.addChannel();
    expect(textOf(await set("auto-reply", { state: "off", channel }))).toContain(channel.id);
    if (isSeen) discord.deleteChannel(channel);
    else await restart(discord.channels.delete(channel.id));
    expect(textOf(await set("show"))).not.toContain(channel.id);
  });

  it("chooses the language of automatic replies, else the server's own, else English", async () => {
    const { discord, set, replyIn } = await withManager({
      prepare: ({ server }) => Object.assign(server, { locale: "pt-BR" }),
    });
    await set("language", { language: "ru" });
    expect(await replyIn(discord.channel)).toContain("8 лучников");
    await set("language", { language: "default" });
    expect(await replyIn(discord.channel)).toContain("6 Camponeses armados");
    expect(await replyIn(discord.addChannel({ server: discord.addServer("ko") }))).toContain("8 Archers");
  });

  it.each([
    ["show"],
    ["erase"],
    ["auto-reply", { state: "off" }],
    ["language", { language: "de" }],
    ["clock", { time: "12:00" }],
  ])("%s needs Manage Server", async (command, given) => {
    const { discord, player, answerTo, replyIn } = await withManager();
    expect((await answerTo(() => player.run(`settings ${command}`, given))).content).toContain("Manage Server");
    expect(await replyIn(discord.channel)).toContain("Archers");
  });

  it("erases one server's data, from the file too, after asking", async () => {
    const dataDirectory = temporaryFolder();
    const { discord, manager, set, answerTo, replyIn, library } = await withManager({ dataDirectory });
    const otherServer = discord.addServer();
    await answerTo(() =>
      new Player(discord, discord.addChannel({ server: otherServer })).run("library save", { file: WOLF_LAIR }),
    );
    await answerTo(() => manager.run("library save", { file: WOLF_LAIR, name: "Top secret" }));
    await set("auto-reply", { state: "off", channel: discord.channel });
    await set("language", { language: "de" });

    const asked = await set("erase");
    expect([asked.content, library().count()]).toEqual([expect.stringContaining("library of 1 entry?"), 1]);
    await answerTo(() => manager.press(asked, "Erase everything"));
    expect([library().count(), library(otherServer).count(), await replyIn(discord.channel)]).toEqual([
      0,
      1,
      expect.stringContaining("Archers"),
    ]);
    const file = readFileSync(join(dataDirectory, "library.sqlite"));
    expect([file.includes("Top secret"), file.includes(discord.server.id), file.includes(otherServer.id)]).toEqual([
      false,
      false,
      true,
    ]);
  });

  it.each([true, false])("erases nothing when the server goes away (unavailable: %s)", async (unavailable) => {
    const { discord, manager, answerTo, answersTo, library } = await withManager();
    await answerTo(() => manager.run("library save", { file: WOLF_LAIR }));
    await answersTo(() => discord.gateway.dispatch("GUILD_DELETE", { id: discord.server.id, unavailable }));
    expect(library().count()).toBe(1);
  });
});
