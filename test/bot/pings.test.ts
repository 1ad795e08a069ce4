import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { withDatabaseAt } from "../../src/storage/database-file.ts";
import { openDatabase } from "../../src/storage/sqlite.ts";
import { ChannelRateLimit } from "../stand-in/rate-limit.ts";
import { textOf } from "../stand-in/read.ts";
import { temporaryFolder } from "../support/fixtures.ts";
import { atTime, NOON } from "../support/plan-model.ts";
import { withPlan } from "../support/plans.ts";
import { runSql, zeroPage } from "../support/storage.ts";

const FORGET_PINGS = "DELETE FROM pings; UPDATE waves SET ping = 'toCome'";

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
  ])("that was missed while the bot was down comes at %s: %i, or is owned up to", async (time, count) => {
    const { bot, card, clock, restart, answersTo, pings, notices } = await withWave();
    await bot().stop();
    clock.set(atTime(time));
    await answersTo(restart);
    await answersTo(restart);
    expect(pings()).toHaveLength(count);
    expect(notices().map(({ content }) => content)).toEqual(
      count ? [] : [expect.stringMatching(/may not have reached you.*\n.*`21:00:10`/)],
    );
    expect(textOf(card).includes("was due to leave")).toBe(count === 0);
  });

  it("is not sent twice if the bot went down between sending it and noting that", async () => {
    const dataDirectory = temporaryFolder();
    const { pingsAt, restart, answersTo } = await withWave({ dataDirectory });
    expect(await pingsAt("20:58:10")).toHaveLength(1);
    runSql(join(dataDirectory, "library.sqlite"), FORGET_PINGS);
    expect(await answersTo(restart)).toEqual([]);
  });

  it("is tried again after a failure, but never past the launch", async () => {
    const { discord, clock, pingsAt, pings, notices } = await withWave();
    const fault = { route: /^POST \/channels/, status: 503, times: Infinity };
    discord.faults.push(fault);
    clock.after(atTime("21:00:10") - clock.now(), () => Object.assign(fault, { times: 0 }));
    await clock.runUntil(pingsAt("21:00:00"));
    await clock.runUntil(pingsAt("21:01:00"));
    expect(pings()).toEqual([]);
    expect(notices()).toHaveLength(1);
  });

  it("that is shared, and whose answer is lost past the first launch, reaches the others once", async () => {
    const { discord, clock, member, player, add, pings, notices, answersTo } = await withWave();
    await add(player, { march: "0:59:30" });
    const lost = { route: /^POST \/channels/, closes: true, applied: true, times: Infinity };
    discord.faults.push(lost);
    await answersTo(async () => {
      clock.set(atTime("21:00:05"));
      await vi.waitFor(() => expect(pings()).toHaveLength(1), 10_000);
      lost.times = 0;
      clock.suspendUntil(atTime("21:00:11"));
      clock.advance(5000);
    });
    expect(pings()).toMatchObject([{ pinged: [member.user.id, player.user.id] }]);
    expect(notices()).toMatchObject([{ pinged: [member.user.id], content: expect.stringContaining("may not have") }]);
  });

  it("follows a change made before it", async () => {
    const { organise, pingsAt } = await withWave();
    await organise("Landing time", { land: "23:00" });
    expect([await pingsAt("20:59:00"), await pingsAt("21:58:00")]).toMatchObject([
      [],
      [{ content: expect.stringContaining("`22:00:00`") }],
    ]);
  });

  it("is followed by a notice after however small a change, and replaced after a large one", async () => {
    const { member, organise, pings, pingsAt, notices } = await withWave();
    const moveTo = (land) => organise("Landing time", { land });
    const [ping] = await pingsAt("20:58:10");
    await moveTo("21:59:45");
    expect(notices()).toMatchObject([
      { pinged: [member.user.id], content: expect.stringContaining("`21:00:10` → `20:59:45`") },
    ]);
    expect(pings()).toEqual([ping]);
    expect(ping.content).toContain("`20:59:45`");
    await moveTo("23:00");
    expect(pings()).toEqual([]);
    await organise("Landing time", { land: "22:00:10" });
    expect(pings()).toMatchObject([{ content: expect.stringContaining("`21:00:10`") }]);
  });

  it("that is on its way during a small change is replaced, and not corrected in silence", async () => {
    const { discord, clock, player, propose, plan, pings, answersTo } = await withWave();
    const asked = await propose("Landing time", { land: "22:00:00" });
    const isChanged = () => expect(plan().landAt).toBe(atTime("22:00:00"));
    discord.faults.push({ route: /^POST \/channels/, until: () => vi.waitFor(isChanged, 10_000) });
    clock.set(atTime("20:58:09"));
    // The member is asked again, since the wave is ready by then.
    await answersTo(async () => {
      clock.advance(1000);
      player.press(asked, "Change it");
      await vi.waitFor(() => expect(textOf(asked)).toContain("about to launch"), 10_000);
      player.press(asked, "Change it");
    });
    const sent = [...discord.messages.values()].filter(({ content }) => content.includes("Get ready"));
    expect(sent.map(({ isDeleted }) => isDeleted)).toEqual([true, false]);
    expect(pings()[0].content).toContain("`21:00:00`");
  });

  it("shares messages with the others that fall due, and waits in a full channel without a failure", async () => {
    const { discord, clock, memberNamed, paste, organise, pings, logs, answersTo } = await withPlan();
    const members = Array.from({ length: 50 }, (_, at) => memberNamed(`Sender ${at}`).user.id);
    await organise("Gap", { gap: "0" });
    await paste(members.map((id) => `<@${id}> 1h`).join("\n"));
    discord.rateLimit = new ChannelRateLimit(2, 300);
    clock.skipPauses();
    await answersTo(async () => {
      clock.set(atTime("20:58:10"));
      await vi.waitFor(() => expect(pings().length).toBeGreaterThan(1), 10_000);
      clock.advance(20_000);
    });
    expect(
      pings()
        .flatMap(({ pinged }) => pinged)
        .sort(),
    ).toEqual(members.sort());
    expect(pings().length).toBeLessThanOrEqual(5);
    expect(discord.rateLimit.refused).toBe(0);
    expect(logs.filter((line) => /"level":"?(4|5|warn|error)/.test(line))).toEqual([]);
  });

  it("comes first for whoever launches first, over all messages and plans", async () => {
    const { player, memberNamed, paste, organise, answersTo, pingsAt } = await withPlan();
    const members = Array.from({ length: 30 }, (_, at) => memberNamed(`Sender ${at}`).user.id);
    const secondsEarly = (at) => (7 * at) % 30;
    await organise("Gap", { gap: "0" });
    await paste(members.map((id, at) => `<@${id}> 1h ${secondsEarly(at)}s`).join("\n"));
    await answersTo(() => player.run("plan create", { target: "Other", land: "22:00:10" }));
    await answersTo(() => player.run("plan add", { plan: "Other", march: "1h 40s" }));
    const pings = await pingsAt("20:58:10");
    const launches = pings.flatMap(({ content }) => content.match(/`[\d:]{8}`/g));
    expect(pings.length).toBeGreaterThan(1);
    expect(launches).toHaveLength(31);
    expect(launches).toEqual(launches.toSorted());
  });

  it("loses only its own line of a shared message when its wave is withdrawn", async () => {
    const { member, player, panel, add, press, pingsAt } = await withWave();
    await add(player, { march: "1h 5s" });
    const [shared] = await pingsAt("20:58:10");
    expect(shared.pinged).toEqual([member.user.id, player.user.id]);
    await press(member, panel, "Withdraw");
    expect(shared.content.match(/(?<=<@)\d+(?=>)/g)).toEqual([player.user.id]);
  });

  it.each([150, -150, 8])(
    "comes on Discord's time if the host's clock is %i seconds slow, unless that is near enough",
    async (seconds) => {
      let clock = { now: () => NOON };
      const prepare = (discord) => Object.assign(discord, { now: () => clock.now() + seconds * 1000 });
      const bot = await withWave({ checksClock: true, prepare });
      clock = bot.clock;
      const dueAt = atTime("20:58:10") - (seconds === 8 ? 0 : seconds * 1000);
      await bot.settled(clock.set(dueAt - 2000));
      expect(bot.pings()).toEqual([]);
      await bot.settled(clock.set(dueAt + 1000));
      expect(bot.pings()).toHaveLength(1);
      expect(bot.logs.filter((line) => line.includes("plans run on Discord's time"))).toHaveLength(
        seconds === 8 ? 0 : 1,
      );
    },
  );

  it.each([150, -150])(
    "is on time again after the host has set right a clock that was %i seconds slow",
    async (seconds) => {
      let [clock, errorMs] = [{ now: () => NOON }, seconds * 1000];
      const prepare = (discord) => Object.assign(discord, { now: () => clock.now() + errorMs });
      const bot = await withWave({ checksClock: true, prepare });
      clock = bot.clock;
      await bot.settled(clock.advance(10 * 60_000));
      errorMs = 0;
      await bot.settled(clock.advance(10 * 60_000));
      await bot.settled(clock.set(atTime("20:58:07")));
      expect(bot.pings()).toEqual([]);
      await bot.settled(clock.set(atTime("20:58:11")));
      expect(bot.pings()).toHaveLength(1);
    },
  );

  it("names the speed card that is still to be played", async () => {
    const { player, add, pingsAt } = await withWave();
    await add(player, { march: "6h", speed: 3 });
    expect((await pingsAt("19:59:00"))[0].content).toContain("Play your ×3 speed card");
    expect((await pingsAt("20:59:00"))[0].content).not.toContain("speed card");
  });

  it("comes soon after a failure, but a refusal is not asked again so soon", async () => {
    const { discord, clock, pingsAt } = await withWave();
    discord.faults.push(
      { route: /^POST \/channels/, status: 403, code: 50013 },
      { route: /^POST \/channels/, status: 503 },
    );
    for (const time of ["20:58:10", "20:58:24"]) expect(await pingsAt(time)).toEqual([]);
    expect(discord.faults[1].times).toBeUndefined();
    expect(await clock.runUntil(pingsAt("20:58:25"), 10)).toHaveLength(1);
  });

  it.each(["pings", "notices"])(
    "is not promised while the table of %s is damaged, and the member is told why",
    async (table) => {
      const { databasePath, restart, member, add } = await withPlan();
      const page = withDatabaseAt(
        databasePath,
        (database) => database.prepare("SELECT rootpage FROM sqlite_schema WHERE name = ?").get(table).rootpage,
      );
      zeroPage(databasePath, page);
      await restart();
      const answer = textOf(await add(member, { march: "1h" }));
      expect(answer).toContain("I cannot read my database, so nobody gets a ping");
      expect(answer).not.toContain("I will ping you");
    },
  );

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
      if (restarts) await restart(runSql(join(dataDirectory, "library.sqlite"), FORGET_PINGS));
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
