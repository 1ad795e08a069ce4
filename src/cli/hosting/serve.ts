import { once } from "node:events";
import type { Server } from "node:http";
import { setFlagsFromString } from "node:v8";
import { commands } from "../../../commands/index.ts";
import { type Bot, startBot } from "../../bot/bot.ts";
import { SYSTEM_CLOCK } from "../../flow/clock.ts";
import { serveHealth } from "../../host/health.ts";
import { PROXY_ADVICE } from "../../host/host-error.ts";
import { type Log, openLog } from "../../host/log.ts";
import { Backups } from "../../storage/backups.ts";
import { databaseIn } from "../../storage/database-file.ts";
import { damaged, hostErrorFor, StorageFailure } from "../../storage/faults.ts";
import { Storage } from "../../storage/storage.ts";
import { EXIT, type ExitStatus, type Terminal } from "../terminal.ts";
import { VERSION } from "../version.ts";
import { copyEveryDay } from "./daily-copy.ts";
import { withToken } from "./first-start.ts";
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
    await withToken(settings, folder, terminal, async (token) => {
      const { log, flush } = await openLog(settings.logLevel, token);
      await serveWith({ ...settings, token }, log).finally(flush);
    });
    return EXIT.fine;
  } finally {
    setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
  }
}

async function serveWith(settings: Settings & { token: string }, log: Log): Promise<void> {
  log.info(`shk-formation-bot ${VERSION} on Node ${process.versions.node}`);
  const storage = openStorage(settings.dataDirectory, log);
  const { texts, problems } = loadTexts(settings.overridesPath);
  for (const problem of problems) log.error(`TEXT_OVERRIDES: ${problem}. The default text is used.`);
  // Node would print such an error whole, with the request that discord.js hangs on it, and then exit.
  const logRejection = (error: unknown) => log.error({ err: error }, "A promise was rejected and nothing handled it");
  // A terminal and npm both pass on Ctrl+C, so a second signal must not cut the stop short.
  const interruption = new AbortController();
  const interrupt = (name: NodeJS.Signals) => interruption.abort(name);
  const { signal } = interruption;
  const interrupted = once(signal, "abort").then(() => undefined);
  process.on("unhandledRejection", logRejection).on("SIGTERM", interrupt).on("SIGINT", interrupt);

  const stopCopying = copyEveryDay(new Backups(settings.dataDirectory), SYSTEM_CLOCK, log);
  const networkAdvice = settings.hasForwardProxy || settings.apiUrl ? PROXY_ADVICE : undefined;
  let bot: Bot | undefined;
  let health: Server | undefined;
  try {
    if (settings.healthPort) health = await serveHealth(settings.healthPort, () => bot?.isUp() ?? false);
    bot = await Promise.race([
      interrupted,
      startBot({ ...settings, commands, storage, texts, log, signal, networkAdvice }),
    ]);
    const refusal = await Promise.race([interrupted, bot?.lost]);
    if (refusal) throw refusal;
    log.info({ signal: signal.reason }, "Stopping once the replies under way are finished");
  } finally {
    await bot?.stop();
    stopCopying();
    health?.close();
    storage.close();
    // A start with a new token may follow, and has its own handlers.
    if (!bot && !signal.aborted)
      process.off("unhandledRejection", logRejection).off("SIGTERM", interrupt).off("SIGINT", interrupt);
  }
  log.info("Stopped");
}

function openStorage(directory: string, log: Log): Storage {
  const storage = new Storage(directory, log);
  log.info(`Database: ${databaseIn(directory)}`);
  try {
    storage.open();
    if (!storage.isSound()) log.error(damaged(databaseIn(directory)).message);
  } catch (error) {
    if (!(error instanceof StorageFailure)) throw error;
    const problem =
      hostErrorFor(error.cause, databaseIn(directory))?.message ??
      `DATA_DIR: cannot open the database ${databaseIn(directory)}.`;
    log.error({ err: error.cause }, `${problem} Cards work, but not the library or the settings.`);
  }
  return storage;
}
