import { vi } from "vitest";
import { Player } from "../stand-in/player.ts";
import { pictureOf } from "../stand-in/read.ts";
import { TestClock } from "./clock.ts";
import { withDns } from "./dns.ts";
import { startTestBot } from "./test-bot.ts";

export const never = () => new Promise(() => {});

/** Waits in real time, while the test's clock stands still. */
export const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

/** A bot for which no time passes but in `through`, where it flies. */
export async function onFastClock(options = {}) {
  const clock = new TestClock().alsoForDiscordJs();
  const made = {};
  const prepare = (discord) => {
    discord.now = () => clock.now();
    made.network = withDns(discord);
  };
  const bot = await startTestBot({ clock, prepare, ...options });
  const { discord } = bot;
  const standing = () =>
    [...discord.messages.values()].filter(({ author, isDeleted }) => author === discord.bot && !isDeleted);
  return {
    ...bot,
    ...made,
    clock,
    standing,
    cards: () => standing().filter(pictureOf),
    through: (action) => clock.runUntil(bot.answersTo(action)),
    /** Players who each have a channel of their own. */
    apart: (count) => Array.from({ length: count }, () => new Player(discord, discord.addChannel())),
  };
}
