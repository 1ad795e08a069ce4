import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { eraseMember } from "../../src/bot/plan/erasing.ts";
import { run } from "../../src/cli/program.ts";
import { SYSTEM_CLOCK } from "../../src/flow/clock.ts";
import { databaseIn } from "../../src/storage/database-file.ts";
import { createTexts } from "../../src/text/texts.ts";
import { Player } from "../stand-in/player.ts";
import { EXECUTABLE } from "../support/bot-process.ts";
import { folderOnDisk, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { entriesOn, withPlan } from "../support/plans.ts";
import { folderWithFormat, rowsIn, zeroPage } from "../support/storage.ts";
import { cli, scriptedTerminal } from "../support/terminal.ts";

function useFolder(folder) {
  vi.stubEnv("DATA_DIR", folder);
  return databaseIn(folder);
}

describe("backup", () => {
  it.each([
    [1, "0 plans and 0 waves"],
    [3, "1 plan and 2 waves"],
  ])("copies a database of format %i as it is, and says what it holds", async (format, holdings) => {
    const database = useFolder(folderWithFormat(format));
    const [before, copy] = [readFileSync(database), join(temporaryFolder(), "copy.sqlite")];
    const { status, out } = await cli("backup", copy);
    expect(status).toBe(0);
    expect(out).toContain(`Copied ${database} to ${copy}.`);
    expect(out).toMatch(new RegExp(`It holds \\d library entries, ${holdings}, of \\d server`));
    expect(rowsIn(copy)).toEqual(rowsIn(database));
    expect(readFileSync(database)).toEqual(before);
  });

  it("works while the bot runs", async () => {
    const { databasePath, add, member } = await withPlan();
    useFolder(dirname(databasePath));
    const copy = join(temporaryFolder(), "copy.sqlite");
    await cli("backup", copy);
    await add(member, { march: "1h" });
    expect(rowsIn(copy)).toMatchObject({ plans: [{ target: "Keep" }], waves: [] });
    expect(rowsIn(databasePath).waves).toHaveLength(1);
  });

  it("says that the database is damaged, and makes no copy of it", async () => {
    const database = useFolder(folderWithFormat(4));
    zeroPage(database, 3);
    const folder = temporaryFolder();
    for (const args of [
      ["backup", join(folder, "copy.sqlite")],
      ["erase", "--server", "100", "--force"],
    ])
      expect(await cli(...args), args[0]).toMatchObject({
        status: 1,
        error: expect.stringContaining(`${database} is damaged`),
      });
    expect(readdirSync(folder)).toEqual([]);
  });

  it.skipIf(process.platform === "win32")("says that the disk is full", () => {
    const folder = folderWithFormat(4);
    const args = [
      "-c",
      'ulimit -f 8 && exec "$@"',
      "bash",
      process.execPath,
      EXECUTABLE,
      "backup",
      join(folderOnDisk(), "copy.sqlite"),
    ];
    const { stderr } = spawnSync("bash", args, { env: { ...process.env, DATA_DIR: folder }, encoding: "utf8" });
    expect(stderr).toMatch(/^[^\n]*The disk is full[^\n]*\n$/);
  });

  it("says that a folder is no name for the copy, and leaves it empty", async () => {
    useFolder(folderWithFormat(3));
    const folder = temporaryFolder();
    expect(await cli("backup", folder)).toMatchObject({ status: 1, error: expect.stringContaining("is a folder") });
    expect(readdirSync(folder)).toEqual([]);
  });

  it("replaces a file only with --force, and never the database", async () => {
    const database = useFolder(folderWithFormat(3));
    const copy = join(temporaryFolder(), "copy.sqlite");
    await cli("backup", copy);
    expect(await cli("backup", copy)).toMatchObject({ status: 1, error: expect.stringContaining("--force") });
    expect(await cli("backup", copy, "--force")).toMatchObject({ status: 0 });
    expect(await cli("backup", database, "--force")).toMatchObject({ status: 2 });
    expect(readdirSync(dirname(copy))).toEqual(["copy.sqlite"]);
  });
});

it.each([
  ["backup", "copy.sqlite"],
  ["erase", "--server", "1", "--force"],
])("%s fails without a database, and makes none", async (...args) => {
  const database = useFolder(temporaryFolder());
  expect(await cli(...args)).toMatchObject({ status: 1, error: expect.stringContaining(`no database at ${database}`) });
  expect(existsSync(database)).toBe(false);
});

describe("erase", () => {
  it.each([
    ["there is no terminal", undefined, 2],
    ["the answer is no", ["n"], 1],
  ])("says what would go, and changes nothing if %s", async (_, answers, status) => {
    const database = useFolder(folderWithFormat(3));
    const [before, terminal] = [readFileSync(database), scriptedTerminal(answers)];
    expect(await run(["erase", "--server", "100"], terminal)).toBe(status);
    expect(terminal.seen.out).toContain("the settings, 4 library entries, 1 plan and 2 waves");
    expect(readFileSync(database)).toEqual(before);
  });

  it.each([[[]], [["--server", "1", "--member", "2"]], [["--member", "Bodmin"]]])("refuses %j", async (args) => {
    useFolder(folderWithFormat(3));
    expect((await cli("erase", "--force", ...args)).status).toBe(2);
  });

  it.each(["--member", "--server"])("%s without data is not said to be erased", async (flag) => {
    useFolder(folderWithFormat(3));
    expect(await cli("erase", flag, "999", "--force")).toMatchObject({
      status: 0,
      out: expect.stringMatching(/There was nothing to erase\.\n$/),
    });
  });

  it("says nothing to the organiser of an erased wave that has landed or is too late", async () => {
    const { bot, storage, clock, player, member, add, pingsAt, notices } = await withPlan();
    await add(member, { march: "1h" });
    await add(player, { march: "2h" });
    await pingsAt("19:58:30");
    await pingsAt("20:58:30");
    await add(member, { march: "5h" });
    await pingsAt("22:00:12");
    await bot().stop();
    await eraseMember({ storage: storage(), texts: createTexts(), clock }, member.user.id, "keep");
    expect([...notices(), ...storage().outbox.notices()]).toEqual([]);
  });

  it("takes a whole server, and leaves the others", async () => {
    const { discord, databasePath, answerTo } = await withPlan();
    const other = new Player(discord, discord.addChannel({ server: discord.addServer() }));
    await answerTo(() => other.run("library save", { file: WOLF_LAIR }));
    useFolder(dirname(databasePath));
    expect(await run(["erase", "--server", discord.server.id], scriptedTerminal(["y"]))).toBe(0);
    expect(rowsIn(databasePath)).toMatchObject({ entries: [{ name: "Wolf Lair" }], plans: [], waves: [] });
  });

  it("tells a server's senders that the attack is off, and takes down its cards and no others", async () => {
    const { discord, databasePath, card, clock, player, member, add, answerTo, answersTo, settled, notices } =
      await withPlan();
    await add(member, { march: "1h" });
    const withoutLanding = await answerTo(() => player.run("plan create", { target: "Later" }));
    const stranger = new Player(discord, discord.addChannel({ server: discord.addServer() }));
    const [othersCard] = await answersTo(() => stranger.run("plan create", { target: "Theirs", land: "22:00" }));
    useFolder(dirname(databasePath));
    vi.spyOn(SYSTEM_CLOCK, "now").mockReturnValue(clock.now());
    await cli("erase", "--server", discord.server.id, "--force");
    await settled(clock.advance(60_000));

    expect(notices()).toMatchObject([{ content: `<@${member.user.id}>\nThe attack on **Keep** is cancelled.` }]);
    expect({
      card: card.isDeleted,
      withoutLanding: withoutLanding.isDeleted,
      othersCard: othersCard.isDeleted,
    }).toEqual({ card: true, withoutLanding: true, othersCard: false });
  });

  it("takes a member out of all servers, keeps their entries, and has the running bot correct its card", async () => {
    const { discord, databasePath, card, clock, player, member, add, answerTo, settled } = await withPlan();
    const elsewhere = new Player(discord, discord.addChannel({ server: discord.addServer() }), member.user);
    await answerTo(() => elsewhere.run("library save", { file: WOLF_LAIR }));
    await add(player, { march: "2h" });
    await add(member, { march: "1h" });
    useFolder(dirname(databasePath));
    const { out } = await cli("erase", "--member", member.user.id, "--force");
    await settled(clock.advance(60_000));

    expect(out).toContain("in 2 servers, this erases 1 wave, and takes their id off 0 plans and 1 library entry");
    expect(readFileSync(databasePath).includes(member.user.id)).toBe(false);
    expect(rowsIn(databasePath).entries).toHaveLength(3);
    expect(entriesOn(card)).toBe("Organiser 20:00:10");
  });

  it.each([
    ["19:00:00", []],
    ["19:59:00", [expect.stringMatching(/A wave has dropped out: .*`22:00:15`/)]],
  ])("tells the organiser of an erased wave only once the attack is under way (%s)", async (time, told) => {
    const { databasePath, clock, player, member, add, pingsAt, notices, settled } = await withPlan();
    await add(player, { march: "2h" });
    await add(member, { march: "1h" });
    await pingsAt(time);
    useFolder(dirname(databasePath));
    const hostsClock = vi.spyOn(Date, "now").mockReturnValue(clock.now());
    await cli("erase", "--member", member.user.id, "--force");
    hostsClock.mockRestore();
    await settled(clock.advance(60_000));

    expect(notices().map(({ content }) => content)).toEqual(told);
  });
});
