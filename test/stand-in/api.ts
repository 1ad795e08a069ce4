import {
  ApplicationFlags,
  InteractionResponseType as Callback,
  PermissionFlagsBits as May,
  MessageFlags,
} from "discord.js";
import { ApiError } from "./api-error.ts";
import type { ApiRequest } from "./http.ts";
import type { Interaction, StandIn } from "./stand-in.ts";
import { check, checkChoices, checkCommand, checkForm, checkMessage } from "./validate.ts";
import {
  botPermissionsIn,
  type Channel,
  channelJson,
  isThread,
  type Json,
  type Message,
  memberJson,
  newMessage,
  shutsBotOut,
  userJson,
} from "./world.ts";

const FIRST_ANSWER_MS = 3000;
const NONCE_LIFE_MS = 120_000;
/** For an app that only the user has installed. */
const MOST_FOLLOW_UPS = 5;
const MAX_FILE_BYTES = 10 * 1024 * 1024;

type Handler = (discord: StandIn, request: ApiRequest, ...params: string[]) => Json;

const BOT_ROUTES: [RegExp, Handler][] = [
  [/^GET \/gateway\/bot$/, gatewayInfo],
  [/^GET \/applications\/@me$/, (discord) => application(discord)],
  [/^PATCH \/applications\/@me$/, editApplication],
  [/^PUT \/applications\/\d+\/commands$/, putCommands],
  [/^GET \/applications\/\d+\/commands$/, (discord) => discord.commands],
  [/^GET \/channels\/(\d+)$/, (discord, _request, id) => channelJson(visibleChannel(discord, id), discord.bot)],
  [/^PATCH \/channels\/(\d+)$/, editThread],
  [/^GET \/channels\/(\d+)\/thread-members\/(\d+)$/, threadMember],
  [/^GET \/guilds\/\d+\/members\/(\d+)$/, serverMember],
  [/^POST \/channels\/(\d+)\/messages$/, createMessage],
  [/^GET \/channels\/(\d+)\/messages$/, listMessages],
  [/^PATCH \/channels\/\d+\/messages\/(\d+)$/, editMessage],
  [/^DELETE \/channels\/\d+\/messages\/(\d+)$/, deleteMessage],
  [/^GET \/channels\/(\d+)\/messages\/(\d+)$/, getMessage],
];

const INTERACTION_ROUTES: [RegExp, (discord: StandIn, request: ApiRequest, interaction: Interaction) => Json][] = [
  [/^POST \/interactions\/\d+\/(.+)\/callback$/, callback],
  [
    /^GET \/webhooks\/\d+\/(.+)\/messages\/@original$/,
    (discord, _request, { original }) => discord.toJson(existing(original)),
  ],
  [
    /^PATCH \/webhooks\/\d+\/(.+)\/messages\/@original$/,
    (discord, request, { original }) => write(discord, existing(original), request),
  ],
  [
    /^DELETE \/webhooks\/\d+\/(.+)\/messages\/@original$/,
    (discord, _request, { original }) => discord.delete(existing(original)),
  ],
  [
    /^DELETE \/webhooks\/\d+\/(.+)\/messages\/\d+$/,
    (discord, { route }) => discord.delete(own(discord, route.split("/").at(-1))),
  ],
  [/^POST \/webhooks\/\d+\/([^/]+)$/, followUp],
];

/** The part of Discord's REST API that a bot like this one uses. */
export function handle(discord: StandIn, request: ApiRequest): Json {
  for (const [route, handler] of BOT_ROUTES) {
    const match = route.exec(request.route);
    if (!match) continue;
    if (request.authorization !== `Bot ${discord.token}`) throw new ApiError(401, 0, "401: Unauthorized");
    return handler(discord, request, ...match.slice(1));
  }
  for (const [route, handler] of INTERACTION_ROUTES) {
    const token = route.exec(request.route)?.[1];
    if (!token) continue;
    const interaction = discord.interactions.get(token);
    if (!interaction || (handler !== callback && interaction.answeredInMs === undefined))
      throw new ApiError(404, 10015, "Unknown Webhook");
    return handler(discord, request, interaction);
  }
  throw new ApiError(404, 0, `The stand-in has no route ${request.route}`);
}

export const application = ({
  bot,
  host,
  messageContent,
  otherFlags,
  allowsUserInstall,
  privacyUrl,
  portal,
}: StandIn) => ({
  ...portal,
  integration_types_config: { 0: {}, ...(allowsUserInstall && { 1: {} }) },
  id: bot.id,
  flags: otherFlags | (messageContent === "off" ? 0 : ApplicationFlags.GatewayMessageContentLimited),
  owner: userJson(host),
  team: null,
  privacy_policy_url: privacyUrl,
});

function editApplication(discord: StandIn, { body: { flags } }: ApiRequest) {
  discord.messageContent = flags & ApplicationFlags.GatewayMessageContentLimited ? "on" : "off";
  discord.otherFlags = flags & ~ApplicationFlags.GatewayMessageContentLimited;
  return application(discord);
}

