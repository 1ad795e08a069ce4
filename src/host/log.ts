import { type DestinationStream, type Level, type Logger, pino } from "pino";
import { LogOutput, standardOutput } from "./log-output.ts";

export type Log = Logger;
export type LogLevel = Level | "silent";

export const LOG_LEVELS: readonly LogLevel[] = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];

const FLUSH_TIMEOUT_MS = 2000;

export function createLog(level: LogLevel, token: string, destination: DestinationStream): Log {
  const hooks = { streamWrite: (line: string) => withoutSecrets(line, token) };
  return pino({ level, base: undefined, serializers: { err: summariseError }, hooks }, destination);
}

/** The log on standard output: JSON lines, or readable ones on a terminal. Call `flush` before the process ends. */
export async function openLog(level: LogLevel, token: string): Promise<{ log: Log; flush(): Promise<void> }> {
  const format = process.stdout.isTTY ? (await import("pino-pretty")).prettyFactory({ singleLine: true }) : String;
  const output = new LogOutput(standardOutput, (dropped) =>
    log.error({ dropped }, `${dropped} lines of the log were dropped while its output was stuck or failing`),
  );
  const log = createLog(level, token, { write: (line) => output.write(format(line)) });
  return { log, flush: () => output.flush(FLUSH_TIMEOUT_MS) };
}

/**
 * Hides the bot's token, and also URL signatures and interaction tokens, which let a reader fetch a file or answer as
 * the bot.
 */
const withoutSecrets = (line: string, token: string) =>
  line
    .replaceAll(token, "[token]")
    .replace(/\?[^\s"\\]*\b(?:ex|is|hm)=[^\s"\\]*/g, "?[signature]")
    .replace(/(\/(?:webhooks|interactions)\/\d+\/)[^\s"\\/]+/g, "$1[token]");

/** Logs only these fields, because discord.js attaches the whole request, files included, to its errors. */
function summariseError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error);
  const { name, message, stack, cause, code, status } = error as Error & { code?: unknown; status?: unknown };
  return { type: name, message, code, status, stack, cause: cause === undefined ? undefined : summariseError(cause) };
}
