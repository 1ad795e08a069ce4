import { expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { pictureOf } from "../stand-in/read.ts";
import { BOTS_ROLE, newUser } from "../stand-in/world.ts";
import { TestClock } from "../support/clock.ts";
import { designPicture } from "../support/designs.ts";
import { FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

it("a mention with nothing to read is pointed to /help, once a minute in a channel", async () => {
  const clock = new TestClock();
  const { discord, player, answerTo, answersTo } = await startTestBot({ clock });
  expect((await answerTo(() => player.mention(discord.bot))).content).toMatch(/^[^\n]*`\/help`[^\n]*$/);
  clock.advance(59_000);
  expect(await answersTo(() => new Player(discord).mention(discord.bot))).toEqual([]);
  await answerTo(() => new Player(discord, discord.addChannel()).mention(discord.bot));
  clock.advance(1000);
  const screenshot = { name: "screenshot.png", bytes: designPicture() };
  expect((await answerTo(() => player.mention(discord.bot, screenshot))).content).toContain("/help");
});

it("a mention with a file, a reply to a card and a mention of someone else are not", async () => {
  const { discord, player, answerTo, answersTo } = await startTestBot();
  const card = await answerTo(() => player.mention(discord.bot, WOLF_LAIR));
  expect(pictureOf(card)).toBeDefined();
  expect(await answersTo(() => [player.replyTo(card, "Nice"), player.mention(newUser())])).toEqual([]);
});

it("the bot's role is a mention where automatic replies are off, in a reply to a card too", async () => {
  const { discord, player, storage, answerTo, answersTo } = await startTestBot();
  storage().settings(discord.server.id).setAutoReply(false);
  const card = await answerTo(() => player.mentionBotsRole(WOLF_LAIR));
  expect(
    await answersTo(() => [player.replyTo(card, "", FULL_ARMY), player.replyTo(card, `<@&${BOTS_ROLE}> thanks`)]),
  ).toEqual([]);
  expect(await answerTo(() => player.replyTo(card, `<@&${BOTS_ROLE}>`, FULL_ARMY))).toMatchObject({
    embeds: [{ title: "Full Army" }],
  });
});

it.each([
  ["its role, with a file", ({ player }) => player.mentionBotsRole(WOLF_LAIR)],
  ["its role, in a reply to a card", ({ player, card }) => player.replyTo(card, `<@&${BOTS_ROLE}>`, FULL_ARMY)],
  ["its name, in a reply to a post", ({ player, bot }) => player.replyTo(player.post(FULL_ARMY), `<@${bot.id}>`)],
])("without Message Content, a mention of %s is pointed to Show formation", async (_, mention) => {
  const { discord, player, answerTo } = await startTestBot({
    prepare: (standIn) => Object.assign(standIn, { messageContent: "off" }),
  });
  const card = await answerTo(() => player.run("formation", { file: WOLF_LAIR }));
  expect((await answerTo(() => mention({ player, card, bot: discord.bot }))).content).toContain("**Show formation**");
});

it("whoever posted a file can remove the card that another member asked for", async () => {
  const { discord, player, storage, answerTo, settled } = await startTestBot();
  storage().settings(discord.server.id).setAutoReply(false);
  const post = await settled(player.post(WOLF_LAIR));
  const card = await answerTo(() => new Player(discord).replyTo(post, `<@${discord.bot.id}>`));
  await settled(player.press(card, "Remove card"));
  expect(card.isDeleted).toBe(true);
});
