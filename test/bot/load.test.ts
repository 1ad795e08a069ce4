import { once } from "node:events";
import { describe, expect, it, vi } from "vitest";
import { FairQueue } from "../../src/flow/fair-queue.ts";
import { Player } from "../stand-in/player.ts";
import { pictureOf } from "../stand-in/read.ts";
import { packedArmy } from "../support/armies.ts";
import { attackFile, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

const LONG_WAIT = { timeout: 30_000 };

describe("under load", () => {
  it("a burst is all drawn, and a command that comes after it goes ahead", async () => {
    const { discord, player, answersTo } = await startTestBot();
    const channels = Array.from({ length: 10 }, () => discord.addChannel());
    const files = Array.from({ length: 60 }, (_, seed) => attackFile(`Army ${seed}`, ...packedArmy(seed)));
    const answers = await answersTo(async () => {
      for (const [at, file] of files.entries()) new Player(discord, channels[at % 10], player.user).post(file);
      await once(discord, "answer");
      player.run("formation", { file: WOLF_LAIR });
    });
    expect(new Set(answers.filter(pictureOf).map(({ embeds }) => embeds[0].title)).size).toBe(61);
    expect(answers.findIndex(({ embeds }) => embeds[0].title === "Wolf Lair")).toBeLessThan(40);
  });

  it("a member who floods is slowed and told once, delays nobody else, and is answered before a stop", async () => {
    const { discord, player, bot } = await startTestBot({
      limits: { flood: { burst: 2, intervalMs: 600_000, longestWaitMs: 1_900_000 } },
    });
    const answers = [];
    discord.on("answer", (answer) => answers.push(answer));
    for (let count = 0; count < 8; count++) player.post(WOLF_LAIR);
    const other = new Player(discord).post(WOLF_LAIR);

    await vi.waitFor(() => expect(answers).toHaveLength(4), LONG_WAIT);
    expect(answers.filter(({ replyTo }) => replyTo === other.id).map(pictureOf)).toEqual([expect.anything()]);
    await bot().stop();
    expect(answers.filter(pictureOf)).toHaveLength(1 + 2 + 3);
    expect(answers.filter(({ content }) => content.includes("more slowly"))).toHaveLength(1);
  });

  it("another member's card does not wait behind a burst in the channel's send queue", async () => {
    const { discord, player, answersTo } = await startTestBot();
    const other = new Player(discord);
    const drawn = vi.spyOn(FairQueue.prototype, "run");
    const hasDrawn = (count) => vi.waitFor(() => expect(drawn).toHaveResolvedTimes(count), LONG_WAIT);
    discord.faults.push({ route: /^POST/, until: () => hasDrawn(9) });
    const answers = await answersTo(async () => {
      for (let count = 0; count < 8; count++) player.post(WOLF_LAIR);
      await hasDrawn(8);
      other.post({ ...WOLF_LAIR, name: "Other.cas" });
    });
    expect(answers.findIndex(({ embeds }) => embeds[0].title === "Other")).toBe(1);
  });

  it("past the bound a channel is told once that the bot is busy, and so is each command", async () => {
    const { discord, answersTo } = await startTestBot({ limits: { postedFiles: 2, interactions: 2 } });
    const held = [];
    discord.cdn.faults.push(...Array(4).fill((response, bytes) => held.push(() => response.end(bytes))));
    const answers = await answersTo(async () => {
      for (let count = 0; count < 5; count++) new Player(discord).post(WOLF_LAIR);
      for (let count = 0; count < 4; count++) new Player(discord).run("formation", { file: WOLF_LAIR });
      await vi.waitFor(() => expect(held).toHaveLength(4), LONG_WAIT);
      for (const release of held) release();
    });
    expect(answers.filter(pictureOf)).toHaveLength(4);
    expect(answers.filter(({ content }) => content.includes("too busy"))).toHaveLength(1 + 2);
  });
});
