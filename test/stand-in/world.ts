import { ChannelType, MessageType, PermissionFlagsBits, SnowflakeUtil } from "discord.js";

let last = { timestamp: 0, increment: 0n };

/** Later ids are larger. discord.js's own counter can wrap round within a millisecond, which would break that. */
export function newId(): string {
  const timestamp = Date.now();
  last = { timestamp, increment: timestamp === last.timestamp ? last.increment + 1n : 0n };
  return SnowflakeUtil.generate(last).toString();
}

const { ViewChannel, SendMessages, SendMessagesInThreads, EmbedLinks, AttachFiles, ReadMessageHistory } =
  PermissionFlagsBits;
const EVERYONE_MAY = ViewChannel | SendMessages | SendMessagesInThreads | EmbedLinks | AttachFiles | ReadMessageHistory;

export interface User {
  id: string;
  username: string;
  bot: boolean;
  locale: string;
  /** From their roles. */
  permissions: bigint;
  /** What a channel's overwrites add, wherever they act. */
  granted?: bigint;
}

export interface Server {
  /** The bot is not a member: players reach it as their own app. */
  isForeign?: boolean;
  id: string;
  locale: string;
}

export interface Channel {
  id: string;
  type: ChannelType;
  server?: Server;
  parent?: Channel;
  /** What the bot is denied here. */
  deny: bigint;
  locked: boolean;
  archived?: boolean;
  /** The bot is a member of this private thread. */
  hasBot?: boolean;
  /** Members who are denied View Channel here or, in a private thread, are not in it. */
  hiddenFrom?: User[];
  lastMessageId?: string;
  /** A direct message between two users, which reaches the bot only through their own app. */
  isForeign?: boolean;
}

export interface Attachment {
  id: string;
  filename: string;
  title?: string;
  description?: string;
  flags: number;
  bytes: Buffer;
  size: number;
}

// biome-ignore lint/suspicious/noExplicitAny: what a client sends is unchecked until the stand-in has checked it
export type Json = any;

export interface Message {
  id: string;
  channel: Channel;
  author: User;
  content: string;
  embeds: Json[];
  components: Json[];
  flags: number;
  attachments: Attachment[];
  /** Shown through `attachment://`, and so left out of `attachments`. */
  embedded: Attachment[];
  /** Given only for a system message. */
  type?: MessageType;
  replyTo?: string;
  repliesToAuthor?: User;
  mentions?: User[];
  mentionsBotsRole?: boolean;
  webhookId?: string;
  /** Of the application that owns the webhook. */
  applicationId?: string;
  forwards?: Message;
  /** The one user who sees an ephemeral message. */
  privateTo?: User;
  mayPing: boolean;
  /** The ids of the users whom it notified by name. */
  pinged?: string[];
  isPlaceholder: boolean;
  isDeleted: boolean;
}

export const newUser = (traits: Partial<User> = {}): User => ({
  id: newId(),
  username: "player",
  bot: false,
  locale: "en-US",
  ...traits,
  permissions: traits.permissions ?? EVERYONE_MAY,
});

/** The role that Discord gives a bot under its name. */
export const BOTS_ROLE = "77";
/** Each server has a role for each of these, with the permission's value as its id. */
const ROLES = [PermissionFlagsBits.ManageMessages, PermissionFlagsBits.ManageGuild];

export const newModerator = (permission: bigint) => newUser({ permissions: EVERYONE_MAY | permission });

export const newMessage = (channel: Channel, author: User, parts: Partial<Message> = {}): Message => ({
  id: newId(),
  channel,
  author,
  content: "",
  embeds: [],
  components: [],
  flags: 0,
  attachments: [],
  embedded: [],
  mayPing: false,
  isPlaceholder: false,
  isDeleted: false,
  ...parts,
});

export const isThread = ({ type }: Channel) => type === ChannelType.PublicThread || type === ChannelType.PrivateThread;

/** It has the parent's permissions, and no access all the same. */
export const shutsBotOut = ({ type, hasBot }: Channel) => type === ChannelType.PrivateThread && !hasBot;

export const botPermissionsIn = (channel: Channel) =>
  channel.isForeign ? 0n : EVERYONE_MAY & ~(channel.parent ?? channel).deny;

