import { PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { newMessage, newUser } from "../stand-in/world.ts";
import { TestClock } from "../support/clock.ts";
import { caseFile, FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

const standing = ({ messages, bot }) =>
  [...messages.values()].filter(({ author, isDeleted }) => author === bot && !isDeleted);

describe("a post that is deleted", () => {
  it("takes its cards and complaints along, those of Show formation too, and no others", async () => {
    const { discord, player, settled, answerTo } = await startTestBot();
    const post = await settled(player.post(WOLF_LAIR, FULL_ARMY, caseFile("bad web page.cas")));
    await settled(new Player(discord).useMenu("Show formation", post));
    const other = await answerTo(() => player.post(WOLF_LAIR));
    expect(standing(discord)).toHaveLength(7);
    await settled(discord.delete(post));
    expect(standing(discord)).toEqual([other]);
  });

  it("does so in a purge, where a card was already removed, and after a restart", async () => {
    const { discord, player, settled, restart, logs } = await startTestBot();
    const earlier = await settled(player.post(WOLF_LAIR));
    await restart();
    const posts = await settled([player.post(WOLF_LAIR), player.post(FULL_ARMY)]);
    await settled(player.press(standing(discord)[1], "Remove card"));
    await settled(discord.delete(earlier, ...posts));
    expect([standing(discord), logs.filter((line) => line.includes("did not take"))]).toEqual([[], []]);
  });

  it("takes only its own cards along after a restart, and no member's reply", async () => {
    const { discord, player, settled, answerTo, restart } = await startTestBot();
    const post = await settled(player.post(WOLF_LAIR));
    const otherCard = await answerTo(() => player.post(FULL_ARMY));
    discord.publish(newMessage(discord.channel, newUser(), { content: "Nice", replyTo: post.id }));
    await restart();
    await settled(discord.delete(post));
    expect([standing(discord), discord.refusals]).toEqual([[otherCard], []]);
  });

  it.each([
    [14, 0],
    [16, 1],
  ])("after %i minutes leaves %i cards", async (minutes, cards) => {
    const clock = new TestClock();
    const { discord, player, settled } = await startTestBot({ clock });
    const post = await settled(player.post(WOLF_LAIR));
    clock.advance(minutes * 60_000);
    await settled(discord.delete(post));
    expect(standing(discord)).toHaveLength(cards);
  });

  it.each([
    ["before the download", (discord, post) => discord.delete(post)],
    ["before the bot hears of it", (_, post) => Object.assign(post, { isDeleted: true })],
    [
      "while the card is on its way",
      (discord, post) => discord.faults.push({ route: /^POST/, until: async () => discord.delete(post) }),
    ],
  ])("%s gets neither card nor complaint (markov-discord#32)", async (_, remove) => {
    const { discord, player, answersTo } = await startTestBot();
    expect(await answersTo(() => remove(discord, player.post(WOLF_LAIR)))).toEqual([]);
  });

  it("loses a card that was on its way as a plain message", async () => {
    const { discord, settled } = await startTestBot();
    const post = new Player(discord, discord.addChannel({ deny: May.ReadMessageHistory })).post(WOLF_LAIR);
    discord.faults.push({ route: /^POST/, until: async () => discord.delete(post) });
    await settled();
    expect(standing(discord)).toEqual([]);
  });
});

describe("a webhook's post", () => {
  it.each([true, false])("ends with one card when PluralKit reposts (first card already sent: %s)", async (isSent) => {
    const { discord, player, settled } = await startTestBot();
    const post = player.post(WOLF_LAIR);
    if (isSent) await settled();
    const repost = player.postThroughWebhook(WOLF_LAIR);
    await settled(discord.delete(post));
    expect(standing(discord)).toMatchObject([{ replyTo: repost.id, embeds: [{ title: "Wolf Lair" }] }]);
  });

  it("is not answered for ever when a bridge passes the cards back under another name", async () => {
    const { player, answersTo } = await startTestBot();
    let [file, rounds] = [WOLF_LAIR, 0];
    for (; rounds < 10; rounds++) {
      const [card] = await answersTo(() => player.postThroughWebhook(file));
      if (!card) break;
      file = { name: card.attachments[0].filename, bytes: card.attachments[0].bytes };
    }
    expect(rounds).toBe(3);
  });

  it("gets silence if it is another bot's answer, or our own card over a bridge", async () => {
    const { discord, answersTo } = await startTestBot();
    const answers = await answersTo(() => {
      const bot = newUser({ bot: true });
      const attachments = [discord.cdn.store(WOLF_LAIR)];
      discord.publish(newMessage(discord.channel, bot, { attachments, webhookId: bot.id, applicationId: bot.id }));
      new Player(
        discord,
        discord.channel,
        newUser({ username: `[allies] ${discord.bot.username}` }),
      ).postThroughWebhook(WOLF_LAIR);
    });
    expect(answers).toEqual([]);
  });
});
