import { type DestinationStream, type Level, type Logger, pino } from "pino";
import pretty from "pino-pretty";

export type Log = Logger;
export type LogLevel = Level | "silent";

export const LOG_LEVELS: readonly LogLevel[] = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];

/** JSON lines, or readable ones on a terminal. */
export function createLog(level: LogLevel, token: string, destination?: DestinationStream): Log {
  const stream =
    destination ?? (process.stdout.isTTY ? pretty({ sync: true, singleLine: true }) : pino.destination({ sync: true }));
  const hooks = { streamWrite: (line: string) => withoutSecrets(line, token) };
  return pino({ level, base: undefined, serializers: { err: summariseError }, hooks }, stream);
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
