import {
  type BaseInteraction,
  ChannelType,
  DiscordAPIError,
  type GuildMember,
  type GuildTextBasedChannel,
  PermissionFlagsBits,
  PermissionsBitField,
  type TextBasedChannel,
} from "discord.js";
import { ifQuick } from "../flow/clock.ts";

const { ViewChannel, SendMessages, SendMessagesInThreads, EmbedLinks, AttachFiles, ReadMessageHistory, ManageThreads } =
  PermissionFlagsBits;

const NEEDED = new PermissionsBitField([
  ViewChannel,
  SendMessages,
  SendMessagesInThreads,
  EmbedLinks,
  AttachFiles,
  ReadMessageHistory,
]);

export const inviteLink = (applicationId: string) =>
  `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot&permissions=${NEEDED.bitfield}`;

/** In a thread, Send Messages counts for nothing. */
export const maySendIn = (permissions: Readonly<PermissionsBitField>, isThread: boolean) =>
  permissions.has([ViewChannel, isThread ? SendMessagesInThreads : SendMessages]);

export interface Rights {
  readonly maySpeak: boolean;
  readonly mayReply: boolean;
  /** These rights are checked beforehand, because without Embed Links Discord may drop the embed and report no error. */
  readonly missingForCards: readonly ("embedLinks" | "attachFiles")[];
}

function botPermissionsIn(channel: TextBasedChannel): Readonly<PermissionsBitField> | null {
  if (channel.isDMBased()) return null;
  const { me } = channel.guild.members;
  return me && channel.permissionsFor(me);
}

/** This is checked beforehand, because Discord counts refused requests against a bot. */
export function mayReadHistory(channel: TextBasedChannel): boolean {
  const needed = [ViewChannel, ReadMessageHistory, ...(channel.isVoiceBased() ? [PermissionFlagsBits.Connect] : [])];
  return botPermissionsIn(channel)?.has(needed) ?? true;
}

/** What the bot may do in a channel. Where that cannot be told, Discord has the last word. */
export function rightsIn(channel: TextBasedChannel): Rights {
  const permissions = botPermissionsIn(channel);
  if (!permissions) return { maySpeak: true, mayReply: true, missingForCards: [] };
  const isLockedOut = channel.isThread() && channel.locked && !permissions.has(ManageThreads);
  return {
    maySpeak: maySendIn(permissions, channel.isThread()) && !isLockedOut,
    mayReply: permissions.has(ReadMessageHistory),
    missingForCards: [
      ...(permissions.has(EmbedLinks) ? [] : ["embedLinks" as const]),
      ...(permissions.has(AttachFiles) ? [] : ["attachFiles" as const]),
    ],
  };
}

/**
 * What the bot lacks to hear posts and to write by itself where a command was used. Commands reach it even from a channel
 * that it cannot view. Discord hides such a channel's other permissions, so then only View Channel is named.
 */
export function missingPermissions({ channel, appPermissions }: BaseInteraction) {
  const cached = channel && botPermissionsIn(channel);
  const lacks = (permission: bigint) => !appPermissions.has(permission) || cached?.has(permission) === false;
  if (lacks(ViewChannel)) return ["viewChannel" as const];
  const needed = [
    channel?.isThread()
      ? (["sendMessagesInThreads", SendMessagesInThreads] as const)
      : (["sendMessages", SendMessages] as const),
    ["embedLinks", EmbedLinks],
    ["attachFiles", AttachFiles],
  ] as const;
  return needed.filter(([, permission]) => lacks(permission)).map(([name]) => name);
}

/** The question comes before a first answer, which cannot wait for long. */
const THREAD_TIMEOUT_MS = 1000;

/**
 * Commands reach the bot from a private thread that it has not joined, but it cannot write there by itself.
 * If Discord does not say in time, the bot is taken to be in.
 */
export const isShutOutOf = async (channel: TextBasedChannel) =>
  !botPermissionsIn(channel)?.has(ManageThreads) &&
  (await ifQuick(isOutsideThread(channel, channel.client.user.id), THREAD_TIMEOUT_MS)) === true;

/** A mention would not reach them or, in a private thread, would let them in on its secrets. */
export async function isHiddenFrom(channel: GuildTextBasedChannel, member: GuildMember): Promise<boolean> {
  const permissions = channel.permissionsFor(member);
  if (permissions?.has(ViewChannel) === false) return true;
  return !permissions?.has(ManageThreads) && isOutsideThread(channel, member.id);
}

async function isOutsideThread(channel: TextBasedChannel, memberId: string): Promise<boolean> {
  if (channel.type !== ChannelType.PrivateThread) return false;
  try {
    await channel.members.fetch({ member: memberId, force: true, cache: false });
    return false;
  } catch (error) {
    if (error instanceof DiscordAPIError) return true;
    throw error;
  }
}
