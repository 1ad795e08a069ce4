import { type REST, type RESTPostAPIApplicationCommandsJSONBody, Routes } from "discord.js";
import type { Clock } from "../flow/clock.ts";
import { Unreachable } from "../flow/retries.ts";
import { HostError, WrongToken } from "../host/host-error.ts";
import type { Log } from "../host/log.ts";
import { fetchApplication, getAtStart, setupClient } from "./application.ts";
import { LoginBudget } from "./login-budget.ts";
import type { Transport } from "./transport.ts";
import { startFailure } from "./until-reachable.ts";

type Definitions = readonly RESTPostAPIApplicationCommandsJSONBody[];

export interface Registration {
  readonly token: string;
  readonly transport: Transport;
  readonly log: Log;
  readonly clock: Clock;
  readonly signal?: AbortSignal;
  define(allowsUserInstall: boolean): Definitions;
}

/** Checks the token, waits for a turn to log in, and tells Discord the commands. */
export async function register({ token, transport, define, log, clock, signal }: Registration) {
  const client = setupClient(token, transport);
  const application = await fetchApplication(client);
  const logins = new LoginBudget(await getAtStart(client, Routes.gatewayBot()), clock, log);
  await logins.awaitTurn(signal);
  // A failure here does not always end the start, so this request is tried like any other.
  const patient = setupClient(token, transport, { isTriedOnce: false });
  await putCommands(patient, application.id, define(application.allowsUserInstall), log);
  return { application, logins };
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
