import { once } from "node:events";
import {
  Client,
  Events,
  GatewayCloseCodes,
  GatewayIntentBits,
  type Interaction,
  type Message,
  Options,
  Partials,
  type RESTOptions,
  Status,
} from "discord.js";
import { HostError, INTENT_STEPS, TOKEN_STEPS } from "./host-error.ts";
import type { Log } from "./log.ts";

export interface GatewayOptions {
  readonly token: string;
  readonly rest: Partial<RESTOptions>;
  readonly log: Log;
  onMessage(message: Message): void;
  onInteraction(interaction: Interaction): void;
}

export interface Gateway {
  /** Settles only if Discord closes the connection for good. */
  readonly lost: Promise<HostError>;
  isUp(): boolean;
  close(): Promise<void>;
}

/** discord.js has no limit for its channel cache, which gains an entry for everyone who writes to the bot. */
const DM_SWEEP_MS = 600_000;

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
  const ready = Promise.all([once(client, Events.ClientReady), client.login(options.token)]);
  const failure = await Promise.race([
    lost,
    ready.then(
      () => undefined,
      (error: Error) => error,
    ),
  ]);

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
    : new HostError(`Cannot connect to Discord's gateway: ${failure.message}`);
}

function createClient({ rest, log, onMessage, onInteraction }: GatewayOptions, hasMessageContent: boolean): Client {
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
  return client
    .on(Events.MessageCreate, onMessage)
    .on(Events.InteractionCreate, onInteraction)
    .on(Events.Error, (error) => log.error({ err: error }, "discord.js reported an error"))
    .on(Events.ShardError, (error, shard) => log.warn({ err: error, shard }, "The gateway connection failed"))
    .on(Events.ShardReconnecting, (shard) => log.info({ shard }, "The gateway connection closed"))
    .on(Events.ShardResume, (shard) => log.info({ shard }, "The gateway connection resumed"));
}
