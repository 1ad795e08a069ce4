import { once } from "node:events";
import { describe, expect, it, vi } from "vitest";
import { Job } from "../../src/bot/job.ts";
import { encodeFormation } from "../../src/cas/attack.ts";
import { loginPauseMs } from "../../src/discord/registration.ts";
import { Player } from "../stand-in/player.ts";
import { packedArmy } from "../support/armies.ts";
import { TestClock } from "../support/clock.ts";
import { withPlan } from "../support/plans.ts";
import { startTestBot } from "../support/test-bot.ts";

const PATIENT = { timeout: 30_000 };

it("the warm-up draws cards, and sends and fetches nothing", async () => {
  const drawn = vi.spyOn(Job.prototype, "card");
  const { bot, discord, logs } = await startTestBot({ warmsUp: true });
  await bot().warm;
  expect(drawn).toHaveResolvedTimes(20);
  expect(discord.messages.size).toBe(0);
  expect(discord.cdn.downloads).toBe(0);
  expect(logs.join()).not.toContain("warm-up");
});

it("the warm-up waits while a real card is under way", async () => {
  const hold = new AbortController();
  const readings = vi.spyOn(performance, "eventLoopUtilization").mockReturnValue({ utilization: 1 });
  const drawn = vi.spyOn(Job.prototype, "card").mockClear();
  const { bot, discord } = await startTestBot({ warmsUp: true });
  discord.faults.push({ route: /POST .*messages/, until: () => once(hold.signal, "abort") });
  new Player(discord).post({ name: "AttackSetup_Army.cas", bytes: encodeFormation(packedArmy(1)) });
  await vi.waitFor(() => expect(drawn).toHaveResolvedTimes(1), PATIENT);

  // The event loop now looks idle, so only the real card holds the warm-up back.
  readings.mockClear().mockReturnValue({ utilization: 0 });
  await vi.waitFor(() => expect(readings.mock.calls.length > 20 || drawn.mock.calls.length > 1).toBe(true), PATIENT);
  expect(drawn).toHaveBeenCalledTimes(1);
  hold.abort();
  await bot().warm;
  expect(drawn).toHaveResolvedTimes(21);
  readings.mockRestore();
});

it("with no ping to come, a bot draws nothing and wakes once a minute", async () => {
  const { bot, clock, answersTo, paste } = await withPlan(undefined, { warmsUp: true });
  await paste("Fox 1h");
  await bot().warm;
  const drawn = vi.spyOn(Job.prototype, "illustrated").mockClear();
  const timers = vi.spyOn(clock, "after");
  await answersTo(() => {
    for (let second = 0; second < 600; second++) clock.advance(1000);
  });
  expect(timers.mock.calls.map(([ms]) => ms)).toEqual(Array(10).fill(60_000));
  expect(drawn).not.toHaveBeenCalled();
  await bot().stop();
  expect(clock.pending).toBe(0);
});

describe("at the start", () => {
  it("a gateway that refuses connections ends it with the reason, within a minute", async () => {
    const clock = new TestClock();
    const outcome = startTestBot({
      clock,
      async prepare({ gateway }) {
        gateway.isRefusing = true;
        await vi.waitFor(() => expect(gateway.refused).toBeGreaterThan(1), PATIENT);
        clock.advance(59_000);
      },
    });
    await expect(outcome).rejects.toThrow(/Cannot connect to Discord's gateway: .*refused or cut every connection/);
  });

  it("a refused first registration ends it, and a later one is logged", async () => {
    const refuse = ({ faults }) => faults.push({ route: /^PUT/, status: 400, code: 50035 });
    await expect(startTestBot({ prepare: refuse })).rejects.toThrow("did not register the commands");

    const { discord, restart, logs } = await startTestBot();
    refuse(discord);
    await restart();
    expect(logs.join()).toContain("those from the last start stay in place");
  });

  it("the bot waits before it logs in if it has done so often today", async () => {
    const clock = new TestClock();
    const timer = vi.spyOn(clock, "after");
    let loginsBefore = -1;
    const { discord } = await startTestBot({
      clock,
      async prepare(standIn) {
        standIn.loginsLeft = 800;
        await vi.waitFor(() => expect(timer).toHaveBeenCalledWith(216_000, expect.anything()), PATIENT);
        loginsBefore = standIn.gateway.logins;
        clock.advance(216_000);
      },
    });
    expect([loginsBefore, discord.gateway.logins]).toEqual([0, 1]);
  });

  it.each([1, 3])("a crash loop with %i shards never uses up a day's logins", (shards) => {
    const logins = { total: 1000, remaining: 1000, reset_after: 86_400_000 };
    for (;;) {
      logins.reset_after -= 100 + loginPauseMs({ shards, session_start_limit: logins });
      if (logins.reset_after <= 0) break;
      logins.remaining -= shards;
    }
    expect(logins.remaining).toBeGreaterThan(0);
  });
});
