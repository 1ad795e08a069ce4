import {
  ComponentType,
  InteractionType,
  MessageFlags,
  ApplicationCommandOptionType as Option,
  InteractionContextType as Where,
} from "discord.js";
import type { File } from "./cdn.ts";
import type { Interaction, StandIn } from "./stand-in.ts";
import {
  attachmentJson,
  BOTS_ROLE,
  botPermissionsIn,
  type Channel,
  channelJson,
  type Json,
  type Message,
  memberJson,
  messageJson,
  newId,
  newMessage,
  newUser,
  type User,
  userJson,
} from "./world.ts";

export type Options = Record<string, string | number | boolean | File | Channel>;

/** Does what a person can do in Discord's app, and no more: only registered commands, and only buttons that they see. */
export class Player {
  readonly user: User;
  readonly channel: Channel;
  /** How long their interactions take to reach the bot. */
  lagMs = 0;
  /** A phone fills a form with what was first sent under the same id. */
  isOnPhone = false;
  readonly #typed = new Map<string, Json>();
  readonly #discord: StandIn;

  constructor(discord: StandIn, channel = discord.channel, user = newUser()) {
    this.#discord = discord;
    this.channel = channel;
    this.user = user;
    discord.users.set(user.id, user);
  }

  post(...files: File[]): Message {
    return this.#send({ attachments: files.map((file) => this.#discord.cdn.store(file)) });
  }

  /** Discord's apps turn a text that is too long into a file. */
  say(content: string): Message {
    return content.length > 2000
      ? this.post({ name: "message.txt", bytes: Buffer.from(content) })
      : this.#send({ content });
  }

  mention(user: User, ...files: File[]): Message {
    const attachments = files.map((file) => this.#discord.cdn.store(file));
    return this.#send({ content: `<@${user.id}> hello`, mentions: [user], attachments });
  }

  /** Discord's picker often inserts the bot's role in place of the bot. */
  mentionBotsRole(...files: File[]): Message {
    const attachments = files.map((file) => this.#discord.cdn.store(file));
    return this.#send({ content: `<@&${BOTS_ROLE}>`, mentionsBotsRole: true, attachments });
  }

  /** With its ping on, a reply mentions the author. */
  replyTo({ id, author }: Message, content: string, ...files: File[]): Message {
    const attachments = files.map((file) => this.#discord.cdn.store(file));
    const { bot } = this.#discord;
    const mentions = content.includes(`<@${bot.id}>`) ? [author, bot] : [author];
    return this.#send({
      content,
      attachments,
      replyTo: id,
      repliesToAuthor: author,
      mentions,
      mentionsBotsRole: content.includes(`<@&${BOTS_ROLE}>`),
    });
  }

  /** As a bridge or PluralKit does it: under the member's name, through a webhook that an application owns. */
  postThroughWebhook(...files: File[]): Message {
    const author = newUser({ username: this.user.username, bot: true });
    const attachments = files.map((file) => this.#discord.cdn.store(file));
    return this.#send({ author, attachments, webhookId: author.id, applicationId: newId() });
  }

  forward(original: Message): Message {
    return this.#send({ forwards: original, flags: MessageFlags.HasSnapshot });
  }

  /** `command` is such as "formation" or "library save". */
  run(command: string, options: Options = {}): Interaction {
    return this.#interact(InteractionType.ApplicationCommand, this.#commandData(command, options));
  }

  type(command: string, option: string, text: string): Interaction {
    return this.#interact(
      InteractionType.ApplicationCommandAutocomplete,
      this.#commandData(command, { [option]: text }, option),
    );
  }

  useMenu(name: string, target: Message): Interaction {
    this.#command(name);
    const resolved = { messages: { [target.id]: messageJson(target, this.#discord.cdn.sign) } };
    return this.#interact(InteractionType.ApplicationCommand, {
      id: newId(),
      name,
      type: 3,
      target_id: target.id,
      resolved,
    });
  }

  press(message: Message, label: string): Interaction {
    const button = message.components.flatMap((row) => row.components).find((component) => component.label === label);
    const isHidden = message.isDeleted || (message.privateTo && message.privateTo !== this.user);
    if (!button || button.disabled || isHidden) throw new Error(`There is no button "${label}" to press`);
    return this.#interact(
      InteractionType.MessageComponent,
      { component_type: 2, custom_id: button.custom_id },
      message,
    );
  }

  /** Takes the first entry of the message's menus whose label begins so. */
  pick(message: Message, label: string): Interaction {
    for (const { custom_id, options = [] } of message.components.flatMap((row) => row.components)) {
      const values = options
        .filter((option: Json) => option.label.startsWith(label))
        .map(({ value }: Json) => value)
        .slice(0, 1);
      if (values.length > 0)
        return this.#interact(
          InteractionType.MessageComponent,
          { component_type: ComponentType.StringSelect, custom_id, values },
          message,
        );
    }
    throw new Error(`There is no entry "${label}" to pick`);
  }

