import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { temporaryFolder } from "../support/fixtures.ts";
import { atTime, withPlan } from "../support/plans.ts";
import { runSql } from "../support/storage.ts";

/** The member launches at 21:00:10. */
async function withWave(setup = {}) {
  const bot = await withPlan(undefined, setup);
  return { ...bot, panel: await bot.add(bot.member, { march: "1h", name: "<@1>" }) };
}

describe("a ping", () => {
  it("comes once, two minutes before the launch, for its sender and nobody else", async () => {
    const { discord, member, organise, pingsAt, restart } = await withWave();
    await organise("Paste waves", { rows: `<@${member.user.id}>\t1:00:05` });
    expect(await pingsAt("20:58:09")).toEqual([]);
    expect(await pingsAt("20:58:10")).toMatchObject([
      {
        channel: discord.channel,
        pinged: [member.user.id],
        mayPing: false,
        content: expect.stringMatching(/Keep · \\<\\@1>.*`21:00:10`/),
      },
    ]);
    discord.nonces.clear();
    await restart();
    expect([await pingsAt("20:59:30"), await pingsAt("21:00:11"), await pingsAt("21:05:00")]).toEqual([[], [], []]);
  });

  it.each([
    ["21:00:09", 1],
    ["21:00:10", 0],
  ])("that was missed while the bot was down comes at %s: %i", async (time, count) => {
    const { bot, clock, restart, answersTo } = await withWave();
    await bot().stop();
    clock.set(atTime(time));
    expect((await answersTo(restart)).filter(({ pinged }) => pinged?.length)).toHaveLength(count);
  });

  it("is not sent twice if the bot went down between sending it and noting that", async () => {
    const dataDirectory = temporaryFolder();
    const { pingsAt, restart, answersTo } = await withWave({ dataDirectory });
    expect(await pingsAt("20:58:10")).toHaveLength(1);
    runSql(join(dataDirectory, "library.sqlite"), "DELETE FROM pings");
    expect(await answersTo(restart)).toEqual([]);
  });

  it("is tried again after a failure, but never past the launch", async () => {
    const { discord, clock, pingsAt } = await withWave();
    discord.faults.push({ route: /^POST \/channels/, status: 503, times: 4 });
    expect(await pingsAt("20:58:10")).toEqual([]);
    discord.faults.push({ route: /^POST \/channels/, status: 429, until: async () => clock.set(atTime("21:00:10")) });
    expect([await pingsAt("20:58:25"), await pingsAt("21:01:00")]).toEqual([[], []]);
    expect(discord.faults.map(({ times }) => times)).toEqual([0, 0]);
  });

  it("follows a change made before it", async () => {
    const { organise, pingsAt } = await withWave();
    await organise("Landing time", { land: "23:00" });
    expect([await pingsAt("20:59:00"), await pingsAt("21:58:00")]).toMatchObject([
      [],
      [{ content: expect.stringContaining("`22:00:00`") }],
    ]);
  });

  it("is corrected after a small change, and replaced after a large one", async () => {
    const { discord, organise, pingsAt } = await withWave();
    const pings = () => [...discord.messages.values()].filter(({ pinged, isDeleted }) => pinged?.length && !isDeleted);
    const [ping] = await pingsAt("20:58:10");
    await organise("Landing time", { land: "22:00:20" });
    await pingsAt("20:58:30");
    expect([pings(), ping.content]).toEqual([[ping], expect.stringContaining("`21:00:20`")]);
    await organise("Landing time", { land: "23:00" });
    expect(pings()).toEqual([]);
    await organise("Landing time", { land: "22:00:10" });
    expect(pings()).toMatchObject([{ content: expect.stringContaining("`21:00:10`") }]);
  });

  it.each(["Do not ping me", "Withdraw"])("does not come after %j", async (label) => {
    const { member, panel, settled, pingsAt } = await withWave();
    await settled(member.press(panel, label));
    expect(await pingsAt("20:59:00")).toEqual([]);
  });
});
