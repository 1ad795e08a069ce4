import { type Channel, type Client, Events, type GuildBasedChannel } from "discord.js";
import type { OwnMessages } from "../discord/own-messages.ts";
import type { Storage } from "../storage/storage.ts";

/** Deletes a deleted channel's plans, since nobody could reach them to cancel them. */
export function forgetDeletedChannels(
  client: Client,
  storage: Storage,
  messages: OwnMessages,
  track: (work: Promise<void>, place?: { server: string; channel: string }) => void,
): void {
  /** Discord announces neither the threads that go with their parent, nor what went while the bot was away. */
  async function askAboutUnseenChannels(isConcerned: (serverId: string) => boolean): Promise<void> {
    for (const { serverId, channelId } of storage.allPlans.channels()) {
      // An archived thread is not in the cache either, so being missing from it proves nothing.
      const channel = client.channels.cache.get(channelId);
      const isSeen = channel?.isThread() ? channel.parent !== null : channel !== undefined;
      if (isSeen || !isConcerned(serverId)) continue;
      const forgetIfDeleted = async () => {
        if (await messages.isChannelDeleted(channelId)) storage.forgetChannel(serverId, channelId);
      };
      track(forgetIfDeleted(), { server: serverId, channel: channelId });
    }
  }

  async function forget(channel: GuildBasedChannel): Promise<void> {
    storage.forgetChannel(channel.guildId, channel.id);
    if (!channel.isThread()) await askAboutUnseenChannels((serverId) => serverId === channel.guildId);
  }

  const isOnShard = (shard: number) => (serverId: string) => {
    const server = client.guilds.cache.get(serverId);
    // A server that is having an outage comes without its channels.
    return server?.shardId === shard && server.channels.cache.size > 0;
  };
  const onDeletion = (channel: Channel) => {
    if (!channel.isDMBased()) track(forget(channel), { server: channel.guildId, channel: channel.id });
  };
  client
    .on(Events.ChannelDelete, onDeletion)
    .on(Events.ThreadDelete, onDeletion)
    .on(Events.ShardReady, (shard) => track(askAboutUnseenChannels(isOnShard(shard))));
}
