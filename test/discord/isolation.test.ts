// The clock stands still in these tests, so a card that comes has waited for no timer.

import { describe, expect, it, vi } from "vitest";
import { Player } from "../stand-in/player.ts";
import { Timeout } from "../stand-in/rate-limit.ts";
import { never, onFastClock, soon } from "../support/fast-clock.ts";
import { FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { zipOf } from "../support/heavy.ts";

const ZIP = {
  name: "armies.zip",
  bytes: zipOf([WOLF_LAIR, FULL_ARMY].map(({ name, bytes }) => [name, bytes])),
};

/** Each gives how many requests have met it so far. */
const TROUBLES = {
  "uploads that hang": (discord, route, count) => {
    const until = vi.fn(never);
    discord.faults.push({ route, until, times: count });
    return () => until.mock.calls.length;
  },
  "uploads that wait out a 429": (discord, route) => {
    discord.rateLimit = new Timeout(route, 30_000, discord.now);
    return () => discord.rateLimit.refused;
  },
};

describe.each(Object.entries(TROUBLES))("%s in eight channels", (_, begin) => {
  async function troubled(file) {
    const bot = await onFastClock();
    const { discord } = bot;
    const players = bot.apart(8);
    const met = begin(discord, new RegExp(players.map(({ channel }) => channel.id).join("|")), players.length);
    for (const [at, player] of players.entries()) {
      player.post(file);
      await soon(() => expect(met()).toBe(at + 1));
      // A zip keeps its slot for the first second of its answer.
      if (file === ZIP) bot.clock.advance(1000);
    }
    return { ...bot, players, healthy: new Player(discord, discord.addChannel({ server: discord.addServer() })) };
  }

  it("hold up neither a post nor a command in another server, and lose no card", async () => {
    const { healthy, cards, through } = await troubled(WOLF_LAIR);
    healthy.post(WOLF_LAIR);
    healthy.run("formation", { file: WOLF_LAIR });
    await soon(() => expect(cards()).toHaveLength(2));
    await through(() => {});
    expect(cards()).toHaveLength(10);
  });

  it("hold up no other zip", async () => {
    const { healthy, standing, through } = await troubled(ZIP);
    healthy.post(ZIP);
    await soon(() => expect(standing().filter(({ channel }) => channel === healthy.channel)).not.toEqual([]));
    await through(() => {});
  });

  it("hold up no zip that the same member posts in another channel", async () => {
    const { discord, players, standing, through } = await troubled(ZIP);
    const elsewhere = new Player(discord, discord.addChannel(), players[0].user);
    elsewhere.post(ZIP);
    await soon(() => expect(standing().filter(({ channel }) => channel === elsewhere.channel)).not.toEqual([]));
    await through(() => {});
  });

  it("cost a card in another server none of its tries", async () => {
    const { discord, healthy, cards, through } = await troubled(FULL_ARMY);
    const [route, until] = [new RegExp(healthy.channel.id), vi.fn(never)];
    discord.faults.push({ route, until }, { route, status: 503, times: 2 });
    healthy.post(FULL_ARMY);
    await soon(() => expect(until).toHaveBeenCalled());
    await through(() => {});
    expect(cards().filter(({ channel }) => channel === healthy.channel)).toHaveLength(1);
  });
});
