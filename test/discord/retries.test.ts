// One policy for trying again, held as a rule on a clock that runs fast.

import { describe, expect, it, vi } from "vitest";
import { Job } from "../../src/bot/job.ts";
import { sleepOn } from "../../src/flow/clock.ts";
import { Player } from "../stand-in/player.ts";
import { pictureOf, textOf } from "../stand-in/read.ts";
import { seededRandom } from "../support/armies.ts";
import { TestClock } from "../support/clock.ts";
import { FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { withPlan } from "../support/plans.ts";
import { startTestBot } from "../support/test-bot.ts";

const SEND = /^POST \/channels/;
const never = () => new Promise(() => {});

async function onFastClock(options = {}) {
  const clock = new TestClock();
  const bot = await startTestBot({
    clock,
    prepare: (discord) => Object.assign(discord, { now: () => clock.now() }),
    ...options,
  });
  const standing = () =>
    [...bot.discord.messages.values()].filter(({ author, isDeleted }) => author === bot.discord.bot && !isDeleted);
  return { ...bot, clock, standing, through: (action) => clock.runUntil(bot.answersTo(action)) };
}

/** Fails every request to the API and the CDN, and gives the function that ends that. */
const failing = (fault, download) => (discord) => {
  discord.faults.push({ route: /./, times: Infinity, ...fault });
  discord.cdn.faults.push(...Array(download ? 1000 : 0).fill(download));
  return () => [discord.faults.splice(0), discord.cdn.faults.splice(0)];
};
const FAULTS = Object.entries({
  "503": failing({ status: 503 }, (response) => response.writeHead(503).end()),
  "500 after the request took effect": failing({ status: 500, applied: true }),
  "closed connections": failing({ closes: true }, (response) => response.destroy()),
  "connections closed after the request took effect": failing({ closes: true, applied: true }),
  silence: failing({ status: 503, until: never }, () => {}),
  "a web page": failing({ status: 200, page: {} }),
  "429 without a wait": failing({ status: 429, page: {} }),
  "no network": (discord) => discord.refuseConnections(),
});

it.each(Array.from({ length: 24 }, (_, index) => index + 1))(
  "bad minute %i leaves each post and each deferred command one card",
  async (seed) => {
    const random = seededRandom(seed);
    const { discord, clock, standing, through } = await onFastClock();
    const [kind, begin] = FAULTS[seed % FAULTS.length];
    const [startMs, lengthMs] = [random(6000), 500 + random(59_000)];
    const channels = [discord.channel, discord.addChannel()];
    const [posts, commands] = [[], []];
    const act = async (index) => {
      await sleepOn(clock, random(index < 4 ? 6000 : 40_000));
      const player = new Player(discord, channels[random(2)]);
      if (index % 2 === 0) posts.push(player.post(WOLF_LAIR));
      else commands.push(player.run("formation", { file: WOLF_LAIR }));
    };
    const fail = async () => {
      await sleepOn(clock, startMs);
      const end = begin(discord);
      await sleepOn(clock, lengthMs);
      await end();
    };
    await through(() => Promise.all([fail(), ...[0, 1, 2, 3, 4, 5].map(act)]));

    const placeholders = commands.flatMap(({ original }) => original?.id ?? []);
    const fault = `${kind}, from ${startMs} ms for ${lengthMs} ms`;
    expect(
      standing()
        .filter((answer) => !pictureOf(answer))
        .map(textOf),
      `answers that are no card after ${fault}`,
    ).toEqual([]);
    expect(
      standing()
        .map(({ replyTo, id }) => replyTo ?? id)
        .sort(),
      fault,
    ).toEqual([...posts.map(({ id }) => id), ...placeholders].sort());
  },
);

describe("a request that keeps failing", () => {
  /** The seconds at which each try came, counted from the first. */
  async function triesOf(fault, action) {
    const { discord, player, clock, through, logs } = await onFastClock();
    const times = [];
    discord.faults.push({ times: Infinity, until: async () => times.push(clock.now()), ...fault });
    await through(() => action(player));
    return { seconds: times.map((at) => (at - times[0]) / 1000), logs };
  }

  it("is tried with growing pauses for a minute, and so is the apology", async () => {
    const { seconds } = await triesOf({ route: SEND, status: 503 }, (player) => player.post(WOLF_LAIR));
    expect(seconds.filter((at) => at < 10).length).toBeLessThanOrEqual(6);
    expect(seconds.length).toBeLessThanOrEqual(28);
    expect(seconds.at(-1)).toBeGreaterThanOrEqual(119);
  });

  it("is a first answer only within its three seconds", async () => {
    const { discord, player, clock, answersTo } = await onFastClock();
    const [start, times] = [clock.now(), []];
    discord.faults.push({
      route: /callback/,
      status: 503,
      times: Infinity,
      until: async () => times.push(clock.now() - start),
    });
    // The clock stands still but for the bot's pauses, so the times are exact.
    clock.skipPauses();
    await answersTo(() => player.run("formation", { file: WOLF_LAIR }));
    expect(times).toEqual([0, 250, 750, 1750, 2500]);
  });

  it("backs off from a 429 that names no wait, and the log names its likely cause once", async () => {
    const { seconds, logs } = await triesOf({ route: SEND, status: 429, page: {} }, (player) => player.post(WOLF_LAIR));
    expect(seconds.filter((at) => at < 10).length).toBeLessThanOrEqual(2);
    expect(logs.filter((line) => line.includes("rented host"))).toHaveLength(1);
  });

  it("is given up at a stop", async () => {
    const { discord, player, bot, logs } = await onFastClock();
    const fault = { route: SEND, status: 503, times: 100 };
    discord.faults.push(fault);
    player.post(WOLF_LAIR);
    await vi.waitFor(() => expect(fault.times).toBe(99), 10_000);
    await bot().stop();
    expect(logs.join()).not.toContain("Stopping before every reply was finished");
  });
});

it("a wait of 13 hours at the start is named once, and sat out without a request", async () => {
  const [clock, logs] = [new TestClock(), []];
  const block = { route: /./, status: 429, page: { "retry-after": "46800" }, times: 2 };
  const starting = startTestBot({ clock, logs, prepare: ({ faults }) => faults.push(block) });
  await vi.waitFor(() => expect(logs.join()).toContain("Cannot reach Discord"), 10_000);
  expect(clock.nextAt - clock.now()).toBe(46_800_000);
  expect(block.times).toBe(1);
  block.times = 0;
  clock.advance(46_800_000);
  await starting;
  expect(logs.filter((line) => /wait 13 hours.*rented host/.test(line))).toHaveLength(1);
});

it("a blocked address is not asked again by other posts until the block ends", async () => {
  const { discord, player, clock, answersTo, answerTo } = await onFastClock();
  const block = { route: /./, status: 429, page: { "retry-after": "3600" }, times: 100 };
  discord.faults.push(block);
  for (const _ of [1, 2, 3]) await answersTo(() => player.post(WOLF_LAIR));
  expect(block.times).toBe(99);
  block.times = 0;
  clock.advance(3_600_000);
  expect(pictureOf(await answerTo(() => player.post(WOLF_LAIR)))).toBeDefined();
});

it("16 posts at once on a line of 600 kbit/s all get their card, each uploaded once", async () => {
  const { discord, clock, standing, through } = await onFastClock();
  const under = new Set();
  let uploads = 0;
  discord.line = async (bytes, response) => {
    under.add(response);
    uploads++;
    for (let left = bytes; left > 0; left -= 75_000 / 4 / under.size) await sleepOn(clock, 250);
    under.delete(response);
  };
  const players = Array.from({ length: 16 }, () => new Player(discord, discord.addChannel()));
  const drawn = vi.spyOn(Job.prototype, "card");
  // The clock waits for the drawing, so that the uploads really come at once.
  for (const player of players) player.post(FULL_ARMY);
  await vi.waitFor(() => expect(drawn).toHaveResolvedTimes(16), 30_000);
  expect(under.size).toBeLessThanOrEqual(3);
  await through(() => {});
  expect(standing().filter(pictureOf)).toHaveLength(16);
  expect(uploads).toBe(16);
});

describe("a repeated nonce whose message was deleted meanwhile", () => {
  /** The first try goes through and fails, and a moderator deletes its message before the second. */
  const deletedBetweenTries = (discord) =>
    discord.faults.push(
      { route: SEND, status: 500, applied: true },
      { route: SEND, until: async () => discord.delete([...discord.messages.values()].at(-1)) },
    );

  it("counts as a card delivered, and the post's other card still comes", async () => {
    const { discord, player, through, standing } = await onFastClock();
    deletedBetweenTries(discord);
    await through(() => player.post(WOLF_LAIR, FULL_ARMY));
    expect(standing()).toMatchObject([{ embeds: [{ title: "Full Army" }] }]);
  });

  it("counts as a ping delivered", async () => {
    const { discord, clock, member, add, plan, pingsAt, notices } = await withPlan();
    await add(member, { march: "1h" });
    deletedBetweenTries(discord);
    await clock.runUntil(pingsAt("20:58:10"), 50);
    await pingsAt("21:00:30");
    expect(plan().waves).toMatchObject([{ ping: "sent" }]);
    expect(notices()).toEqual([]);
  });
});

it("a follow-up is sent again only if it surely took no effect", async () => {
  const { discord, player, through, settled } = await onFastClock();
  const post = await settled(player.post(WOLF_LAIR, FULL_ARMY));
  const cardsAfter = async (fault) => {
    discord.faults.push({ route: /^POST \/webhooks/, ...fault });
    return (await through(() => player.useMenu("Show formation", post))).filter(pictureOf).length;
  };
  expect(await cardsAfter({ status: 429 })).toBe(2);
  expect(await cardsAfter({ status: 500, applied: true })).toBe(2);
});
