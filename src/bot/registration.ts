import {
  type APIApplication,
  ApplicationFlags,
  DiscordAPIError,
  REST,
  type RESTOptions,
  type RESTPostAPIApplicationCommandsJSONBody,
  Routes,
} from "discord.js";
import { HostError, TOKEN_STEPS } from "./host-error.ts";
import type { Log } from "./log.ts";

export interface Registration {
  readonly token: string;
  readonly rest: Partial<RESTOptions>;
  readonly definitions: readonly RESTPostAPIApplicationCommandsJSONBody[];
  readonly log: Log;
}

const MESSAGE_CONTENT = ApplicationFlags.GatewayMessageContent | ApplicationFlags.GatewayMessageContentLimited;

/** Checks the token, and tells Discord the commands. */
export async function register({ token, rest, definitions, log }: Registration) {
  const client = new REST({ ...rest, hashSweepInterval: 0, handlerSweepInterval: 0 }).setToken(token);
  const { id, flags } = (await client.get(Routes.currentApplication()).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof DiscordAPIError && error.status === 401) {
      throw new HostError(`Discord does not accept DISCORD_TOKEN. To get the right one:\n${TOKEN_STEPS}`);
    }
    throw new HostError(
      `Cannot reach Discord (${error.message || error.code}). Check the network, and DISCORD_API_URL if you set it.`,
    );
  })) as APIApplication;

  await client
    .put(Routes.applicationCommands(id), { body: definitions })
    .catch((error) =>
      log.error({ err: error }, "Cannot register the commands; those from the last start stay in place"),
    );
  return { applicationId: id, hasMessageContent: (flags & MESSAGE_CONTENT) !== 0 };
}
