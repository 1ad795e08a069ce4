import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { Job } from "../../src/bot/job.ts";
import { encodeFormation } from "../../src/cas/attack.ts";
import { startFailure } from "../../src/discord/until-reachable.ts";
import * as clocks from "../../src/flow/clock.ts";
import { Unreachable } from "../../src/flow/retries.ts";
import { HostError } from "../../src/host/host-error.ts";
import { Player } from "../stand-in/player.ts";
import { packedArmy } from "../support/armies.ts";
import { TestClock } from "../support/clock.ts";
import { withDns } from "../support/dns.ts";
import { WOLF_LAIR } from "../support/fixtures.ts";
import { withPlan } from "../support/plans.ts";
import { startTestBot } from "../support/test-bot.ts";

const LONG_WAIT = { timeout: 30_000 };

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
  await vi.waitFor(() => expect(drawn).toHaveResolvedTimes(1), LONG_WAIT);

  // The event loop now looks idle, so only the real card holds the warm-up back.
  readings.mockClear().mockReturnValue({ utilization: 0 });
  await vi.waitFor(() => expect(readings.mock.calls.length > 20 || drawn.mock.calls.length > 1).toBe(true), LONG_WAIT);
  expect(drawn).toHaveBeenCalledTimes(1);
  hold.abort();
  await bot().warm;
  expect(drawn).toHaveResolvedTimes(21);
  readings.mockRestore();
});

it("with no ping to come, a bot draws nothing and wakes once a minute", async () => {
  const { bot, clock, answersTo, member, add, press } = await withPlan(undefined, { warmsUp: true });
  await press(member, await add(member, { march: "1h" }), "Do not ping me");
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
  /** Starts a bot through a mishap. Each pause of the bot's is skipped, and the mishap ends after `failures` of them. */
  async function startThrough(begin, failures) {
    const [clock, logs, pauses] = [new TestClock(), [], []];
    let end = () => {};
    vi.spyOn(clocks, "sleepOn").mockImplementation(async (on, ms, signal) => {
      signal?.throwIfAborted();
      if (on === clock && pauses.push(ms) === failures) end();
    });
    const bot = await startTestBot({
      clock,
      logs,
      prepare: (discord) => {
        end = begin(discord, clock);
      },
    });
    return { ...bot, pauses, warnings: logs.filter((line) => JSON.parse(line).level >= 40) };
  }

  it.each([
    [
      "REST that answers 503",
      ({ faults }) => {
        faults.push({ route: /./, status: 503, times: Infinity });
        return () => faults.pop();
      },
      [2000, 4000, 8000, 16_000, 32_000, 60_000, 60_000],
    ],
    [
      "a web page in place of JSON",
      ({ faults }) => {
        faults.push({ route: /./, status: 200, page: {}, times: Infinity });
        return () => faults.pop();
      },
      [2000, 4000],
    ],
    [
      "a gateway that refuses connections",
      ({ gateway }) => {
        gateway.isRefusing = true;
        return () => Object.assign(gateway, { isRefusing: false });
      },
      [2000, 4000],
    ],
    [
      "a gateway without DNS",
      (discord) => {
        const dns = Object.assign(withDns(discord), { isDown: true });
        return () => Object.assign(dns, { isDown: false });
      },
      [2000, 4000],
    ],
    [
      "a silent gateway",
      ({ gateway }, clock) => {
        // The gateway awaits this when a connection opens, which is the moment to let the login time out.
        // biome-ignore lint/suspicious/noThenProperty: it stands in for a promise that never settles
        gateway.outage = { then: () => clock.advance(40_000) };
        return () => Object.assign(gateway, { outage: undefined });
      },
      [2000],
    ],
  ])("%s is waited out, and said once", async (_, begin, expectedPauses) => {
    const { discord, player, answerTo, pauses, warnings } = await startThrough(begin, expectedPauses.length);
    expect(pauses).toEqual(expectedPauses);
    expect(warnings).toEqual([expect.stringContaining("Cannot reach Discord")]);
    // discord.js would try again half a second after a failure, and a client that was given up must not.
    await sleep(800);
    expect(discord.gateway.logins).toBe(1);
    await answerTo(() => player.post(WOLF_LAIR));
  });

  it.each([
    ["interactions_endpoint_url", "https://example.test/hook", "Interactions Endpoint URL"],
    ["bot_require_code_grant", true, "Requires OAuth2 Code Grant"],
  ])("%s is named if it is set", async (field, value, name) => {
    const { discord, logs, restart } = await startTestBot();
    expect(logs.join()).not.toContain(name);
    discord.portal[field] = value;
    await restart();
    expect(logs.join()).toContain(name);
  });

  it("an antivirus's certificate is no outage, and gets its cure", () => {
    const failure = startFailure(
      new Unreachable("", {
        cause: Object.assign(new Error("unable to verify the first certificate"), {
          code: "UNABLE_TO_VERIFY_LEAF_SIGNATURE",
        }),
      }),
    );
    expect(failure).toBeInstanceOf(HostError);
    expect(failure.message).toMatch(/antivirus.*NODE_EXTRA_CA_CERTS/);
  });

  it.each([
    ["Invalid Form Body: integration_types", true],
    ["Max number of daily application command creates has been reached", false],
  ])("a registration that is refused with “%s” points to Guild Install: %s", async (message, isAdvised) => {
    const prepare = ({ faults }) => faults.push({ route: /^PUT/, status: 400, code: 50035, message });
    const failure = await startTestBot({ prepare }).catch((error) => error);
    expect(failure.message).toContain(message);
    expect(failure.message.includes("Guild Install")).toBe(isAdvised);
  });

  it("a first registration that meets a 503 is tried again", async () => {
    const { discord } = await startTestBot({ prepare: ({ faults }) => faults.push({ route: /^PUT/, status: 503 }) });
    expect(discord.commands).toHaveLength(6);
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
        await vi.waitFor(() => expect(timer).toHaveBeenCalledWith(216_000, expect.anything()), LONG_WAIT);
        loginsBefore = standIn.gateway.logins;
        clock.advance(216_000);
      },
    });
    expect({ loginsBefore, loginsAfter: discord.gateway.logins }).toEqual({ loginsBefore: 0, loginsAfter: 1 });
  });
});
