import { describe, expect, it } from "vitest";
import { Timeout } from "../stand-in/rate-limit.ts";
import { TestClock } from "../support/clock.ts";
import { onFastClock, soon } from "../support/fast-clock.ts";
import { WOLF_LAIR } from "../support/fixtures.ts";
import { withPlan } from "../support/plans.ts";
import { startTestBot } from "../support/test-bot.ts";

const SEND = /^POST \/channels/;
const waitsIn = (logs) => logs.filter((line) => line.includes('"msg":"Waiting')).length;

/** The first player meets the limit, and the others post once the bot knows of it. */
async function postInto({ apart, logs }, count) {
  const [first, ...others] = apart(count);
  first.post(WOLF_LAIR);
  await soon(() => expect(waitsIn(logs)).toBeGreaterThan(0));
  const before = waitsIn(logs);
  for (const player of others) player.post(WOLF_LAIR);
  await soon(() => expect(waitsIn(logs)).toBeGreaterThanOrEqual(before + others.length));
}

describe("a global 429", () => {
  it("gets one request from 20 channels, and loses no card", async () => {
    const bot = await onFastClock();
    const { discord } = bot;
    discord.rateLimit = new Timeout("global", 30_000, discord.now);
    await postInto(bot, 20);
    await bot.through(() => {});
    expect(discord.rateLimit.refused).toBe(1);
    expect(bot.cards()).toHaveLength(20);
  });

  it("holds up no command", async () => {
    const bot = await onFastClock();
    bot.discord.rateLimit = new Timeout("global", 30_000, bot.discord.now);
    await postInto(bot, 1);
    bot.player.run("formation", { file: WOLF_LAIR });
    await soon(() => expect(bot.cards()).toHaveLength(1));
    await bot.through(() => {});
  });

  it("that the pings' client meets holds the cards too", async () => {
    const { discord, clock, member, add, pingsAt, answersTo } = await withPlan();
    await add(member, { march: "1h" });
    discord.rateLimit = new Timeout("global", 24 * 3_600_000, () => clock.now());
    await pingsAt("20:58:10");
    expect(discord.rateLimit.refused).toBe(1);
    await answersTo(() => member.post(WOLF_LAIR));
    expect(discord.rateLimit.refused).toBe(1);
  });
});

describe.each([
  ["all routes", "global"],
  ["one route", SEND],
])("a named wait for %s", (_, scope) => {
  it.each([65, 120])("of %i seconds loses no card", async (seconds) => {
    const { discord, player, through, standing, cards } = await onFastClock();
    const limit = new Timeout(scope, seconds * 1000, discord.now);
    discord.rateLimit = limit;
    player.post(WOLF_LAIR);
    await soon(() => expect(limit.refused).toBe(1));
    await through(() => {});
    expect(standing()).toEqual(cards());
    expect(cards()).toHaveLength(1);
    expect(limit.refused).toBe(1);
  });
});

describe("a 429 from the edge that names no wait", () => {
  it("gets one request from 20 channels every five seconds, and its likely cause is logged once", async () => {
    const bot = await onFastClock();
    const { discord, clock, logs } = bot;
    const block = { route: SEND, status: 429, page: {}, times: 100 };
    discord.faults.push(block);
    await postInto(bot, 20);
    for (const requests of [1, 2, 3]) {
      const waits = waitsIn(logs);
      expect(100 - block.times).toBe(requests);
      clock.advance(5000);
      await soon(() => expect(waitsIn(logs)).toBeGreaterThanOrEqual(waits + 20));
    }
    block.times = 0;
    await bot.through(() => {});
    expect(bot.cards()).toHaveLength(20);
    expect(logs.filter((line) => line.includes("rented host"))).toHaveLength(1);
  });
});

it("a wait of 13 hours at the start is named once, and sat out without a request", async () => {
  const [clock, logs] = [new TestClock(), []];
  const block = { route: /./, status: 429, page: { "retry-after": "46800" }, times: 2 };
  const starting = startTestBot({ clock, logs, prepare: ({ faults }) => faults.push(block) });
  await soon(() => expect(logs.join()).toContain("Cannot reach Discord"));
  expect(Math.floor((clock.nextAt - clock.now()) / 1000)).toBe(46_800);
  expect(block.times).toBe(1);
  block.times = 0;
  clock.set(clock.nextAt);
  await starting;
  expect(logs.filter((line) => /wait 13 hours.*rented host/.test(line))).toHaveLength(1);
});

it("a blocked address is not asked again by other posts until the block ends", async () => {
  const { discord, player, clock, answersTo, cards } = await onFastClock();
  const block = { route: /./, status: 429, page: { "retry-after": "3600" }, times: 100 };
  discord.faults.push(block);
  for (const _ of [1, 2, 3]) await answersTo(() => player.post(WOLF_LAIR));
  expect(block.times).toBe(99);
  block.times = 0;
  clock.advance(3_600_000);
  await answersTo(() => player.post(WOLF_LAIR));
  expect(cards()).toHaveLength(1);
});

it("an hour's wait in one channel holds no other", async () => {
  const { discord, player, apart, answersTo, cards } = await onFastClock();
  discord.rateLimit = new Timeout(new RegExp(discord.channel.id), 3_600_000, discord.now);
  await answersTo(() => player.post(WOLF_LAIR));
  await answersTo(() => apart(1)[0].post(WOLF_LAIR));
  expect(cards()).toHaveLength(1);
});
