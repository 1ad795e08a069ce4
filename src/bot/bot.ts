import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Client, Events, GatewayDispatchEvents, type Message, REST, Routes } from "discord.js";
import type { Application } from "../discord/application.ts";
import { DiscordClock } from "../discord/discord-clock.ts";
import { Downloader } from "../discord/download.ts";
import { logFailure } from "../discord/failures.ts";
import { connect, type Gateway } from "../discord/gateway.ts";
import { recoverOutages } from "../discord/outage.ts";
import { OwnMessages } from "../discord/own-messages.ts";
import { inviteLink } from "../discord/permissions.ts";
import { register } from "../discord/registration.ts";
import { createInteractionRest } from "../discord/responder.ts";
import { Transport } from "../discord/transport.ts";
import { untilReachable } from "../discord/until-reachable.ts";
import { Capacity } from "../flow/capacity.ts";
import { type Clock, SYSTEM_CLOCK } from "../flow/clock.ts";
import { FairQueue } from "../flow/fair-queue.ts";
import { KeyedQueue } from "../flow/keyed-queue.ts";
import { HostError, WrongToken } from "../host/host-error.ts";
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
import { ZipQueue } from "./zip-queue.ts";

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
  /** Whether to draw a few throwaway cards during the login. */
  readonly warmsUp?: boolean;
  /** Aborting this signal ends a start that is still waiting for Discord. */
  readonly signal?: AbortSignal;
  /** A sentence to add when the start says that Discord cannot be reached. */
  readonly networkAdvice?: string;
}

export interface Bot extends Pick<Gateway, "lost" | "isUp"> {
  /** Resolves when the warm-up is over. */
  readonly warm: Promise<void>;
  /** Resolves when no reply is under way. */
  idle(): Promise<void>;
  /** Finishes the replies under way, then disconnects. */
  stop(): Promise<void>;
}

/** A request that hangs is soon made again. Time in discord.js's queue does not count towards this. */
const PING_ATTEMPT_MS = 8000;

/**
 * Waits for as long as Discord cannot be reached.
 * @throws HostError if Discord refuses the bot.
 */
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
  signal,
  networkAdvice = "",
  ...options
}: BotOptions): Promise<Bot> {
  const planClock = new DiscordClock(clock, log);
  let rejectToken = () => {};
  const tokenRejected = new Promise<HostError>((resolve) => {
    // A `WrongToken` would have a terminal ask for a new one, with nobody there to answer.
    rejectToken = () => resolve(new HostError(new WrongToken().message));
  });
  const stopping = new AbortController();
  // Each waiting post and each request listens for the stop.
  setMaxListeners(0, stopping.signal);
  const waiting = { clock, log, signal: stopping.signal };
  const transport = new Transport({
    ...waiting,
    apiUrl,
    warn: (sentence) => log.warn(sentence),
    onDate: checksClock ? (date, tookMs) => planClock.compare(date, tookMs) : undefined,
    onWrongToken: rejectToken,
  });
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const downloader = new Downloader(waiting, cdnOrigin);
  const services: Services = {
    storage,
    texts,
    log,
    limits,
    downloader,
    drawQueue: new FairQueue(SLOTS.drawing),
    zipQueue: new ZipQueue(SLOTS.zips, clock),
    pictureTurns: new KeyedQueue(),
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

  // With a client of its own, a ping does not wait behind a flood of cards in its channel.
  const ownRest = new REST(transport.restOptions({ answerMs: PING_ATTEMPT_MS })).setToken(token);
  const ownMessages = new OwnMessages(ownRest);
  const planner = new Planner({ ...services, clock: planClock }, ownMessages, track);
  const listener = new Listener(services);
  const interactionRest = createInteractionRest(transport, waiting);

  const hear = (message: Message) => track(listener.hear(message));
  const listen = (client: Client, application: Application) => {
    const dispatcher = new Dispatcher(services, commands, interactionRest, { planner, application });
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

  const logIn = async () => {
    const define = (allowsUserInstall: boolean) => definitionsOf(commands, texts, allowsUserInstall);
    const { application, logins } = await register({ token, transport, log, clock, signal, define });
    // Pings need only REST, so they do not wait for the gateway.
    planner.wake();
    const options = {
      token,
      rest: transport.restOptions(),
      logins,
      log,
      clock,
      signal,
      listen: (client: Client) => listen(client, application),
    };
    return { application, gateway: await connect(options, application.hasMessageContent) };
  };
  const report = (sentence: string) => log.warn(`${sentence} ${networkAdvice}`.trim());
  const { application, gateway } = await untilReachable(logIn, { clock, signal, log }, report).catch((error) => {
    stopping.abort();
    planner.stop();
    throw error;
  });
  for (const obstacle of application.obstacles) log.error(obstacle);
  const stopFollowing = planClock.follow(
    () => planner.wake(),
    () => ownRest.get(Routes.currentApplication()),
  );
  log.info(`Ready. Invite the bot to a server with ${inviteLink(application.id)}`);

  return {
    lost: Promise.race([gateway.lost, tokenRejected]),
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
