import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Client, Events, GatewayDispatchEvents, type Message, REST, type RESTOptions, Routes } from "discord.js";
import { DiscordClock } from "../discord/discord-clock.ts";
import { Downloader } from "../discord/download.ts";
import { logFailure } from "../discord/failures.ts";
import { connect, type Gateway } from "../discord/gateway.ts";
import { recoverOutages } from "../discord/outage.ts";
import { OwnMessages } from "../discord/own-messages.ts";
import { inviteLink } from "../discord/permissions.ts";
import { register } from "../discord/registration.ts";
import { createInteractionRest } from "../discord/responder.ts";
import { Capacity } from "../flow/capacity.ts";
import { type Clock, SYSTEM_CLOCK } from "../flow/clock.ts";
import { FairQueue } from "../flow/fair-queue.ts";
import { KeyedQueue } from "../flow/keyed-queue.ts";
import type { Log } from "../host/log.ts";
import type { Storage } from "../storage/storage.ts";
import type { Texts } from "../text/texts.ts";
import { type Command, definitionsOf } from "./command.ts";
import { forgetDeletedChannels } from "./deleted-channels.ts";
import { Dispatcher } from "./dispatcher.ts";
import { DEFAULT_LIMITS, type Limits, SLOTS } from "./limits.ts";
import { Listener } from "./listener.ts";
import { Planner } from "./plan/planner.ts";
import { nameServersThatLeft } from "./servers-that-left.ts";
import type { Services } from "./services.ts";
import { warmUp } from "./warm-up.ts";
import { Withdrawals } from "./withdrawals.ts";

export interface BotOptions {
  readonly token: string;
  readonly apiUrl?: string;
  readonly cdnOrigin?: string;
  readonly commands: readonly Command[];
  readonly storage: Storage;
  readonly texts: Texts;
  readonly log: Log;
  readonly limits?: Partial<Limits>;
  readonly clock?: Clock;
  /** Whether plans run on Discord's time if `clock` is far from it. A clock that is given is otherwise taken as right. */
  readonly checksClock?: boolean;
  /** Whether to make cards for nobody while it logs in. */
  readonly warmsUp?: boolean;
}

export interface Bot extends Pick<Gateway, "lost" | "isUp"> {
  /** Resolves when the warm-up is over. */
  readonly warm: Promise<void>;
  /** Resolves when no reply is under way. */
  idle(): Promise<void>;
  /** Finishes the replies under way, then disconnects. */
  stop(): Promise<void>;
}

/** discord.js keeps a rate-limit bucket for every channel and every interaction, by default for an hour. */
const BUCKET_SWEEP_MS = 60_000;

/** A request that hangs is soon made again. Time in discord.js's queue does not count towards this. */
const PING_ATTEMPT_MS = 8000;

/** @throws HostError if Discord cannot be reached, or refuses the token. */
export async function startBot({
  token,
  apiUrl,
  cdnOrigin,
  commands,
  storage,
  texts,
  log,
  clock = SYSTEM_CLOCK,
  checksClock = clock === SYSTEM_CLOCK,
  warmsUp = true,
  ...options
}: BotOptions): Promise<Bot> {
  const planClock = new DiscordClock(clock, log);
  const rest: Partial<RESTOptions> = {
    handlerSweepInterval: BUCKET_SWEEP_MS,
    ...(apiUrl && { api: apiUrl }),
    ...(checksClock && { makeRequest: planClock.makeRequest }),
  };
  const stopping = new AbortController();
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  // Each waiting post listens for the stop.
  setMaxListeners(limits.postedFiles, stopping.signal);
  const downloader = new Downloader(cdnOrigin);
  const services: Services = {
    storage,
    texts,
    log,
    limits,
    downloader,
    drawQueue: new FairQueue(SLOTS.drawing),
    zipQueue: new FairQueue(SLOTS.zips),
    ownTurns: new KeyedQueue(),
    postedFiles: new Capacity(limits.postedFiles),
    withdrawals: new Withdrawals(clock),
    clock,
    stopping: stopping.signal,
  };

  const underWay = new Set<Promise<unknown>>();
  const track = (work: Promise<void>, place?: { server?: string; channel: string }) => {
    const tracked: Promise<unknown> = work
      .catch((error) => logFailure(place ? log.child(place) : log, error))
      .finally(() => underWay.delete(tracked));
    underWay.add(tracked);
  };
  const idle = async () => {
    while (underWay.size > 0) await Promise.all(underWay);
  };

  const warm = warmsUp ? warmUp(services, () => underWay.size > 0) : Promise.resolve();

  const application = await register({
    token,
    rest,
    log,
    clock,
    define: (allowsUserInstall) => definitionsOf(commands, texts, allowsUserInstall),
  });

  // With a client of its own, a ping does not wait behind a flood of cards in its channel.
  const ownRest = new REST({ ...rest, timeout: PING_ATTEMPT_MS }).setToken(token);
  const ownMessages = new OwnMessages(ownRest);
  const planner = new Planner({ ...services, clock: planClock }, ownMessages, track);
  const listener = new Listener(services);
  const dispatcher = new Dispatcher(services, commands, createInteractionRest(rest), { planner, application });

  const hear = (message: Message) => track(listener.hear(message));
  const listen = (client: Client) => {
    const withdraw = (server: string | undefined, channel: string, ids: readonly string[]) => {
      for (const id of ids)
        track(services.withdrawals.withdraw(id, client.channels.cache.get(channel)), { server, channel });
    };
    client
      .once(Events.ClientReady, () => track(nameServersThatLeft(client, services)))
      .on(Events.MessageCreate, hear)
      .on(Events.InteractionCreate, (interaction) => track(dispatcher.dispatch(interaction)));
    // The client's own events leave out messages that it has not cached, and it caches none.
    client.ws
      .on(GatewayDispatchEvents.MessageDelete, ({ guild_id, channel_id, id }) => withdraw(guild_id, channel_id, [id]))
      .on(GatewayDispatchEvents.MessageDeleteBulk, ({ guild_id, channel_id, ids }) =>
        withdraw(guild_id, channel_id, ids),
      );
    forgetDeletedChannels(client, storage, ownMessages, track);
    recoverOutages(client, { log, clock, hear, track, wants: (channel) => listener.listensIn(channel) });
  };

  const gateway = await connect({ token, rest, log, clock, listen }, application.hasMessageContent);
  planner.wake();
  const stopFollowing = planClock.follow(
    () => planner.wake(),
    () => ownRest.get(Routes.currentApplication()),
  );
  log.info(`Ready. Invite the bot to a server with ${inviteLink(application.id)}`);

  return {
    lost: gateway.lost,
    isUp: gateway.isUp,
    warm,
    idle,
    async stop() {
      stopping.abort();
      stopFollowing();
      planner.stop();
      await Promise.race([idle(), sleep(limits.shutdownMs, undefined, { ref: false })]);
      if (underWay.size > 0) log.warn({ replies: underWay.size }, "Stopping before every reply was finished");
      await Promise.all([gateway.close(), downloader.close()]);
    },
  };
}