  /** Uses the message's member picker. */
  pickMember(message: Message, member: User): Interaction {
    const picker = message.components
      .flatMap((row) => row.components)
      .find(({ type }) => type === ComponentType.UserSelect);
    if (!picker) throw new Error("There is no member picker");
    const { user, ...partial } = memberJson(member);
    const resolved = { users: { [member.id]: user }, members: { [member.id]: partial } };
    const data = { component_type: picker.type, custom_id: picker.custom_id, values: [member.id], resolved };
    return this.#interact(InteractionType.MessageComponent, data, message);
  }

  /** Fields that are not given keep what the form held. */
  submit({ form, message }: Interaction, values: Json = {}): Interaction {
    const kept = this.isOnPhone ? this.#typed.get(form.custom_id) : undefined;
    if (!kept) this.#typed.set(form.custom_id, values);
    const components = form.components.map(({ component }: Json) => {
      if (!component) return { type: ComponentType.TextDisplay };
      const { type, custom_id, max_length } = component;
      if (type === ComponentType.Checkbox) {
        const value = values[custom_id] ?? component.default ?? false;
        return { type: ComponentType.Label, component: { type, custom_id, value } };
      }
      const value = values[custom_id] ?? kept?.[custom_id] ?? component.value ?? "";
      if (value.length > max_length) throw new Error(`The field ${custom_id} does not hold that much`);
      return { type: ComponentType.Label, component: { type: ComponentType.TextInput, custom_id, value } };
    });
    return this.#interact(InteractionType.ModalSubmit, { custom_id: form.custom_id, components }, message);
  }

  /** As a changed client could: any id, whether or not the message has such a button, menu or form. */
  forge(kind: "buttons" | "menus" | "forms", custom_id: string, message: Message, values: Json = []): Interaction {
    if (kind === "forms") {
      const components = Object.entries(values).map(([id, value]) => ({
        type: ComponentType.Label,
        component: { type: ComponentType.TextInput, custom_id: id, value },
      }));
      return this.#interact(InteractionType.ModalSubmit, { custom_id, components }, message);
    }
    const component_type = kind === "menus" ? ComponentType.StringSelect : ComponentType.Button;
    return this.#interact(InteractionType.MessageComponent, { component_type, custom_id, values }, message);
  }

  #send(parts: Partial<Message>): Message {
    const message = newMessage(this.channel, this.user, parts);
    this.#discord.publish(message);
    return message;
  }

  #command(name: string): Json {
    const command = named(this.#discord.commands, name);
    if (this.channel.server?.isForeign && command.integration_types?.includes(1) === false)
      throw new Error(`"${name}" is not offered in a server without the bot`);
    return command;
  }

  #commandData(command: string, given: Options, focused?: string): Json {
    const { cdn, bot } = this.#discord;
    const [name = "", subcommand] = command.split(" ");
    const root = this.#command(name);
    const { options: defined = [] } = subcommand ? named(root.options, subcommand) : root;
    const resolved: Json = { attachments: {}, channels: {} };
    const options = Object.entries(given).map(([option, value]) => {
      const { type, choices, max_length = 6000, autocomplete } = named(defined, option);
      const isAllowed =
        (!choices || choices.some((choice: Json) => choice.value === value)) && (!focused || autocomplete);
      if (!isAllowed || (typeof value === "string" && [...value].length > max_length))
        throw new Error(`Discord would not send this ${option}`);
      if (typeof value !== "object") return { name: option, type, value, focused: option === focused };
      const stored = "bytes" in value ? cdn.store(value) : value;
      if ("bytes" in stored) resolved.attachments[stored.id] = attachmentJson(stored, cdn.sign(stored));
      else resolved.channels[stored.id] = channelJson(stored, bot);
      return { name: option, type, value: stored.id };
    });
    return {
      id: newId(),
      name,
      type: 1,
      resolved,
      options: subcommand ? [{ name: subcommand, type: Option.Subcommand, options }] : options,
    };
  }

  #interact(type: InteractionType, data: Json, message?: Message): Interaction {
    const { user, channel } = this;
    const discord = this.#discord;
    const token = `interaction-token-${newId()}`;
    const interaction = { user, channel, message, createdAt: performance.now() - this.lagMs };
    discord.interactions.set(token, interaction);
    discord.gateway.dispatch("INTERACTION_CREATE", {
      id: newId(),
      application_id: discord.bot.id,
      type,
      token,
      data,
      version: 1,
      locale: user.locale,
      channel: channelJson(channel, discord.bot),
      ...(channel.server ? { guild_id: channel.server.id, member: memberJson(user) } : { user: userJson(user) }),
      ...(message && { message: discord.toJson(message) }),
      app_permissions: String(botPermissionsIn(channel)),
      attachment_size_limit: 10 * 1024 * 1024,
      context: channel.server ? Where.Guild : channel.isForeign ? Where.PrivateChannel : Where.BotDM,
      entitlements: [],
      authorizing_integration_owners: channel.server?.isForeign ? { 1: user.id } : { 0: channel.server?.id ?? "0" },
    });
    return interaction;
  }
}

function named(definitions: Json[], name: string): Json {
  const definition = definitions.find((candidate) => candidate.name === name);
  if (!definition) throw new Error(`The bot has not registered "${name}"`);
  return definition;
}
