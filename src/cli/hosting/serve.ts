import type { Server } from "node:http";
import { setFlagsFromString } from "node:v8";
import { commands } from "../../../commands/index.ts";
import { type Bot, startBot } from "../../bot/bot.ts";
import { SYSTEM_CLOCK } from "../../flow/clock.ts";
import { serveHealth } from "../../host/health.ts";
import { HostError, PROXY_ADVICE, Unreachable } from "../../host/host-error.ts";
import { type Log, openLog } from "../../host/log.ts";
import { Backups } from "../../storage/backups.ts";
import { StorageFailure } from "../../storage/connection.ts";
import { databaseIn } from "../../storage/database-file.ts";
import { Storage } from "../../storage/storage.ts";
import { EXIT, type ExitStatus, type Terminal } from "../terminal.ts";
import { VERSION } from "../version.ts";
import { copyEveryDay } from "./daily-copy.ts";
import { setUp } from "./first-start.ts";
import { loadTexts } from "./load-texts.ts";
import { readSettings, type Settings } from "./settings.ts";

/** After a stop, discord.js can be left with a reconnect or a request that would keep the process alive. */
const EXIT_GRACE_MS = 500;
/** Left alone, V8 lets a busy heap grow to four times what is in use before it collects, which costs over 100 MB. */
const HEAP_GROWTH = "--heap-growing-percent=50";

/** Runs the bot until a signal stops it, or Discord does. */
export async function serve(terminal: Terminal): Promise<ExitStatus> {
  setFlagsFromString(HEAP_GROWTH);
  const folder = process.cwd();
  const settings = readSettings(process.env, folder);
  try {
    const token = settings.token ?? (await setUp(settings, folder, terminal));
    const { log, flush } = await openLog(settings.logLevel, token);
    await serveWith({ ...settings, token }, log).finally(flush);
    return EXIT.fine;
  } catch (error) {
    const mayBeProxy = error instanceof Unreachable && (settings.hasForwardProxy || settings.apiUrl);
    throw mayBeProxy ? new HostError(`${error.message}\n${PROXY_ADVICE}`) : error;
  } finally {
    setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
  }
}

async function serveWith(settings: Settings & { token: string }, log: Log): Promise<void> {
  log.info(`shk-formation-bot ${VERSION} on Node ${process.versions.node}`);
  const storage = openStorage(settings.dataDirectory, log);
  // Node would print such an error whole, with the request that discord.js hangs on it, and then exit.
  process.on("unhandledRejection", (error) =>
    log.error({ err: error }, "A promise was rejected and nothing handled it"),
  );
  const { texts, problems } = loadTexts(settings.overridesPath);
  for (const problem of problems) log.error(`TEXT_OVERRIDES: ${problem}. The default text is used.`);
  // A terminal and npm both pass on Ctrl+C, so a second signal must not cut the stop short.
  const signal = new Promise<NodeJS.Signals>((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  const stopCopying = copyEveryDay(new Backups(settings.dataDirectory), SYSTEM_CLOCK, log);
  let bot: Bot | undefined;
  let health: Server | undefined;
  try {
    if (settings.healthPort) health = await serveHealth(settings.healthPort, () => bot?.isUp() ?? false);
    bot = await Promise.race([startBot({ ...settings, commands, storage, texts, log }), signal.then(() => undefined)]);
    const reason = await Promise.race([signal, ...(bot ? [bot.lost] : [])]);
    if (reason instanceof HostError) throw reason;
    log.info({ signal: reason }, "Stopping once the replies under way are finished");
  } finally {
    await bot?.stop();
    await stopCopying();
    health?.close();
    storage.close();
  }
  log.info("Stopped");
}

function openStorage(directory: string, log: Log): Storage {
  const storage = new Storage(directory, log);
  try {
    storage.open();
  } catch (error) {
    if (!(error instanceof StorageFailure)) throw error;
    log.error(
      { err: error.cause },
      `DATA_DIR: cannot open the database ${databaseIn(directory)}. Cards work, but not the library or the settings.`,
    );
  }
  return storage;
}
