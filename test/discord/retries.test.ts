// One policy for trying again, held as a rule on a clock that runs fast.

import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { setupClient } from "../../src/discord/application.ts";
import { Transport } from "../../src/discord/transport.ts";
import { sleepOn } from "../../src/flow/clock.ts";
import { Unreachable } from "../../src/flow/retries.ts";
import { Player } from "../stand-in/player.ts";
import { Timeout } from "../stand-in/rate-limit.ts";
import { pictureOf, textOf } from "../stand-in/read.ts";
import { seededRandom } from "../support/armies.ts";
import { TestClock } from "../support/clock.ts";
import { networkError } from "../support/dns.ts";
import { never, onFastClock, soon } from "../support/fast-clock.ts";
import { FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { withPlan } from "../support/plans.ts";
import { startStandIn } from "../support/test-bot.ts";

const SEND = /^POST \/channels/;

/** Fails every request to the API and the CDN, and gives the function that ends that. */
const failing =
  (fault, download) =>
  ({ discord }) => {
    discord.faults.push({ route: /./, times: Infinity, ...fault });
    discord.cdn.faults.push(...Array(download ? 1000 : 0).fill(download));
    return () => [discord.faults.splice(0), discord.cdn.faults.splice(0)];
  };
/** Every request needs a new connection, which first meets `trouble`. */
const opening =
  (trouble) =>
  ({ discord, network, clock }) => {
    network.opening = () => trouble(clock);
    discord.closeIdleConnections();
    return () => Object.assign(network, { opening: async () => {} });
  };
const limiting =
  (scopeIn) =>
  ({ discord }, lengthMs) => {
    discord.rateLimit = new Timeout(scopeIn(discord), lengthMs, discord.now);
    return () => {};
  };
const firstChannel = (discord) => new RegExp(`/channels/${discord.channel.id}/`);
const FAULTS = Object.entries({
  "503": failing({ status: 503 }, (response) => response.writeHead(503).end()),
  "500 after the request took effect": failing({ status: 500, applied: true }),
  "closed connections": failing({ closes: true }, (response) => response.destroy()),
  "connections closed after the request took effect": failing({ closes: true, applied: true }),
  silence: failing({ status: 503, until: never }, () => {}),
  "a web page": failing({ status: 200, page: {} }),
  "429 without a wait": failing({ status: 429, page: {} }),
  "no network": ({ discord }) => discord.refuseConnections(),
  "connections that take 5 s to open": opening((clock) => sleepOn(clock, 5000)),
  "connections cut before their request": opening(() => Promise.reject(networkError("ECONNRESET"))),
  "the global limit": limiting(() => "global"),
  "a 429 in one channel": limiting(firstChannel),
  "silence in one channel": (bot) => failing({ route: firstChannel(bot.discord), status: 503, until: never })(bot),
});

it.each(Array.from({ length: 2 * FAULTS.length }, (_, index) => index + 1))(
  "bad minute %i leaves each post and each deferred command one card",
  async (seed) => {
    const random = seededRandom(seed);
    const bot = await onFastClock();
    const { discord, clock, standing, through } = bot;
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
      const end = begin(bot, lengthMs);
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

it.each([600, 128])("16 posts at once on a line of %i kbit/s all get their card", async (kbits) => {
  const { discord, clock, cards, through, apart } = await onFastClock();
  const under = new Set();
  let uploads = 0;
  discord.line = async (bytes, response) => {
    under.add(response);
    uploads++;
    for (let left = bytes; left > 0 && !response.closed; left -= (kbits * 125) / 4 / under.size)
      await sleepOn(clock, 250);
    under.delete(response);
    if (response.closed) await never();
  };
  for (const player of apart(16)) player.post(FULL_ARMY);
  await soon(() => expect(uploads).toBe(16));
  await through(() => {});
  expect(cards()).toHaveLength(16);
  expect(uploads, "uploads begun").toBeLessThanOrEqual(kbits === 600 ? 16 : 32);
});

it("a message of five megabytes that hangs is sent again while its nonce lives", async () => {
  const [discord, clock, tries] = [await startStandIn(), new TestClock(), []];
  const noteTry = () => tries.push(clock.now());
  discord.faults.push({ route: SEND, until: () => noteTry() && never() }, { route: SEND, until: noteTry });
  const client = setupClient(discord.token, new Transport({ apiUrl: discord.settings.DISCORD_API_URL, clock }), {});
  const sending = client.post(`/channels/${discord.channel.id}/messages`, {
    body: { nonce: "1", enforce_nonce: true, attachments: [{ id: 0 }] },
    files: [{ name: "library.zip", data: Buffer.alloc(5_000_000) }],
  });
  await soon(() => expect(tries).toHaveLength(1));
  await clock.runUntil(sending);
  expect(discord.messages.size).toBe(1);
  expect(tries[1] - tries[0]).toBeLessThan(120_000);
});

it("a post that may have arrived is not repeated after a wait that outlasts its nonce", async () => {
  const { discord, player, through, cards } = await onFastClock();
  const thenLimit = async () => {
    discord.rateLimit = new Timeout(SEND, 120_000, discord.now);
  };
  discord.faults.push({ route: SEND, status: 500, applied: true, until: thenLimit });
  await through(() => player.post(WOLF_LAIR));
  expect(cards()).toHaveLength(1);
});

it("connections that take 5 seconds to open lose no card", async () => {
  const { discord, player, clock, network, through, cards } = await onFastClock();
  network.opening = () => sleepOn(clock, 5000);
  discord.closeIdleConnections();
  await through(() => player.post(WOLF_LAIR));
  expect(cards()).toHaveLength(1);
});

it("a form that needs its card's file does not wait for a connection past its two seconds", async () => {
  const { discord, player, clock, network, answerTo } = await onFastClock();
  const card = await answerTo(() => player.run("formation", { file: WOLF_LAIR, private: true }));
  const opening = vi.fn().mockImplementationOnce(never);
  const answer = await answerTo(async () => {
    network.opening = opening;
    discord.closeIdleConnections();
    await sleep(50);
    player.press(card, "Fit");
    await soon(() => expect(opening).toHaveBeenCalled());
    clock.advance(2000);
  });
  expect(textOf(answer)).toContain("took too long");
});

it("a request without a nonce is repeated after a TLS handshake that was cut", async () => {
  const server = createServer((socket) => socket.once("data", () => socket.resetAndDestroy()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const onHandshake = vi.fn();
  server.on("connection", onHandshake);
  const clock = new TestClock();
  clock.skipPauses();
  const transport = new Transport({ apiUrl: `https://127.0.0.1:${server.address().port}`, clock });
  await expect(setupClient("token", transport, {}).post("/webhooks/1/a", { body: {} })).rejects.toThrow(Unreachable);
  expect(onHandshake).toHaveBeenCalledTimes(13);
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
  const { discord, player, network, through, settled } = await onFastClock();
  const post = await settled(player.post(WOLF_LAIR, FULL_ARMY));
  const cardsAfter = async (fault) => {
    discord.faults.push({ route: /^POST \/webhooks/, ...fault });
    return (await through(() => player.useMenu("Show formation", post))).filter(pictureOf).length;
  };
  expect(await cardsAfter({ status: 429 })).toBe(2);
  expect(await cardsAfter({ status: 500, applied: true })).toBe(2);
  const cutNextConnection = async () => {
    network.opening = vi.fn().mockRejectedValueOnce(networkError("ECONNRESET"));
  };
  expect(await cardsAfter({ route: /^PATCH/, until: cutNextConnection })).toBe(2);
  expect(network.failures).toBe(1);
});
