import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf } from "../stand-in/read.ts";
import { EXECUTABLE, spawnBot } from "../support/bot-process.ts";
import { FULL_ARMY, folderOnDisk, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { openStorage, runSql } from "../support/storage.ts";
import { startStandIn } from "../support/test-bot.ts";

const LONG_WAIT = { timeout: 30_000 };
const onPosix = it.skipIf(process.platform === "win32");

async function host() {
  const [discord, folder] = [await startStandIn(), folderOnDisk()];
  return {
    discord,
    folder,
    player: new Player(discord),
    nextAnswer: async () => (await once(discord, "answer"))[0],
    start(settings = {}, command = undefined) {
      const bot = spawnBot(folder, { ...discord.settings, ...settings }, command);
      onTestFinished(async () => {
        bot.child.kill("SIGKILL");
        await bot.exited;
      });
      return bot;
    },
  };
}

async function listening() {
  const server = createServer().listen(0);
  await once(server, "listening");
  return { server, port: String(server.address().port) };
}

async function expectRefusal(bot, cause) {
  expect({ status: await bot.exited, error: bot.output.error }).toEqual({
    status: 1,
    error: expect.stringContaining(cause),
  });
  expect(bot.output.error).not.toMatch(/^\s+at /m);
}

describe("shk-formation bot", () => {
  it("starts from .env alone, prints the invite, makes its database and answers", async () => {
    const { discord, folder, start, player, nextAnswer } = await host();
    writeFileSync(
      join(folder, ".env"),
      `\ufeffDISCORD_TOKEN = "Bot ${discord.token}"\r\nTEXT_OVERRIDES=texts.json\r\n`,
      "utf16le",
    );
    writeFileSync(
      join(folder, "texts.json"),
      '\ufeff{"en": {"button.save": "Keep", "button.sve": "x", "library.saved": "{nme}"}}',
    );
    const bot = start({ DISCORD_TOKEN: "" });
    await bot.ready();
    const messages = bot.output.out
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).msg)
      .filter((message) => !message.startsWith("Today's copy"));
    expect(messages).toEqual([
      `shk-formation-bot 0.7.0 on Node ${process.versions.node}`,
      expect.stringMatching(/^Database: .+data.library\.sqlite$/),
      expect.stringContaining("Made a new database"),
      expect.stringContaining('unknown key "button.sve"'),
      expect.stringContaining("unknown placeholder {nme}"),
      expect.stringContaining(`/oauth2/authorize?client_id=${discord.bot.id}&scope=bot&permissions=274878024704`),
    ]);
    player.post(FULL_ARMY);
    expect(buttonsOf(await nextAnswer())).toContain("Keep");
    expect(readdirSync(join(folder, "data"))).toEqual(["backups", "library.sqlite"]);
  });

  it.each([
    [{ DISCORD_TOKEN: "" }, "To get a token:\n  1."],
    [{ DISCORD_TOKEN: "wrong.token" }, "does not accept DISCORD_TOKEN. To get the right one:\n  1."],
    [{ TEXT_OVERRIDES: "missing.json" }, "TEXT_OVERRIDES"],
  ])("says how to mend %j, without a stack trace", async (settings, cause) => {
    await expectRefusal((await host()).start(settings), cause);
  });

  onPosix("waits while Discord is down, with its health at 503 and its daily copy made, until Ctrl+C", async () => {
    const { discord, start } = await host();
    const { server, port } = await listening();
    await once(server.close(), "close");
    discord.faults.push({ route: /./, status: 503, times: Infinity });
    const bot = start({ HTTPS_PROXY: "http://127.0.0.1:9", HEALTH_PORT: port });
    await Promise.all([bot.printed("Cannot reach Discord"), bot.printed("Today's copy")]);
    expect(bot.output.out).toMatch(
      /does not use a forward proxy \(HTTPS_PROXY\).*DISCORD_API_URL is for a reverse proxy/,
    );
    expect((await fetch(`http://127.0.0.1:${port}/`)).status).toBe(503);
    bot.child.kill("SIGINT");
    expect({ status: await bot.exited, error: bot.output.error }).toEqual({ status: 0, error: "" });
  });

  it("ends with the usual sentence when only REST says that its token was reset", async () => {
    const { discord, start, player } = await host();
    const bot = start({}, [process.execPath, resolve("src/start.js")]);
    await bot.ready();
    discord.faults.push({ route: /^POST \/channels/, status: 401, times: Infinity });
    player.post(WOLF_LAIR);
    await expectRefusal(bot, "does not accept DISCORD_TOKEN");
  });

  it("says what to do when a binary is missing", async () => {
    // The loader of SQLite's binary looks for the platform that this variable names.
    await expectRefusal((await host()).start({ npm_config_platform: "plan9" }), "Cannot load the binary");
  });

  it("names a health port that is taken", async () => {
    const { server, port } = await listening();
    onTestFinished(() => server.close());
    await expectRefusal((await host()).start({ HEALTH_PORT: port }), "HEALTH_PORT: cannot listen");
  });

  it("will not start on a newer release's database", async () => {
    const { folder, start } = await host();
    mkdirSync(join(folder, "data"));
    runSql(join(folder, "data", "library.sqlite"), "PRAGMA user_version = 99");
    await expectRefusal(start(), "newer release");
  });

  it.each([
    [4004, "4004 (AuthenticationFailed)"],
    [4014, "4014 (DisallowedIntents)"],
  ])("exits with the reason when the gateway closes with %i", async (code, reason) => {
    const { discord, start } = await host();
    const bot = start();
    await bot.ready();
    discord.gateway.drop(code);
    await expectRefusal(bot, reason);
  });

  it("fails its health check while the gateway is down", async () => {
    const { discord, start } = await host();
    const { server, port } = await listening();
    await once(server.close(), "close");
    await start({ HEALTH_PORT: port }).ready();
    const becomes = (status) =>
      vi.waitFor(async () => expect((await fetch(`http://127.0.0.1:${port}/`)).status).toBe(status), LONG_WAIT);
    await becomes(200);
    discord.gateway.outage = once(discord, "restored");
    discord.gateway.drop(4000);
    await becomes(503);
    discord.emit("restored");
    await becomes(200);
  });

  onPosix("finishes the reply under way on SIGTERM", async () => {
    const { discord, start, player, nextAnswer } = await host();
    const bot = start();
    await bot.ready();
    discord.cdn.faults.push(async (response, bytes) => {
      bot.child.kill("SIGTERM");
      await bot.printed("Stopping");
      response.end(bytes);
    });
    player.post(FULL_ARMY);
    expect(pictureOf(await nextAnswer())).toBeDefined();
    expect(await bot.exited).toBe(0);
    expect(bot.output.out).toContain('"Stopped"');
  });

  it("keeps every confirmed save through SIGKILL", async () => {
    const { discord, folder, start, player } = await host();
    const bot = start();
    await bot.ready();
    const confirmed = [];
    discord.on(
      "answer",
      ({ content }) => confirmed.push(/^Saved \*\*(.+)\*\*/.exec(content)[1]) === 5 && bot.child.kill("SIGKILL"),
    );
    for (let count = 0; count < 40; count++) player.run("library save", { file: FULL_ARMY, name: `Army ${count}` });
    await bot.exited;
    const library = openStorage(join(folder, "data")).library(discord.server.id);
    expect(confirmed.length).toBeGreaterThanOrEqual(5);
    for (const name of confirmed) expect(library.requireNamed(name).bytes).toEqual(FULL_ARMY.bytes);
  });

  it("pings once through SIGKILL, though it dies before it hears that the ping went out", async () => {
    const { discord, start, player, nextAnswer } = await host();
    const bot = start();
    await bot.ready();
    player.run("plan create", { target: "Keep", land: "in 1h 110s" });
    await nextAnswer();
    const route = /^POST \/channels/;
    const again = { route };
    discord.faults.push({ route, until: () => bot.child.kill("SIGKILL") && bot.exited }, again);
    player.run("plan add", { plan: "Keep", march: "1h" });
    await bot.exited;
    await start().ready();
    await vi.waitFor(() => expect(again.times).toBe(0), LONG_WAIT);
    expect([...discord.messages.values()].flatMap(({ pinged }) => pinged ?? [])).toEqual([player.user.id]);
  });

  it.runIf(existsSync("/dev/full"))("answers although its log's disk is full", async () => {
    const { discord, start, player, nextAnswer } = await host();
    const bot = start({}, ["bash", "-c", 'exec "$@" >/dev/full', "bash", process.execPath, EXECUTABLE, "bot"]);
    await vi.waitFor(() => expect(discord.gateway.logins).toBe(1), LONG_WAIT);
    await vi.waitFor(() => {
      player.run("help");
      expect([...discord.messages.values()]).not.toEqual([]);
    }, LONG_WAIT);
    player.post(FULL_ARMY);
    while (!pictureOf(await nextAnswer()));
    bot.child.kill("SIGTERM");
    expect(await bot.exited).toBe(0);
  });

  onPosix("answers while nobody reads its log", async () => {
    const { folder, start, player, nextAnswer, discord } = await host();
    // Each unknown key is a long line in the log. Together they are far more than a pipe and its reader's buffer hold.
    const unknownKeys = Array.from({ length: 300 }, (_, index) => [String(index).padEnd(2000, "x"), "text"]);
    writeFileSync(join(folder, "texts.json"), JSON.stringify({ en: Object.fromEntries(unknownKeys) }));
    const bot = start({ TEXT_OVERRIDES: "texts.json" });
    bot.child.stdout.pause();
    onTestFinished(() => bot.child.stdout.resume());
    await vi.waitFor(() => expect(discord.gateway.logins).toBe(1), LONG_WAIT);
    player.post(FULL_ARMY);
    expect(pictureOf(await nextAnswer())).toBeDefined();
    bot.child.stdout.resume();
    await bot.ready();
    expect(bot.output.out.length).toBeGreaterThan(600_000);
  });

  onPosix("says when the disk is full, loses nothing, and still draws cards", async () => {
    const { discord, folder, start, player, nextAnswer } = await host();
    // A limit on the size of its files is a full disk to the process.
    await start({}, ["bash", "-c", 'ulimit -f 100 && exec "$@"', "bash", process.execPath, EXECUTABLE, "bot"]).ready();
    player.run("library save", { file: WOLF_LAIR });
    await nextAnswer();
    player.run("library save", { file: { name: "big.cas", bytes: Buffer.concat([FULL_ARMY.bytes], 60_000) } });
    expect((await nextAnswer()).content).toContain("disk is full");
    player.run("library show", { name: "Wolf Lair" });
    expect(pictureOf(await nextAnswer())).toBeDefined();
    expect(openStorage(join(folder, "data")).library(discord.server.id).count()).toBe(1);
  });
});

describe("the demo", () => {
  it.each([
    [[], "234 Archers", "formation"],
    [["--plan"], "Millbrook", "plan"],
  ])("with %j prints the reply and saves the picture", async (args, text, name) => {
    const cwd = temporaryFolder();
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [resolve("node_modules/tsx/dist/cli.mjs"), resolve("scripts/demo/main.ts"), ...args],
      { cwd },
    );
    expect([stdout, readdirSync(join(cwd, "demo-output"))]).toEqual([
      expect.stringContaining(text),
      [`${name}.json`, `${name}.png`],
    ]);
  });
});
