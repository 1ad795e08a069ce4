import { type Channel, type Client, Events } from "discord.js";
import type { OwnMessages } from "../discord/own-messages.ts";
import type { Storage } from "../storage/storage.ts";

/** Has a deleted channel take its plans along, since nobody could reach them to cancel them. */
export function forgetDeletedChannels(
  client: Client,
  storage: Storage,
  messages: OwnMessages,
  track: (work: Promise<void>) => void,
): void {
  /** Discord announces neither the threads that go with their parent, nor what went while the bot was away. */
  async function askAboutUnseenChannels(isConcerned: (serverId: string) => boolean): Promise<void> {
    for (const { serverId, channelId } of storage.allPlans.channels()) {
      // An archived thread is not in the cache either, so being missing from it proves nothing.
      const channel = client.channels.cache.get(channelId);
      const isSeen = channel?.isThread() ? channel.parent !== null : channel !== undefined;
      if (isSeen || !isConcerned(serverId)) continue;
      if (await messages.isChannelDeleted(channelId)) storage.forgetChannel(serverId, channelId);
    }
  }

  async function forget(channel: Channel): Promise<void> {
    if (channel.isDMBased()) return;
    storage.forgetChannel(channel.guildId, channel.id);
    if (!channel.isThread()) await askAboutUnseenChannels((serverId) => serverId === channel.guildId);
  }

  const isOnShard = (shard: number) => (serverId: string) => {
    const server = client.guilds.cache.get(serverId);
    // A server that is having an outage comes without its channels.
    return server?.shardId === shard && server.channels.cache.size > 0;
  };
  client
    .on(Events.ChannelDelete, (channel) => track(forget(channel)))
    .on(Events.ThreadDelete, (thread) => track(forget(thread)))
    .on(Events.ShardReady, (shard) => track(askAboutUnseenChannels(isOnShard(shard))));
}
