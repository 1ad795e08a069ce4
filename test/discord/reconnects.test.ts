import { EventEmitter } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { GatewayCloseCodes } from "discord.js";
import { describe, expect, it, vi } from "vitest";
import { LoginBudget } from "../../src/discord/login-budget.ts";
import { pacedReconnects } from "../../src/discord/reconnects.ts";
import * as clocks from "../../src/flow/clock.ts";
import { TestClock } from "../support/clock.ts";
import { startTestBot } from "../support/test-bot.ts";

const LONG_WAIT = { timeout: 30_000 };
const DAY_MS = 86_400_000;

it("a gateway that drops each session is not logged in to again before the budget allows", async () => {
  const [clock, logs] = [new TestClock(), []];
  const { discord } = await startTestBot({
    clock,
    logs,
    prepare: (standIn) => Object.assign(standIn, { loginsLeft: 951 }),
  });
  discord.gateway.drop(GatewayCloseCodes.InvalidSeq);
  await vi.waitFor(() => expect(logs.join()).toContain("has logged in often today, so it waits 182 s"), LONG_WAIT);
  expect(discord.gateway.logins).toBe(1);
  clock.advance(182_000);
  await vi.waitFor(() => expect(discord.gateway.logins).toBe(2), LONG_WAIT);
});

it("a reset_after of 0 means a day", async () => {
  const waitWith = (reset_after) => {
    const clock = new TestClock(0);
    const gateway = { shards: 1, session_start_limit: { total: 1000, remaining: 100, reset_after } };
    new LoginBudget(gateway, clock, { warn() {} }).awaitTurn();
    return clock.nextAt;
  };
  expect(waitWith(0)).toBeLessThan(DAY_MS);
  expect(waitWith(0)).toBe(waitWith(DAY_MS));
});

it.each([1, 3])("logins of %i shards, made as often as allowed, never use up a day's", async (shards) => {
  const clock = new TestClock(0);
  clock.skipPauses();
  const gateway = (remaining) => ({
    shards,
    session_start_limit: { total: 1000, remaining, reset_after: DAY_MS - clock.now() },
  });
  const running = new LoginBudget(gateway(1000), clock, { warn() {} });
  const budgets = {
    "a running bot": () => running,
    "a crash loop": (used) => new LoginBudget(gateway(1000 - used), clock, { warn() {} }),
  };
  for (const [name, budgetAfter] of Object.entries(budgets)) {
    let used = 0;
    for (clock.set(0); used < 2000; used += shards) {
      const budget = budgetAfter(used);
      await budget.awaitTurn();
      clock.advance(100);
      if (clock.now() >= DAY_MS) break;
      for (let shard = 0; shard < shards; shard++) budget.noteLogin();
    }
    expect(used, name).toBeLessThanOrEqual(1000);
  }
});

describe("the pauses between attempts to connect", () => {
  /** discord.js's manager as far as the pacing knows it: its events, and the question for a shard's session. */
  function paced() {
    const manager = Object.assign(new EventEmitter(), { options: { retrieveSessionInfo: () => ({}) } });
    const pauses = [];
    vi.spyOn(clocks, "sleepOn").mockImplementation(async (_, ms) => void pauses.push(ms));
    pacedReconnects({}, new AbortController().signal)(manager);
    return { manager, pauses, attempt: () => manager.options.retrieveSessionInfo(0) };
  }

  it.each(["ready", "resumed"])("double up to 15 s, and start afresh once the shard is %s", async (event) => {
    const { manager, pauses, attempt } = paced();
    for (let count = 0; count < 9; count++) await attempt();
    manager.emit(event, { shardId: 0 });
    await attempt();
    expect(pauses).toEqual([0, 250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000, 0]);
  });

  it("let only one of two attempts that start together go on", async () => {
    const { attempt } = paced();
    const wentOn = vi.fn();
    for (const _ of [1, 2]) attempt().then(wentOn);
    await nextTurn();
    expect(wentOn).toHaveBeenCalledOnce();
  });
});