function gatewayInfo({ gatewayUrl, loginsLeft }: StandIn) {
  return {
    url: gatewayUrl,
    shards: 1,
    session_start_limit: { total: 1000, remaining: loginsLeft, reset_after: 86_400_000, max_concurrency: 1 },
  };
}

function putCommands(discord: StandIn, { body }: ApiRequest) {
  body.forEach(checkCommand);
  check(
    discord.allowsUserInstall || body.every(({ integration_types: types }: Json) => !types?.includes(1)),
    "integration_types",
  );
  discord.commands = body;
  return body;
}

function visibleChannel(discord: StandIn, id = ""): Channel {
  const channel = discord.channels.get(id);
  if (!channel) throw new ApiError(404, 10003, "Unknown Channel");
  const isKicked = channel.server && !discord.servers.includes(channel.server);
  if (isKicked || !(botPermissionsIn(channel) & May.ViewChannel) || shutsBotOut(channel))
    throw new ApiError(403, 50001, "Missing Access");
  return channel;
}

function editThread(discord: StandIn, { body }: ApiRequest, id = "") {
  const thread = visibleChannel(discord, id);
  if (thread.locked) throw new ApiError(403, 50013, "Missing Permissions");
  thread.archived = body.archived;
  return channelJson(thread, discord.bot);
}

function threadMember(discord: StandIn, _request: ApiRequest, threadId = "", userId = "") {
  if (visibleChannel(discord, threadId).hiddenFrom?.some(({ id }) => id === userId))
    throw new ApiError(404, 10007, "Unknown Member");
  return {
    id: visibleChannel(discord, threadId).id,
    user_id: userId,
    join_timestamp: "2026-01-01T00:00:00Z",
    flags: 0,
  };
}

function serverMember(discord: StandIn, _request: ApiRequest, id = "") {
  const user = discord.users.get(id);
  if (!user) throw new ApiError(404, 10007, "Unknown Member");
  return memberJson(user);
}

function existing(message: Message | undefined): Message {
  if (!message || message.isDeleted) throw new ApiError(404, 10008, "Unknown Message");
  return message;
}

function own(discord: StandIn, id = ""): Message {
  const message = existing(discord.messages.get(id));
  if (message.author !== discord.bot) throw new ApiError(403, 50013, "Missing Permissions");
  return message;
}

function getMessage(discord: StandIn, _request: ApiRequest, channelId = "", id = "") {
  const channel = visibleChannel(discord, channelId);
  if (!(botPermissionsIn(channel) & May.ReadMessageHistory)) throw new ApiError(403, 50001, "Missing Access");
  const message = discord.messages.get(id);
  return discord.toJson(existing(message?.channel === channel ? message : undefined));
}

function editMessage(discord: StandIn, request: ApiRequest, id = "") {
  const message = own(discord, id);
  if (message.privateTo) throw new ApiError(404, 10008, "Unknown Message");
  checkPermissions(visibleChannel(discord, message.channel.id), request);
  if (message.channel.archived) throw new ApiError(400, 50083, "Thread is archived");
  return write(discord, message, request);
}

function deleteMessage(discord: StandIn, _request: ApiRequest, id = "") {
  const message = own(discord, id);
  if (visibleChannel(discord, message.channel.id).archived) throw new ApiError(400, 50083, "Thread is archived");
  return discord.delete(message);
}

/** The oldest ones after the given id, newest first. */
function listMessages(discord: StandIn, { query }: ApiRequest, channelId = "") {
  const channel = discord.channels.get(channelId);
  if (!channel || !(botPermissionsIn(channel) & May.ViewChannel)) throw new ApiError(403, 50001, "Missing Access");
  const limit = Number(query.get("limit") ?? 50);
  check(limit <= 100, "limit");
  if (!(botPermissionsIn(channel) & May.ReadMessageHistory)) return [];
  return [...discord.messages.values()]
    .filter((message) => message.channel === channel && !message.isDeleted && !message.privateTo)
    .filter(({ id }) => BigInt(id) > BigInt(query.get("after") ?? 0))
    .slice(0, limit)
    .reverse()
    .map((message) => ({ ...discord.toJson(message), guild_id: undefined }));
}

function checkPermissions(channel: Channel, { body, files }: ApiRequest): void {
  const may = (permission: bigint) => (botPermissionsIn(channel) & permission) !== 0n;
  if (channel.locked) throw new ApiError(403, 160005, "Thread is locked");
  const needed = [isThread(channel) ? May.SendMessagesInThreads : May.SendMessages];
  if (body.embeds?.length) needed.push(May.EmbedLinks);
  if (files.length > 0) needed.push(May.AttachFiles);
  if (!needed.every(may)) throw new ApiError(403, 50013, "Missing Permissions");
  if (body.message_reference && !may(May.ReadMessageHistory))
    throw new ApiError(403, 160002, "Cannot reply without history");
}

