import {
  type REST,
  type RESTGetAPIGatewayBotResult,
  type RESTOptions,
  type RESTPostAPIApplicationCommandsJSONBody,
  Routes,
} from "discord.js";
import type { Clock } from "../flow/clock.ts";
import { sleepOn } from "../flow/clock.ts";
import { HostError, Unreachable, WrongToken } from "../host/host-error.ts";
import type { Log } from "../host/log.ts";
import { type Application, fetchApplication, getAtStart, setupClient } from "./application.ts";
import { startFailure } from "./until-reachable.ts";

type Definitions = readonly RESTPostAPIApplicationCommandsJSONBody[];

export interface Registration {
  readonly token: string;
  readonly rest: Partial<RESTOptions>;
  readonly log: Log;
  readonly clock: Clock;
  readonly signal?: AbortSignal;
  define(allowsUserInstall: boolean): Definitions;
}

/** The share of a day's logins that may be used without a pause. */
const FREE_LOGINS = 0.05;

/** Checks the token, waits for a turn to log in, and tells Discord the commands. */
export async function register({ token, rest, define, log, clock, signal }: Registration): Promise<Application> {
  const client = setupClient(token, rest);
  const application = await fetchApplication(client);

  const pauseMs = loginPauseMs(await getAtStart(client, Routes.gatewayBot()));
  if (pauseMs > 0) {
    log.warn(
      `The bot has logged in often today, so it waits ${Math.ceil(pauseMs / 1000)} s: Discord resets a token that runs out of logins.`,
    );
    await sleepOn(clock, pauseMs, signal);
  }

  await putCommands(client, application.id, define(application.allowsUserInstall), log);
  return application;
}

/** Spreads the logins that are left over the rest of the day, so that no crash loop can use them up. */
export function loginPauseMs({ shards, session_start_limit: logins }: RESTGetAPIGatewayBotResult): number {
  if (logins.total - logins.remaining < logins.total * FREE_LOGINS) return 0;
  // Half are kept back for the reconnects of a bot that does stay up.
  return logins.reset_after * Math.min(1, (2 * shards) / logins.remaining);
}

async function putCommands(client: REST, applicationId: string, body: Definitions, log: Log): Promise<void> {
  const route = Routes.applicationCommands(applicationId);
  try {
    await client.put(route, { body });
  } catch (error) {
    const failure = startFailure(error);
    if (failure instanceof WrongToken) throw failure;
    if ((await getAtStart<unknown[]>(client, route)).length === 0) {
      if (failure instanceof Unreachable) throw failure;
      const { message } = error as Error;
      const advice = /integration_type|contexts/i.test(message)
        ? "\nSwitch Guild Install on, on the application's Installation page, and start again."
        : "";
      throw new HostError(
        `Discord did not register the commands, and has none from an earlier start: ${message}${advice}`,
      );
    }
    log.error({ err: error }, "Cannot register the commands; those from the last start stay in place");
  }
}
