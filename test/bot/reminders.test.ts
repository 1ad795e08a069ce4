import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openDatabase } from "../../src/storage/sqlite.ts";
import { temporaryFolder } from "../support/fixtures.ts";
import { atTime } from "../support/plan-model.ts";
import { withPlan } from "../support/plans.ts";
import { runSql } from "../support/storage.ts";

/** The member launches at 21:00:10. */
async function withWave(setup = {}) {
  const bot = await withPlan(undefined, setup);
  return { ...bot, panel: await bot.add(bot.member, { march: "1h", name: "<@1>" }) };
}

describe("a ping", () => {
  it("comes once, two minutes before the launch, for its sender and nobody else", async () => {
    const { discord, member, paste, pingsAt, restart } = await withWave();
    await paste("Fox\t1:00:05");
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
    const { player, organise, press, pings, pingsAt, notices } = await withWave();
    const moveTo = async (land) => press(player, await organise("Landing time", { land }), "Change it anyway");
    const [ping] = await pingsAt("20:58:10");
    await moveTo("22:00:20");
    await pingsAt("20:58:30");
    expect([pings(), ping.content, notices()]).toEqual([[ping], expect.stringContaining("`21:00:20`"), []]);
    await moveTo("23:00");
    expect(pings()).toEqual([]);
    await organise("Landing time", { land: "22:00:10" });
    expect(pings()).toMatchObject([{ content: expect.stringContaining("`21:00:10`") }]);
  });

  it("names the speed card that is still to be played", async () => {
    const { player, add, pingsAt } = await withWave();
    await add(player, { march: "6h", speed: 3 });
    expect((await pingsAt("19:59:00"))[0].content).toContain("Play your ×3 speed card");
    expect((await pingsAt("20:59:00"))[0].content).not.toContain("speed card");
  });

  it("comes within three seconds of a failure, but a refusal is not asked again so soon", async () => {
    const { discord, pingsAt } = await withWave();
    discord.faults.push(
      { route: /^POST \/channels/, status: 503, times: 4 },
      { route: /^POST \/channels/, status: 403, code: 50013 },
    );
    expect([await pingsAt("20:58:10"), await pingsAt("20:58:13"), discord.faults[1].times]).toEqual([[], [], 0]);
    expect([(await pingsAt("20:58:20")).length, (await pingsAt("20:58:28")).length]).toEqual([0, 1]);
  });

  it("comes within two seconds of the computer waking", async () => {
    const { clock, pings, settled } = await withWave();
    clock.suspendUntil(atTime("20:59:30"));
    await settled(clock.advance(2000));
    expect(pings()).toHaveLength(1);
  });

  it("comes within two seconds of a locked database coming free", async () => {
    const dataDirectory = temporaryFolder();
    const { pingsAt } = await withWave({ dataDirectory });
    const other = openDatabase(join(dataDirectory, "library.sqlite"));
    other.exec("BEGIN EXCLUSIVE");
    expect(await pingsAt("20:58:10")).toEqual([]);
    other.close();
    expect(await pingsAt("20:58:12")).toHaveLength(1);
  });

  it.each([false, true])(
    "is sent once if a lock keeps it from being noted and the plan then changes (restart: %s)",
    async (restarts) => {
      const dataDirectory = temporaryFolder();
      const { discord, player, add, pings, pingsAt, restart } = await withWave({ dataDirectory });
      const other = openDatabase(join(dataDirectory, "library.sqlite"));
      other.exec("BEGIN IMMEDIATE");
      await pingsAt("20:58:10");
      other.close();
      // Within one process it does not even need Discord to remember the nonce.
      if (!restarts) discord.nonces.clear();
      await add(player, { march: "5m" });
      if (restarts) await restart(runSql(join(dataDirectory, "library.sqlite"), "DELETE FROM pings"));
      await pingsAt("20:58:40");
      expect(pings()).toHaveLength(1);
    },
  );

  it.each(["Do not ping me", "Withdraw"])("does not come after %j", async (label) => {
    const { member, panel, settled, pingsAt } = await withWave();
    await settled(member.press(panel, label));
    expect(await pingsAt("20:59:00")).toEqual([]);
  });
});
