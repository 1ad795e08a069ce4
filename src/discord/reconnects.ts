import { setTimeout as sleep } from "node:timers/promises";
import { type ClientOptions, SimpleShardingStrategy } from "discord.js";

const PAUSE_MS = { first: 250, longest: 15_000 };

type BuildStrategy = NonNullable<NonNullable<ClientOptions["ws"]>["buildStrategy"]>;

const never = () => new Promise<never>(() => {});

/**
 * Paces discord.js's attempts to connect. Left alone it tries twice a second, starts two attempts after a DNS failure,
 * and goes on after its client is destroyed. It has no option for any of that, but before each attempt it waits for the
 * shard's session, so that is where an attempt is delayed or dropped.
 */
export const pacedReconnects =
  (closed: AbortSignal): BuildStrategy =>
  (manager) => {
    const connected = new Set<number>();
    const waiting = new Set<number>();
    const pauses = new Map<number, number>();
    // The manager's events are named by an enum of @discordjs/ws, which discord.js hides behind one of its own.
    const on = (event: string, listener: (shardId: number) => unknown) =>
      (manager as unknown as NodeJS.EventEmitter).on(event, ({ shardId }) => listener(shardId));
    on("hello", (shardId) => connected.add(shardId));
    on("closed", (shardId) => connected.delete(shardId));
    for (const event of ["ready", "resumed"]) on(event, (shardId) => pauses.delete(shardId));

    const { retrieveSessionInfo } = manager.options;
    const afterPause = async (shardId: number) => {
      if (waiting.has(shardId)) return never();
      const pauseMs = pauses.get(shardId) ?? 0;
      pauses.set(shardId, Math.min(PAUSE_MS.longest, 2 * pauseMs || PAUSE_MS.first));
      waiting.add(shardId);
      await sleep(pauseMs, undefined, { signal: closed }).catch(never);
      waiting.delete(shardId);
      return retrieveSessionInfo(shardId);
    };
    manager.options.retrieveSessionInfo = (shardId) =>
      connected.has(shardId) ? retrieveSessionInfo(shardId) : afterPause(shardId);
    return new SimpleShardingStrategy(manager);
  };
