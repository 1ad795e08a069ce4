import { existsSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { HostError, TOKEN_STEPS } from "../../host/host-error.ts";
import { LOG_LEVELS, type LogLevel } from "../../host/log.ts";
import { OWN_FOLDER } from "../version.ts";
import { type Environment, readEnvFile } from "./env-file.ts";

export interface Settings {
  readonly token: string | undefined;
  /** The token is from `.env`, not from the environment. */
  readonly isTokenSaved: boolean;
  readonly dataDirectory: string;
  readonly logLevel: LogLevel;
  readonly healthPort: number | undefined;
  readonly overridesPath: string | undefined;
  readonly apiUrl: string | undefined;
  readonly cdnOrigin: string | undefined;
  /** The bot does not use a forward proxy, and tells a host who has set one. */
  readonly hasForwardProxy: boolean;
}

export const envFileIn = (folder: string) => join(folder, ".env");

/**
 * Reads the environment and, for what that leaves unset, the folder's `.env`.
 * @throws HostError, naming the setting that is wrong.
 */
export function readSettings(environment: Environment, folder: string): Settings {
  const file = readEnvFile(envFileIn(folder));
  const read = <T>(name: string, convert: (value: string) => T | undefined, expected = ""): T | undefined => {
    const value = withoutPasteMarks(environment[name]) || withoutPasteMarks(file[name]);
    if (!value) return undefined;
    const converted = convert(value);
    if (converted === undefined) throw new HostError(`${name} must be ${expected}.`);
    return converted;
  };
  // Between double quotes dotenv reads the \n of "C:\new" as a line break.
  const toPath = (value: string) => resolve(folder, value.replaceAll("\n", "\\n").replaceAll("\r", "\\r"));

  return {
    token: read(
      "DISCORD_TOKEN",
      toToken,
      `the token alone, with no spaces in it. To get it:\n${TOKEN_STEPS}\nThen start again`,
    ),
    isTokenSaved: !withoutPasteMarks(environment.DISCORD_TOKEN),
    dataDirectory: read("DATA_DIR", toPath) ?? resolve(folder, "data"),
    logLevel: read("LOG_LEVEL", toLogLevel, `one of ${LOG_LEVELS.join(", ")}`) ?? "info",
    healthPort: read("HEALTH_PORT", toPort, "a port number from 1 to 65535"),
    overridesPath: read("TEXT_OVERRIDES", toPath),
    apiUrl: read("DISCORD_API_URL", (value) => toUrl(value)?.href.replace(/(\/v\d+)?\/*$/, ""), "an http or https URL"),
    cdnOrigin: read("DISCORD_CDN_URL", (value) => toUrl(value)?.origin, "an http or https URL"),
    hasForwardProxy: Object.entries({ ...file, ...environment }).some(
      ([name, value]) => /^(https?|all)_proxy$/i.test(name) && !!value,
    ),
  };
}

/** Where a token was looked for, and where one may be. That comes first, since a new token ends the old one. */
export function whereTokenWasSought(folder: string, ownFolder = OWN_FOLDER): string {
  const sought = `DISCORD_TOKEN is set neither in the environment nor in ${envFileIn(folder)}.`;
  if (existsSync(join(folder, ".env.txt"))) return `${sought}\nThere is a .env.txt there: take the .txt off its name.`;
  const isElsewhere = relative(folder, ownFolder) !== "" && existsSync(envFileIn(ownFolder));
  return isElsewhere ? `${sought}\nThere is a .env in the bot's own folder: start the bot in ${ownFolder}.` : sought;
}

/** Takes off what pasting brings along: spaces, invisible marks, and quotes of any kind. */
const withoutPasteMarks = (value = "") =>
  value
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^["'“”„‘’«](.*)["'“”‘’»]$/s, "$1")
    .trim();

export function toToken(value: string): string | undefined {
  const token = withoutPasteMarks(withoutPasteMarks(value).replace(/^Bot\s+/i, ""));
  return /^[!-~]+$/.test(token) ? token : undefined;
}

const toLogLevel = (value: string) =>
  LOG_LEVELS.find((level) => level === value.toLowerCase().replace("warning", "warn"));

function toPort(value: string): number | undefined {
  if (!/^\d+$/.test(value)) return undefined;
  const port = Number(value);
  return port >= 1 && port <= 65535 ? port : undefined;
}

function toUrl(value: string): URL | undefined {
  const url = URL.parse(value);
  return url?.protocol === "http:" || url?.protocol === "https:" ? url : undefined;
}