/** Discord sends no event from a channel that the bot cannot view. */
export const isHeard = (channel: Channel) =>
  !(channel.server ?? channel).isForeign && (botPermissionsIn(channel) & ViewChannel) !== 0n && !shutsBotOut(channel);

export const userJson = ({ id, username, bot }: User) => ({ id, username, bot, discriminator: "0", avatar: null });

export const memberJson = (user: User) => ({
  user: userJson(user),
  roles: ROLES.filter((role) => user.permissions & role).map(String),
  joined_at: "2026-01-01T00:00:00Z",
  permissions: String(user.permissions | (user.granted ?? 0n)),
});

export const channelJson = (channel: Channel, bot: User) => ({
  id: channel.id,
  type: channel.type,
  name: "war-room",
  ...(channel.server ? { guild_id: channel.server.id } : { recipients: [] }),
  parent_id: channel.parent?.id,
  last_message_id: channel.lastMessageId ?? null,
  permission_overwrites: [
    { id: bot.id, type: 1, allow: "0", deny: String(channel.deny) },
    ...(channel.hiddenFrom ?? []).map(({ id }) => ({ id, type: 1, allow: "0", deny: String(ViewChannel) })),
  ],
  ...(channel.type === ChannelType.GuildForum && { available_tags: [] }),
  ...(isThread(channel) && {
    thread_metadata: { archived: channel.archived ?? false, locked: channel.locked, auto_archive_duration: 60 },
  }),
});

export const serverJson = (server: Server, channels: Channel[], bot: User) => ({
  id: server.id,
  name: "Faction",
  owner_id: server.id,
  preferred_locale: server.locale,
  roles: [
    { id: server.id, name: "@everyone", permissions: String(EVERYONE_MAY), position: 0 },
    ...ROLES.map((role) => ({ id: String(role), name: "Officer", permissions: String(role), position: 1 })),
    { id: BOTS_ROLE, name: bot.username, permissions: "0", position: 1, managed: true, tags: { bot_id: bot.id } },
  ],
  members: [memberJson(bot)],
  channels: channels.filter((channel) => !isThread(channel)).map((channel) => channelJson(channel, bot)),
  threads: channels
    .filter((channel) => isThread(channel) && !channel.archived && !shutsBotOut(channel))
    .map((channel) => channelJson(channel, bot)),
});

export const attachmentJson = ({ bytes: _, ...attachment }: Attachment, url: string) => ({
  ...attachment,
  url,
  proxy_url: url,
});

/** `sign` gives a fresh link. Without the Message Content intent, `isBlank` hides what the message holds. */
export function messageJson(message: Message, sign: (attachment: Attachment) => string, isBlank = false): Json {
  const { channel, forwards } = message;
  return {
    id: message.id,
    type: message.type ?? (message.replyTo ? MessageType.Reply : MessageType.Default),
    channel_id: channel.id,
    channel_type: channel.type,
    ...(channel.server && !message.privateTo && { guild_id: channel.server.id }),
    author: userJson(message.author),
    timestamp: new Date().toISOString(),
    flags: message.flags,
    webhook_id: message.webhookId,
    application_id: message.applicationId,
    ...(message.replyTo && { message_reference: { type: 0, message_id: message.replyTo, channel_id: channel.id } }),
    ...(message.repliesToAuthor && {
      referenced_message: { id: message.replyTo, channel_id: channel.id, author: userJson(message.repliesToAuthor) },
    }),
    mentions: message.mentions?.map(userJson),
    mention_roles: message.mentionsBotsRole ? [BOTS_ROLE] : [],
    content: isBlank ? "" : message.content,
    embeds: isBlank ? [] : message.embeds,
    components: isBlank ? [] : message.components,
    attachments: isBlank ? [] : message.attachments.map((attachment) => attachmentJson(attachment, sign(attachment))),
    ...(forwards && {
      message_reference: { type: 1, message_id: forwards.id, channel_id: forwards.channel.id },
      message_snapshots: [{ message: { ...messageJson(forwards, sign, isBlank), author: undefined } }],
    }),
  };
}