function createMessage(discord: StandIn, request: ApiRequest, channelId = "") {
  const channel = visibleChannel(discord, channelId);
  checkPermissions(channel, request);
  channel.archived = false;
  const { nonce, enforce_nonce, message_reference: reference } = request.body;
  check(!reference || !discord.messages.get(reference.message_id)?.type, "cannot reply to a system message");
  const earlier = enforce_nonce && discord.nonces.get(nonce);
  if (earlier && discord.now() - earlier.at < NONCE_LIFE_MS) return discord.toJson(existing(earlier.message));

  const isOrphan = reference && discord.messages.get(reference.message_id)?.isDeleted;
  if (isOrphan && reference.fail_if_not_exists !== false) {
    const _errors = [{ code: "MESSAGE_REFERENCE_UNKNOWN_MESSAGE", message: "Unknown message" }];
    throw new ApiError(400, 50035, "Invalid Form Body", { message_reference: { _errors } });
  }
  const message = newMessage(channel, discord.bot, { replyTo: isOrphan ? undefined : reference?.message_id });
  // Only a new message notifies.
  message.pinged = (request.body.allowed_mentions?.users ?? []).filter((id: string) =>
    request.body.content.includes(`<@${id}>`),
  );
  const json = write(discord, message, request);
  discord.nonces.set(nonce, { message, at: discord.now() });
  return json;
}

function answerIn(discord: StandIn, { channel, user }: Interaction, flags = 0): Message {
  const { id } = discord.bot;
  return newMessage(channel, discord.bot, {
    flags,
    webhookId: id,
    applicationId: id,
    privateTo: flags & MessageFlags.Ephemeral ? user : undefined,
  });
}

function callback(discord: StandIn, request: ApiRequest, interaction: Interaction): undefined {
  const elapsed = performance.now() - interaction.createdAt;
  if (interaction.answeredInMs !== undefined)
    throw new ApiError(400, 40060, "Interaction has already been acknowledged");
  if (elapsed > FIRST_ANSWER_MS) throw new ApiError(404, 10062, "Unknown interaction");

  const { type, data = {} } = request.body;
  if (type === Callback.Modal) {
    checkForm(data);
    interaction.form = data;
  } else if (type === Callback.ApplicationCommandAutocompleteResult) {
    checkChoices(data.choices);
    interaction.choices = data.choices.map(({ value }: Json) => value);
  } else if (type === Callback.DeferredMessageUpdate) {
    interaction.original = existing(interaction.message);
  } else if (type === Callback.DeferredChannelMessageWithSource) {
    interaction.original = { ...answerIn(discord, interaction, data.flags), isPlaceholder: true };
    discord.publish(interaction.original);
  } else {
    const message =
      type === Callback.UpdateMessage ? existing(interaction.message) : answerIn(discord, interaction, data.flags);
    write(discord, message, { ...request, body: data });
    interaction.original = message;
  }
  interaction.answeredInMs = elapsed;
}

/** A follow-up straight after a defer only fills the placeholder, whatever its flags. */
function followUp(discord: StandIn, request: ApiRequest, interaction: Interaction) {
  const { original } = interaction;
  interaction.followUps = (interaction.followUps ?? 0) + 1;
  if (interaction.channel.server?.isForeign && interaction.followUps > MOST_FOLLOW_UPS)
    throw new ApiError(400, 40094, "This interaction has hit the maximum number of follow up messages");
  return write(
    discord,
    original?.isPlaceholder ? original : answerIn(discord, interaction, request.body.flags),
    request,
  );
}

/** Makes or edits a message. With an `attachments` list, the old files that it leaves out are dropped. */
function write(discord: StandIn, message: Message, { body, files }: ApiRequest) {
  checkMessage(body);
  const { content = message.content, embeds = message.embeds, components = message.components } = body;
  if (!content && embeds.length === 0 && files.length === 0)
    throw new ApiError(400, 50006, "Cannot send an empty message");
  if (files.some(({ bytes }) => bytes.length > MAX_FILE_BYTES))
    throw new ApiError(413, 40005, "Request entity too large");

  if (files.length > 0 && discord.refusesFiles?.(files))
    throw new ApiError(400, discord.refusesFiles(files) ?? 0, "Files refused");

  const listed = (id: string | number) =>
    body.attachments?.find((attachment: Json) => String(attachment.id) === String(id));
  const old = [...message.attachments, ...message.embedded];
  const kept = old.filter(({ id }) => !body.attachments || listed(id));
  const added = files.map((file, index) => {
    const { title, description, is_spoiler } = listed(index) ?? {};
    const stored = discord.cdn.store({ ...file, spoiler: is_spoiler });
    return { ...stored, description, title: (discord.keepsBotTitles && title) || stored.title };
  });
  discord.cdn.forget(old.filter((attachment) => !kept.includes(attachment)));

  const all = [...kept, ...added];
  const embedded = all.filter(({ filename }) =>
    embeds.some(({ image }: Json) => image?.url === `attachment://${filename}`),
  );
  const attachments = all.filter((attachment) => !embedded.includes(attachment));
  const mayPing = body.allowed_mentions?.parse?.length !== 0;
  Object.assign(message, { content, embeds, components, attachments, embedded, mayPing, isPlaceholder: false });
  discord.publish(message);
  return discord.toJson(message);
}
