import {
  type Client,
  Events,
  InteractionContextType,
  type Message,
  SnowflakeUtil,
  type TextBasedChannel,
} from "discord.js";
import type { Clock } from "../flow/clock.ts";
import type { Log } from "../host/log.ts";
import { mayReadHistory } from "./permissions.ts";

/** The bot looks back ten minutes, and one more for logging in again. */
const LONGEST_LOOK_BACK_MS = 11 * 60_000;
/** A dead line is noticed only after two heartbeats. */
const NOTICE_MS = 90_000;
const PAGE_SIZE = 100;
const MOST_PAGES = 5;
const MOST_REQUESTS = 200;

export interface Recovery {
  readonly log: Log;
  readonly clock: Clock;
  /** Whether posts in the channel would be answered at all. */
  wants(channel: TextBasedChannel): boolean;
  /** `hear` may be given a message that it has already had. */
  hear(message: Message): void;
  track(work: Promise<void>): void;
}

interface Outage {
  readonly since: number;
  /** The last message that was heard in each channel. */
  readonly heard: ReadonlyMap<string, string | null | undefined>;
}

/**
 * Logs when an outage begins and ends, and fetches the posts that it hid. A resumed session replays them by itself,
 * but after a refused connection discord.js logs in afresh, and they are lost.
 */
export function recoverOutages(client: Client, recovery: Recovery): void {
  const { log, clock, track } = recovery;
  const outages = new Map<number, Outage>();
  const explained = new Set<number>();
  const end = (shard: number) => {
    const outage = outages.get(shard);
    outages.delete(shard);
    explained.delete(shard);
    return outage;
  };
  // discord.js also caches the direct messages between two users in which one of them used the bot as their own app.
  const ownConversations = new WeakSet<TextBasedChannel>();
  const channelsOf = (shard: number) =>
    textChannelsOf(client, shard).filter((channel) => !channel.isDMBased() || ownConversations.has(channel));
  client
    .on(Events.MessageCreate, ({ author, channel }) => {
      if (!author.bot && channel.isDMBased()) ownConversations.add(channel);
    })
    .on(Events.InteractionCreate, ({ context, channel }) => {
      if (channel && context === InteractionContextType.BotDM) ownConversations.add(channel);
    })
    .on(Events.ShardReconnecting, (shard) => {
      if (!client.isReady() || outages.has(shard)) return;
      log.info({ shard }, "The gateway connection closed");
      const heard = new Map(channelsOf(shard).map(({ id, lastMessageId }) => [id, lastMessageId]));
      outages.set(shard, { since: clock.now(), heard });
    })
    .on(Events.ShardError, ({ message }, shard) => {
      // Every attempt fails in the same way, so only an outage's first error is logged.
      if (!client.isReady() || explained.has(shard)) return;
      explained.add(shard);
      log.warn({ shard }, `Cannot reach Discord's gateway (${message}). The bot keeps trying`);
    })
    .on(Events.ShardResume, (shard) => {
      const seconds = Math.round((clock.now() - (end(shard)?.since ?? clock.now())) / 1000);
      log.info({ shard, seconds }, "The gateway connection resumed");
    })
    .on(Events.ShardReady, (shard) => {
      const outage = end(shard);
      if (outage) track(catchUp(channelsOf(shard), outage, { ...recovery, log: log.child({ shard }) }));
    });
}

/** Direct messages come through the first shard. */
const textChannelsOf = (client: Client, shard: number): TextBasedChannel[] =>
  [...client.channels.cache.values()]
    .filter((channel) => channel.isTextBased())
    .filter((channel) => (channel.isDMBased() ? 0 : channel.guild.shardId) === shard);

const idAt = (timestamp: number) => BigInt(timestamp - Number(SnowflakeUtil.epoch)) << 22n;

async function catchUp(
  channels: readonly TextBasedChannel[],
  { since, heard }: Outage,
  recovery: Recovery,
): Promise<void> {
  const { log, clock, wants, hear } = recovery;
  const back = clock.now();
  const oldest = idAt(back - LONGEST_LOOK_BACK_MS);
  // A login gives the last message of each server channel, but not of direct messages: those are always read, and last.
  const unordered = channels
    .map((channel) => ({ channel, after: BigInt(heard.get(channel.id) ?? idAt(since - NOTICE_MS)) }))
    .filter(({ channel, after }) => {
      const mayHaveNewPosts = channel.isDMBased() || BigInt(channel.lastMessageId ?? 0) > after;
      return mayHaveNewPosts && wants(channel);
    });
  const gaps = [
    ...unordered.filter(({ channel }) => !channel.isDMBased()),
    ...unordered.filter(({ channel }) => channel.isDMBased()),
  ];

  let requests = 0;
  const readToEnd = async (channel: TextBasedChannel, from: bigint): Promise<boolean> => {
    let after = String(from);
    if (from < oldest) after = String(oldest);
    for (let page = 0; page < MOST_PAGES && requests++ < MOST_REQUESTS; page++) {
      const posts = [...(await channel.messages.fetch({ after, limit: PAGE_SIZE })).values()];
      for (const post of posts.sort((a, b) => Number(BigInt(a.id) - BigInt(b.id)))) hear(post);
      if (posts.length < PAGE_SIZE) return true;
      after = posts.at(-1)?.id ?? after;
    }
    return false;
  };

  const read = async ({ channel, after }: (typeof gaps)[number]): Promise<boolean> => {
    try {
      return mayReadHistory(channel) && (await readToEnd(channel, after));
    } catch (error) {
      const server = channel.isDMBased() ? undefined : channel.guildId;
      log.warn({ err: error, server, channel: channel.id }, "Cannot read the posts that an outage hid");
      return false;
    }
  };

  // The channels are read side by side, so that one which hangs holds up no other.
  const wereRead = await Promise.all(gaps.map(read));
  const unreadChannels = gaps.filter((_, at) => !wereRead[at]).map(({ channel }) => channel.id);

  const isTooLong = back - since > LONGEST_LOOK_BACK_MS;
  const lost = [
    "commands, button presses and deletions",
    "direct messages that began a conversation",
    "mentions in channels without automatic replies",
    ...(isTooLong ? ["posts older than ten minutes"] : []),
    ...(unreadChannels.length > 0
      ? ["posts in the unread channels (no right to their history, too many posts, or a fault logged above)"]
      : []),
  ];
  const level = isTooLong || unreadChannels.length > 0 ? "warn" : "info";
  log[level](
    { seconds: Math.round((back - since) / 1000), readChannels: gaps.length - unreadChannels.length, unreadChannels },
    `The bot is back after an outage, and answers the posts that it missed. Not recovered: ${lost.join("; ")}`,
  );
}
