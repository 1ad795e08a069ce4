import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ApplicationFlags } from "discord.js";
import { describe, expect, it, vi } from "vitest";
import { setUp, withToken } from "../../src/cli/hosting/first-start.ts";
import { readSettings } from "../../src/cli/hosting/settings.ts";
import { withBinaries } from "../../src/cli/native.ts";
import { fetchApplication, setupClient } from "../../src/discord/application.ts";
import { Transport } from "../../src/discord/transport.ts";
import * as clocks from "../../src/flow/clock.ts";
import { SYSTEM_CLOCK } from "../../src/flow/clock.ts";
import { temporaryFolder } from "../support/fixtures.ts";
import { scriptedTerminal } from "../support/terminal.ts";
import { startStandIn } from "../support/test-bot.ts";

async function newHost() {
  const [discord, folder] = [await startStandIn(), temporaryFolder()];
  const settings = () => readSettings({ DISCORD_API_URL: discord.settings.DISCORD_API_URL }, folder);
  const start = async (...answers) => {
    const terminal = scriptedTerminal(answers);
    return { token: await setUp(settings(), folder, terminal), ...terminal.seen };
  };
  return { discord, folder, envFile: join(folder, ".env"), settings, start };
}

describe("the token", () => {
  it("is asked for, unseen, until Discord accepts it, and is saved", async () => {
    const { discord, settings, start } = await newHost();
    const { token, out, questions } = await start("", "wrong.token", "two words", ` "Bot ${discord.token}" `);
    expect(token).toBe(discord.token);
    expect(settings().token).toBe(discord.token);
    expect(questions.map(({ isSecret }) => isSecret)).toEqual([true, true, true, true]);
    expect(out).toContain("https://discord.com/developers/applications");
    expect(out).not.toContain(discord.token);
  });

  it.each([
    ["a copy of the example", "# Note\r\nDISCORD_TOKEN=\r\nA=b\r\n", "utf8", "# Note\r\nDISCORD_TOKEN=T\r\nA=b\r\n"],
    ["an open last line", "# DISCORD_TOKEN=old\nA=b", "utf8", "# DISCORD_TOKEN=old\nA=b\nDISCORD_TOKEN=T\n"],
    ["UTF-16", "\ufeffA=b\r\n", "utf16le", "A=b\r\nDISCORD_TOKEN=T\r\n"],
    ["a legacy code page", "# für\n", "latin1", "# für\nDISCORD_TOKEN=T\n"],
  ])("keeps the other lines of %s", async (_, before, encoding, after) => {
    const { discord, envFile, start } = await newHost();
    writeFileSync(envFile, before, encoding);
    await start(discord.token);
    expect(readFileSync(envFile, "latin1")).toBe(after.replace("=T", `=${discord.token}`));
  });

  it.skipIf(process.platform === "win32").each([true, false])("is its owner's alone (old file: %s)", async (isOld) => {
    const { discord, envFile, start } = await newHost();
    if (isOld) writeFileSync(envFile, "", { mode: 0o644 });
    await start(discord.token);
    expect(statSync(envFile).mode & 0o777).toBe(0o600);
  });

  it("is not saved after Ctrl+C", async () => {
    const { envFile, start } = await newHost();
    await expect(start("wrong.token", undefined)).rejects.toThrow("No token was given");
    expect(existsSync(envFile)).toBe(false);
  });
});

describe("a token that Discord rejects", () => {
  async function startWithOldToken(environment, answers) {
    const { discord, folder, envFile } = await newHost();
    writeFileSync(envFile, "DISCORD_TOKEN=old.token\n");
    const settings = readSettings({ DISCORD_API_URL: discord.settings.DISCORD_API_URL, ...environment }, folder);
    const run = async (token) =>
      void (await fetchApplication(
        setupClient(token, new Transport({ apiUrl: settings.apiUrl, clock: SYSTEM_CLOCK })),
      ));
    await withToken(settings, folder, scriptedTerminal(answers?.(discord)), run);
    return { saved: readSettings({}, folder).token, discord };
  }

  it("is asked for again on a terminal, if it is the saved one", async () => {
    const { saved, discord } = await startWithOldToken({}, ({ token }) => [token]);
    expect(saved).toBe(discord.token);
  });

  it("ends the start without a terminal, or if it is the environment's", async () => {
    await expect(startWithOldToken({})).rejects.toThrow("does not accept");
    await expect(startWithOldToken({ DISCORD_TOKEN: "other.token" }, () => [])).rejects.toThrow("does not accept");
  });
});

it("an outage is waited out, and is not taken for a wrong token", async () => {
  const { discord, start } = await newHost();
  vi.spyOn(clocks, "sleepOn").mockResolvedValue();
  discord.faults.push({ route: /./, status: 503, times: 6 });
  const { token, out } = await start(discord.token);
  expect(token).toBe(discord.token);
  expect(out).toContain("Cannot reach Discord");
  expect(out).not.toContain("does not accept");
});

it("a refusal for another reason is named, and is not taken for a wrong token either", async () => {
  const { discord, start } = await newHost();
  discord.faults.push({ route: /./, status: 403, code: 40333, times: 1 });
  await expect(start(discord.token, discord.token)).rejects.toThrow("Discord refuses the bot's start");
});

it("Smart App Control gets its own sentence, wherever in the error Windows names it", async () => {
  const blocked = Object.assign(new Error("An Application Control policy has blocked this file."), {
    code: "ERR_DLOPEN_FAILED",
  });
  for (const error of [blocked, new Error("Cannot find native binding.", { cause: blocked })])
    await expect(withBinaries(() => Promise.reject(error))).rejects.toThrow(/^Windows' Smart App Control/);
});

it.each([
  "/lib64/libm.so.6: version `GLIBC_2.29' not found (required by sqlite.node)",
  "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.26' not found (required by sqlite.node)",
  "dlopen(canvas.node, 0x0001): canvas.node (built for macOS 13.0 which is newer than running OS)",
])("a system that is too old is not told to install again: %s", async (message) => {
  const tooOld = Object.assign(new Error(message), { code: "ERR_DLOPEN_FAILED" });
  for (const error of [tooOld, new Error("Cannot find native binding.", { cause: tooOld })])
    await expect(withBinaries(() => Promise.reject(error))).rejects.toThrow(/^This system is too old.*glibc 2.29/);
});

describe("Message Content", () => {
  it.each([
    ["Y", "on"],
    ["n", "off"],
  ])("after %s is %s, and the other intents stay", async (answer, state) => {
    const { discord, start } = await newHost();
    const otherFlags = ApplicationFlags.GatewayGuildMembersLimited;
    Object.assign(discord, { messageContent: "off", otherFlags });
    await start(discord.token, "what?", answer);
    expect(discord).toMatchObject({ messageContent: state, otherFlags });
  });

  it("stops the start at Ctrl+C", async () => {
    const { discord, start } = await newHost();
    discord.messageContent = "off";
    await expect(start(discord.token, undefined)).rejects.toThrow("The bot did not start");
  });

  it("gets the portal's steps if Discord refuses", async () => {
    const { discord, start } = await newHost();
    discord.messageContent = "off";
    discord.faults.push({ route: /^PATCH/, status: 403, code: 50013 });
    expect((await start(discord.token, "y")).out).toMatch(/Discord refused.*Save Changes/);
  });
});
