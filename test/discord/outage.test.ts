import { ChannelType, PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it, vi } from "vitest";
import { Player } from "../stand-in/player.ts";
import { pictureOf } from "../stand-in/read.ts";
import { newModerator } from "../stand-in/world.ts";
import { TestClock } from "../support/clock.ts";
import { withDns } from "../support/dns.ts";
import { FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

const LONG_WAIT = { timeout: 30_000 };

/** Refuses connections while `meanwhile` happens, and gives the answers that follow the fresh login. */
async function throughOutage({ discord, logs, answersTo }, meanwhile) {
  const { gateway } = discord;
  await answersTo(() => {});
  const answers = await answersTo(async () => {
    gateway.isRefusing = true;
    gateway.drop();
    await vi.waitFor(() => expect(gateway.refused).toBeGreaterThan(0), LONG_WAIT);
    meanwhile();
    gateway.isRefusing = false;
    await vi.waitFor(() => expect(logs.join()).toContain("The bot is back"), LONG_WAIT);
  });
  expect(gateway).toMatchObject({ logins: 2, resumes: 0 });
  return { answers, report: JSON.parse(logs.find((line) => line.includes("The bot is back"))) };
}

describe("after a gateway that refused connections", () => {
  it("each missed post is answered once, under the usual settings, and the rest is logged", async () => {
    const bot = await startTestBot();
    const { discord, player, settled } = bot;
    const [muted, quiet, busy] = [discord.addChannel(), discord.addChannel(), discord.addChannel()];
    const unreadable = discord.addChannel({ deny: May.ReadMessageHistory });
    const direct = new Player(discord, discord.addChannel({ type: ChannelType.DM }));
    await settled(
      new Player(discord, muted, newModerator(May.ManageGuild)).run("settings auto-reply", {
        state: "off",
        channel: muted,
      }),
    );
    await settled([player.post(WOLF_LAIR), direct.post(WOLF_LAIR), new Player(discord, quiet).post(WOLF_LAIR)]);
    const listings = { route: /^GET \/channels\/\d+\/messages$/, times: 100 };
    discord.faults.push(listings);

    const missed = [];
    // Posted once the bot is back but before it asks, so that it hears of it twice.
    discord.faults.unshift({
      route: new RegExp(`^GET /channels/${discord.channel.id}/`),
      until: async () => missed.push(player.post(FULL_ARMY)),
    });
    const { answers, report } = await throughOutage(bot, () => {
      const thread = discord.addChannel({ parent: discord.channel });
      for (let count = 0; count < 150; count++) new Player(discord, busy).post();
      missed.push(
        direct.post(WOLF_LAIR),
        ...[discord.channel, thread, busy].map((channel) => new Player(discord, channel).post(WOLF_LAIR)),
      );
      for (const channel of [muted, unreadable]) new Player(discord, channel).post(WOLF_LAIR);
      discord.delete(player.post(WOLF_LAIR));
    });
    expect(answers.map(({ replyTo }) => replyTo).sort()).toEqual(missed.map(({ id }) => id).sort());
    expect(report).toMatchObject({ readChannels: 4, unreadChannels: [unreadable.id] });
    expect(100 - listings.times).toBe(4);
  });

  it.each([
    [10, 1],
    [12, 0],
  ])("a post from %i minutes ago gets %i cards", async (minutes, cards) => {
    const clock = new TestClock();
    const bot = await startTestBot({ clock });
    const { answers, report } = await throughOutage(bot, () => {
      bot.player.post(WOLF_LAIR);
      clock.advance(minutes * 60_000);
    });
    expect([answers.length, report.msg.includes("older than ten minutes")]).toEqual([cards, cards === 0]);
  });

  it("a channel whose history Discord fails to give is asked again", async () => {
    const bot = await startTestBot();
    bot.discord.faults.push({ route: /^GET \/channels/, status: 503 });
    expect((await throughOutage(bot, () => bot.player.post(WOLF_LAIR))).answers.map(pictureOf)).toEqual([
      expect.anything(),
    ]);
  });

  it("a channel whose history hangs holds up no other", async () => {
    const bot = await startTestBot();
    const { discord } = bot;
    const players = [1, 2, 3].map(() => new Player(discord, discord.addChannel()));
    const othersAnswered = () => vi.waitFor(() => expect(discord.nonces.size).toBe(2), 10_000);
    discord.faults.push({ route: /^GET \/channels/, until: othersAnswered });
    const { answers } = await throughOutage(bot, () => players.map((player) => player.post(WOLF_LAIR)));
    expect(answers).toHaveLength(3);
  });

  it("a direct message that the bot knows only from a user's own app is neither asked for nor reported", async () => {
    const bot = await startTestBot();
    const guest = new Player(bot.discord, bot.discord.addChannel({ type: ChannelType.DM, isForeign: true }));
    await bot.answerTo(() => guest.run("formation", { file: WOLF_LAIR }));
    const { report } = await throughOutage(bot, () => {});
    expect([report.readChannels, report.unreadChannels, bot.discord.refusals]).toEqual([0, [], []]);
  });

  it("a post that is heard twice is downloaded once", async () => {
    const bot = await startTestBot();
    const { discord, player } = bot;
    discord.faults.push({ route: /^GET \/channels/, until: async () => player.post(FULL_ARMY) });
    const { answers } = await throughOutage(bot, () => player.post(WOLF_LAIR));
    expect([answers.length, discord.cdn.downloads]).toEqual([2, 2]);
  });

  it("no more than 200 channels are asked, and the rest are named in the log", async () => {
    const bot = await startTestBot();
    const players = Array.from({ length: 203 }, () => new Player(bot.discord, bot.discord.addChannel()));
    const listings = { route: /^GET \/channels/, times: 1000 };
    bot.discord.faults.push(listings);
    const { report } = await throughOutage(bot, () => players.map((player) => player.say("hello")));
    expect([1000 - listings.times, report.unreadChannels.length]).toEqual([200, 3]);
  });

  it("a channel with endless talk costs five requests, and is named in the log", async () => {
    const bot = await startTestBot();
    const listings = { route: /^GET \/channels/, times: 100 };
    bot.discord.faults.push(listings);
    const { report } = await throughOutage(bot, () => Array.from({ length: 900 }, () => bot.player.post()));
    expect(100 - listings.times, "requests made").toBe(5);
    expect(report.unreadChannels).toEqual([bot.discord.channel.id]);
  });
});

it("an outage without DNS logs its beginning, its cause and its end, with no stack, and leaves one connection", async () => {
  let dns: ReturnType<typeof withDns>;
  const { discord, logs, bot, player, answerTo } = await startTestBot({
    prepare: (standIn) => {
      dns = withDns(standIn);
    },
  });
  logs.length = 0;
  dns.isDown = true;
  discord.gateway.drop();
  await vi.waitFor(() => expect(dns.failures).toBe(3), LONG_WAIT);
  dns.isDown = false;
  await vi.waitFor(() => expect(logs).toHaveLength(3), LONG_WAIT);
  expect(logs.map((line) => JSON.parse(line).msg)).toEqual([
    "The gateway connection closed",
    expect.stringContaining("ENOTFOUND"),
    expect.stringMatching(/resumed|is back/),
  ]);
  expect(logs.join()).not.toContain("stack");
  expect(discord.gateway.logins + discord.gateway.resumes).toBe(2);
  expect(bot().isUp()).toBe(true);
  await answerTo(() => player.post(WOLF_LAIR));
});
