import { expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { pictureOf } from "../stand-in/read.ts";
import { newUser } from "../stand-in/world.ts";
import { TestClock } from "../support/clock.ts";
import { designPicture } from "../support/designs.ts";
import { WOLF_LAIR } from "../support/fixtures.ts";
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
