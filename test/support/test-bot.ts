import { expect, onTestFinished } from "vitest";
import { commands as realCommands } from "../../commands/index.ts";
import { startBot } from "../../src/bot/bot.ts";
import { createLog } from "../../src/host/log.ts";
import { databaseIn } from "../../src/storage/database-file.ts";
import { Storage } from "../../src/storage/storage.ts";
import { createTexts } from "../../src/text/texts.ts";
import { Player } from "../stand-in/player.ts";
import { StandIn } from "../stand-in/stand-in.ts";
import { folderWithEmptyDatabase } from "./storage.ts";

const NO_FLOOD_LIMIT = { burst: 1000, intervalMs: 1, longestWaitMs: 1000 };

export async function startStandIn() {
  const discord = await StandIn.start();
  onTestFinished(() => discord.close());
  return discord;
}

/** The real bot, with the real discord.js client, SQLite and canvas, connected to a stand-in of its own. */
export async function startTestBot({
  limits = {},
  overrides = {},
  dataDirectory = folderWithEmptyDatabase(),
  prepare = (_) => {},
  clock = undefined,
  checksClock = undefined,
  warmsUp = false,
  commands = realCommands,
  logs = [],
} = {}) {
  const discord = await startStandIn();
  prepare(discord);
  const { DISCORD_TOKEN: token, DISCORD_API_URL: apiUrl, DISCORD_CDN_URL: cdnOrigin } = discord.settings;
  const log = createLog("debug", token, { write: (line) => logs.push(line) });

  const launch = async () => {
    const storage = new Storage(dataDirectory);
    const options = {
      token,
      apiUrl,
      cdnOrigin,
      commands,
      storage,
      log,
      clock,
      checksClock,
      warmsUp,
      texts: createTexts(overrides),
    };
    return { storage, bot: await startBot({ ...options, limits: { flood: NO_FLOOD_LIMIT, ...limits } }) };
  };
  let running = await launch();
  const stop = async () => {
    await running.bot.stop();
    running.storage.close();
  };
  onTestFinished(async () => {
    await stop();
    expect(logs.filter((line) => line.includes("A reply failed") && !line.includes("StorageFailure"))).toEqual([]);
  });

  /** Does something as a player, waits until the bot has nothing left to do, and gives the messages that it wrote. */
  async function answersTo(action) {
    const answers = [];
    const note = (answer) => answers.push(answer);
    discord.on("answer", note);
    await action();
    // What the bot does can come back to it as an event, and cause more.
    for (let round = 0; round < 2; round++) {
      await discord.gateway.flush();
      await running.bot.idle();
    }
    discord.off("answer", note);
    return answers;
  }

  return {
    discord,
    logs,
    databasePath: databaseIn(dataDirectory),
    player: new Player(discord),
    bot: () => running.bot,
    storage: () => running.storage,
    library: (server = discord.server) => running.storage.library(server.id),
    answersTo,
    async answerTo(action) {
      const answers = await answersTo(action);
      expect(answers).toHaveLength(1);
      return answers[0];
    },
    /** For an interaction whose answer is no message: a form, or suggestions. */
    async settled(interaction) {
      await answersTo(() => {});
      return interaction;
    },
    async restart() {
      await stop();
      running = await launch();
    },
  };
}
