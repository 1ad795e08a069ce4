import { type ClientOptions, SimpleShardingStrategy } from "discord.js";
import { SYSTEM_CLOCK, sleepOn } from "../flow/clock.ts";
import type { LoginBudget } from "./login-budget.ts";

const PAUSE_MS = { first: 250, longest: 15_000 };

type BuildStrategy = NonNullable<NonNullable<ClientOptions["ws"]>["buildStrategy"]>;

const never = () => new Promise<never>(() => {});

/**
 * Paces discord.js's attempts to connect. Left alone it tries twice a second, starts two attempts after a DNS failure,
 * and goes on after its client is destroyed. It has no option for any of that, but before each attempt it waits for the
 * shard's session, so that is where an attempt is delayed or dropped. An attempt without a session is a login.
 */
export const pacedReconnects =
  (logins: LoginBudget, closed: AbortSignal): BuildStrategy =>
  (manager) => {
    const connected = new Set<number>();
    const waiting = new Set<number>();
    const pauses = new Map<number, number>();
    const started = new Set<number>();
    // The manager's events are named by an enum of @discordjs/ws, which discord.js hides behind one of its own.
    const on = (event: string, listener: (shardId: number) => unknown) =>
      (manager as unknown as NodeJS.EventEmitter).on(event, ({ shardId }) => listener(shardId));
    const { retrieveSessionInfo } = manager.options;
    on("hello", async (shardId) => {
      connected.add(shardId);
      started.add(shardId);
      if (!(await retrieveSessionInfo(shardId))) logins.noteLogin();
    });
    on("closed", (shardId) => connected.delete(shardId));
    for (const event of ["ready", "resumed"]) on(event, (shardId) => pauses.delete(shardId));

    const afterPause = async (shardId: number) => {
      if (waiting.has(shardId)) return never();
      const pauseMs = pauses.get(shardId) ?? 0;
      pauses.set(shardId, Math.min(PAUSE_MS.longest, 2 * pauseMs || PAUSE_MS.first));
      waiting.add(shardId);
      await sleepOn(SYSTEM_CLOCK, pauseMs, closed).catch(never);
      // The start has already waited for each shard's first login.
      if (started.has(shardId) && !(await retrieveSessionInfo(shardId))) await logins.awaitTurn(closed).catch(never);
      waiting.delete(shardId);
      return retrieveSessionInfo(shardId);
    };
    manager.options.retrieveSessionInfo = (shardId) =>
      connected.has(shardId) ? retrieveSessionInfo(shardId) : afterPause(shardId);
    return new SimpleShardingStrategy(manager);
  };
