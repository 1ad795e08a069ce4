import { once } from "node:events";
import {
  Client,
  Events,
  GatewayCloseCodes,
  GatewayIntentBits,
  Options,
  Partials,
  type RESTOptions,
  Status,
} from "discord.js";
import type { Clock } from "../flow/clock.ts";
import { Unreachable } from "../flow/retries.ts";
import { HostError, INTENT_STEPS, WrongToken } from "../host/host-error.ts";
import type { Log } from "../host/log.ts";
import type { LoginBudget } from "./login-budget.ts";
import { pacedReconnects } from "./reconnects.ts";
import { startFailure } from "./until-reachable.ts";

export interface GatewayOptions {
  readonly token: string;
  readonly rest: Partial<RESTOptions>;
  readonly logins: LoginBudget;
  readonly log: Log;
  readonly clock: Clock;
  /** Aborting this signal ends the login. */
  readonly signal?: AbortSignal;
  /** Adds the bot's own listeners to a client, before it logs in. */
  listen(client: Client): void;
}

export interface Gateway {
  /** Settles only if Discord closes the connection for good. */
  readonly lost: Promise<HostError>;

  isUp(): boolean;
  close(): Promise<void>;
}

/** discord.js has no limit for its channel cache, which gains an entry for everyone who writes to the bot. */
const DM_SWEEP_MS = 600_000;

const LOGIN_TIMEOUT_MS = 40_000;

class GatewayClosed extends HostError {
  readonly code: number;

  constructor(code: number) {
    const advice = {
      [GatewayCloseCodes.AuthenticationFailed]: `\n${new WrongToken().message}`,
      [GatewayCloseCodes.DisallowedIntents]: `\n${INTENT_STEPS}`,
    }[code];
    super(`Discord closed the connection for good: ${code} (${GatewayCloseCodes[code]}).${advice ?? ""}`);
    this.code = code;
  }
}

/**
 * Connects with the Message Content intent if Discord grants it, and else without.
 * @throws Unreachable or a HostError
 */
export async function connect(options: GatewayOptions, hasMessageContent: boolean): Promise<Gateway> {
  const closing = new AbortController();
  const client = createClient(options, hasMessageContent, closing.signal);
  const close = () => {
    closing.abort();
    return client.destroy();
  };
  const lost = new Promise<GatewayClosed>((resolve) => {
    client.once(Events.ShardDisconnect, ({ code }) => resolve(new GatewayClosed(code)));
  });
  const failure = await Promise.race([lost, logIn(client, options)]);
  if (failure) {
    // A client that failed to log in is spent, so another try needs a new one.
    await close();
    const isIntentRefused = failure instanceof GatewayClosed && failure.code === GatewayCloseCodes.DisallowedIntents;
    if (hasMessageContent && isIntentRefused) return connect(options, false);
    throw startFailure(failure);
  }

  if (!hasMessageContent) options.log.warn(INTENT_STEPS);
  const isUp = () => client.isReady() && client.ws.shards.every(({ status }) => status === Status.Ready);
  const sweeper = setInterval(() => client.channels.cache.sweep((channel) => channel.isDMBased()), DM_SWEEP_MS).unref();
  return { lost, isUp, close: () => close().finally(() => clearInterval(sweeper)) };
}

/** Gives what went wrong, if anything. discord.js's own login never settles while connections are refused or unanswered. */
function logIn(client: Client, { token, clock, signal }: GatewayOptions): Promise<Error | undefined> {
  let cancelTimeout = () => {};
  const listening = new AbortController();
  return new Promise<Error | undefined>((settle) => {
    // Shards log in one after the other, so the timeout starts again whenever one is ready.
    const restartTimeout = () => {
      cancelTimeout();
      if (listening.signal.aborted) return;
      cancelTimeout = clock.after(LOGIN_TIMEOUT_MS, () => settle(new Unreachable("its gateway does not answer")));
    };
    restartTimeout();
    signal?.addEventListener("abort", () => settle(new Unreachable("the bot was stopped")), listening);
    client
      .on(Events.ShardReady, restartTimeout)
      .once(Events.ShardError, (error) => "code" in error && settle(error))
      .once(Events.ShardReconnecting, () =>
        settle(new Unreachable("its gateway refuses or cuts the connection; a firewall has to let WebSockets out")),
      );
    Promise.all([once(client, Events.ClientReady), client.login(token)]).then(() => settle(undefined), settle);
  }).finally(() => {
    listening.abort();
    cancelTimeout();
  });
}

function createClient(
  { rest, logins, log, listen }: GatewayOptions,
  hasMessageContent: boolean,
  closed: AbortSignal,
): Client {
  const { Guilds, GuildMessages, DirectMessages, MessageContent } = GatewayIntentBits;
  const onlyTheBot = { maxSize: 0, keepOverLimit: ({ id }: { id: string }) => id === client.user?.id };
  const client: Client = new Client({
    intents: [Guilds, GuildMessages, DirectMessages, ...(hasMessageContent ? [MessageContent] : [])],
    // Without this partial, discord.js drops direct messages silently.
    partials: [Partials.Channel],
    shards: "auto",
    rest,
    ws: { buildStrategy: pacedReconnects(logins, closed) },
    // Every payload brings all that a reply needs, so messages and members are not cached.
    makeCache: Options.cacheWithLimits({ MessageManager: 0, UserManager: onlyTheBot, GuildMemberManager: onlyTheBot }),
  });
  listen(client);
  return client.on(Events.Error, (error) => log.error({ err: error }, "discord.js reported an error"));
}
