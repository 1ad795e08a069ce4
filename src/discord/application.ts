import { type APIApplication, ApplicationFlags, ApplicationIntegrationType, REST, Routes } from "discord.js";
import { CODE_GRANT_STEPS, ENDPOINT_STEPS } from "../host/host-error.ts";
import type { Terms, Transport } from "./transport.ts";
import { startFailure } from "./until-reachable.ts";

const { GatewayMessageContent, GatewayMessageContentLimited, GatewayPresenceLimited, GatewayGuildMembersLimited } =
  ApplicationFlags;

/** The bot's entry in Discord's developer portal. */
export interface Application {
  readonly id: string;
  readonly flags: number;
  readonly hasMessageContent: boolean;
  readonly allowsUserInstall: boolean;
  readonly privacyUrl: string | undefined;
  /** A sentence and a cure for each setting in the portal that keeps the bot from working. */
  readonly obstacles: readonly string[];
  /** The person who answers for the application: its owner, or the owner of its team. */
  readonly host: { readonly id: string; readonly username: string } | undefined;
}

/** A client for the few requests before the login, which `untilReachable` repeats. It has no timers, so it needs no closing. */
export const setupClient = (token: string, transport: Transport, terms: Terms = { isTriedOnce: true }) =>
  new REST({ ...transport.restOptions(terms), hashSweepInterval: 0, handlerSweepInterval: 0 }).setToken(token);

/** @throws Unreachable or a HostError */
export async function getAtStart<Answer>(client: REST, route: `/${string}`): Promise<Answer> {
  try {
    return (await client.get(route)) as Answer;
  } catch (error) {
    throw startFailure(error);
  }
}

export async function fetchApplication(client: REST): Promise<Application> {
  return applicationFrom(await getAtStart<APIApplication>(client, Routes.currentApplication()));
}

/** Says whether the intent is on afterwards. Discord refuses it to an application that is due for its review. */
export async function switchOnMessageContent(client: REST, { flags }: Application): Promise<boolean> {
  // An intent that is left out of the flags is switched off.
  const body = {
    flags: (flags & (GatewayPresenceLimited | GatewayGuildMembersLimited)) | GatewayMessageContentLimited,
  };
  const changed = await client.patch(Routes.currentApplication(), { body }).catch(() => undefined);
  return changed !== undefined && applicationFrom(changed as APIApplication).hasMessageContent;
}

function applicationFrom(application: APIApplication): Application {
  const { id, flags, integration_types_config: installs = {}, privacy_policy_url, owner, team } = application;
  return {
    id,
    flags,
    hasMessageContent: (flags & (GatewayMessageContent | GatewayMessageContentLimited)) !== 0,
    allowsUserInstall: ApplicationIntegrationType.UserInstall in installs,
    obstacles: [
      ...(application.interactions_endpoint_url ? [ENDPOINT_STEPS] : []),
      ...(application.bot_require_code_grant ? [CODE_GRANT_STEPS] : []),
    ],
    privacyUrl: privacy_policy_url || undefined,
    host: team ? team.members.find(({ user }) => user.id === team.owner_user_id)?.user : owner,
  };
}
