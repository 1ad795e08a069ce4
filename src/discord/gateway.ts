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
import { HostError, INTENT_STEPS, TOKEN_STEPS, Unreachable } from "../host/host-error.ts";
import type { Log } from "../host/log.ts";

export interface GatewayOptions {
  readonly token: string;
  readonly rest: Partial<RESTOptions>;
  readonly log: Log;
  readonly clock: Clock;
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

const LOGIN_PATIENCE_MS = 40_000;

class GatewayClosed extends HostError {
  readonly code: number;

  constructor(code: number) {
    const advice = {
      [GatewayCloseCodes.AuthenticationFailed]: `\nThe token is no longer valid:\n${TOKEN_STEPS}`,
      [GatewayCloseCodes.DisallowedIntents]: `\n${INTENT_STEPS}`,
    }[code];
    super(`Discord closed the connection for good: ${code} (${GatewayCloseCodes[code]}).${advice ?? ""}`);
    this.code = code;
  }
}

/** Connects with the Message Content intent if Discord grants it, and else without. */
export async function connect(options: GatewayOptions, hasMessageContent: boolean): Promise<Gateway> {
  if (!hasMessageContent) options.log.warn(INTENT_STEPS);
  const client = createClient(options, hasMessageContent);
  const lost = new Promise<GatewayClosed>((resolve) => {
    client.once(Events.ShardDisconnect, ({ code }) => resolve(new GatewayClosed(code)));
  });
  const patience = awaitLogin(client, options.clock);
  const ready = Promise.all([once(client, Events.ClientReady), client.login(options.token)]);
  const failure = await Promise.race([
    patience.spent,
    lost,
    ready.then(
      () => undefined,
      (error: Error) => error,
    ),
  ]);

  patience.end();

  if (!failure) {
    const isUp = () => client.isReady() && client.ws.shards.every(({ status }) => status === Status.Ready);
    const sweeper = setInterval(
      () => client.channels.cache.sweep((channel) => channel.isDMBased()),
      DM_SWEEP_MS,
    ).unref();
    return { lost, isUp, close: () => client.destroy().finally(() => clearInterval(sweeper)) };
  }
  // A client that failed to log in is spent, so the second try needs a new one.
  await client.destroy();
  const isIntentRefused = failure instanceof GatewayClosed && failure.code === GatewayCloseCodes.DisallowedIntents;
  if (hasMessageContent && isIntentRefused) return connect(options, false);
  throw failure instanceof HostError
    ? failure
    : new Unreachable(`Cannot connect to Discord's gateway: ${failure.message}`);
}

/** discord.js swallows a refused or reset connection and tries again for ever, so its login may never settle. */
function awaitLogin(client: Client, clock: Clock): { spent: Promise<Error>; end(): void } {
  let closes = 0;
  let callOff = () => {};
  let renew = () => {};
  const countClose = () => closes++;
  const spent = new Promise<Error>((resolve) => {
    renew = () => {
      callOff();
      callOff = clock.after(LOGIN_PATIENCE_MS, () => {
        const cause = closes > 0 ? `it refused or cut every connection (${closes} tries)` : "it did not answer";
        resolve(new Error(`for ${LOGIN_PATIENCE_MS / 1000} s ${cause}. Check that the firewall lets WebSockets out.`));
      });
    };
  });
  renew();
  // Shards log in one after the other, so the timeout starts again whenever one is ready.
  client.on(Events.ShardReconnecting, countClose).on(Events.ShardReady, renew);
  return {
    spent,
    end() {
      callOff();
      client.off(Events.ShardReconnecting, countClose).off(Events.ShardReady, renew);
    },
  };
}

function createClient({ rest, log, listen }: GatewayOptions, hasMessageContent: boolean): Client {
  const { Guilds, GuildMessages, DirectMessages, MessageContent } = GatewayIntentBits;
  const onlyTheBot = { maxSize: 0, keepOverLimit: ({ id }: { id: string }) => id === client.user?.id };
  const client: Client = new Client({
    intents: [Guilds, GuildMessages, DirectMessages, ...(hasMessageContent ? [MessageContent] : [])],
    // Without it, discord.js drops direct messages silently.
    partials: [Partials.Channel],
    shards: "auto",
    rest,
    // Every payload brings all that a reply needs, so messages and members are not cached.
    makeCache: Options.cacheWithLimits({ MessageManager: 0, UserManager: onlyTheBot, GuildMemberManager: onlyTheBot }),
  });
  listen(client);
  return client
    .on(Events.Error, (error) => log.error({ err: error }, "discord.js reported an error"))
    .on(Events.ShardError, (error, shard) => log.warn({ err: error, shard }, "The gateway connection failed"))
    .on(Events.ShardResume, (shard) => log.info({ shard }, "The gateway connection resumed"));
}
