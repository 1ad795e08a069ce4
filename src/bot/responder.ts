import {
  type APIInteractionResponse,
  type BaseInteraction,
  InteractionResponseType,
  MessageFlags,
  REST,
  RESTJSONErrorCodes,
  type RESTOptions,
  Routes,
} from "discord.js";
import type { Form } from "../card/components.ts";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { hasCode } from "./failures.ts";
import type { Stopwatch } from "./stopwatch.ts";
import { messageBody, requestWith } from "./wire.ts";

export type Visibility = "public" | "private";

/** Interactions are free of the bot's global rate limit, so they get clients of their own and never wait behind posts. */
export interface InteractionRest {
  readonly retrying: REST;
  /** A follow-up takes no nonce, so trying it again could post it twice. */
  readonly once: REST;
}

export function createInteractionRest(options: Partial<RESTOptions>): InteractionRest {
  const unlimited = { ...options, globalRequestsPerSecond: Number.POSITIVE_INFINITY };
  return { retrying: new REST(unlimited), once: new REST({ ...unlimited, retries: 0 }) };
}

/** The interaction's own token is in the route. */
const tokenless = (body: object, files: Outgoing["files"]) => ({ ...requestWith(body, files), auth: false });

const flagsFor = (visibility: Visibility) => (visibility === "private" ? MessageFlags.Ephemeral : undefined);

/** Answers one interaction, each time by the route that its earlier answers leave open. */
export class Responder {
  readonly #interaction: BaseInteraction;
  readonly #rest: InteractionRest;
  readonly #stopwatch: Stopwatch;
  /** `thinking` shows a placeholder to be filled. `updating` has promised to change the button's own message. */
  #state: "new" | "thinking" | "updating" | "answered" = "new";
  #visibility: Visibility = "private";

  constructor(interaction: BaseInteraction, rest: InteractionRest, stopwatch: Stopwatch) {
    this.#interaction = interaction;
    this.#rest = rest;
    this.#stopwatch = stopwatch;
  }

  /** Buys time past Discord's three seconds. It settles who sees the answer. */
  async defer(visibility: Visibility): Promise<void> {
    await this.#callback({
      type: InteractionResponseType.DeferredChannelMessageWithSource,
      data: { flags: flagsFor(visibility) },
    });
    this.#state = "thinking";
    this.#visibility = visibility;
  }

  /** Buys time too, and makes the next `send` replace the message that the button is on. */
  async deferUpdate(): Promise<void> {
    await this.#callback({ type: InteractionResponseType.DeferredMessageUpdate });
    this.#state = "updating";
  }

  async showForm(data: Form): Promise<void> {
    await this.#callback({ type: InteractionResponseType.Modal, data });
    this.#state = "answered";
  }

  async suggest(names: readonly string[]): Promise<void> {
    const choices = names.map((name) => ({ name, value: name }));
    await this.#callback({ type: InteractionResponseType.ApplicationCommandAutocompleteResult, data: { choices } });
  }

  /** Private, unless it was deferred as public. */
  async send(outgoing: Outgoing): Promise<void> {
    const body = messageBody(outgoing);
    const { files } = outgoing;
    if (this.#state === "new") {
      const data = { ...body, flags: flagsFor(this.#visibility) };
      await this.#callback({ type: InteractionResponseType.ChannelMessageWithSource, data }, files);
    } else if (this.#state === "answered") {
      await this.#followUp(outgoing, this.#visibility);
    } else {
      await this.#stopwatch.wait("send", () => this.#rest.retrying.patch(this.#original, tokenless(body, files)));
    }
    this.#state = "answered";
  }

  say(text: string): Promise<void> {
    return this.send(textMessage(text));
  }

  /** Tells of a problem without harming a card: the message that a button is on stays as it is. */
  complain(text: string): Promise<void> {
    return this.#state === "updating" || this.#state === "answered"
      ? this.#followUp(textMessage(text), "private")
      : this.say(text);
  }

  /** After `deferUpdate`, deletes the message that the button is on. That takes no permission in the channel. */
  async remove(): Promise<void> {
    await this.#rest.retrying.delete(this.#original, { auth: false }).catch((error) => {
      if (!hasCode(error, RESTJSONErrorCodes.UnknownMessage)) throw error;
    });
  }

  get #original() {
    return Routes.webhookMessage(this.#interaction.applicationId, this.#interaction.token);
  }

  async #followUp(outgoing: Outgoing, visibility: Visibility): Promise<void> {
    const route = Routes.webhook(this.#interaction.applicationId, this.#interaction.token);
    const request = tokenless({ ...messageBody(outgoing), flags: flagsFor(visibility) }, outgoing.files);
    await this.#stopwatch.wait("send", () => this.#rest.once.post(route, request));
  }

  async #callback(body: APIInteractionResponse, files?: Outgoing["files"]): Promise<void> {
    const route = Routes.interactionCallback(this.#interaction.id, this.#interaction.token);
    try {
      await this.#stopwatch.wait("acknowledge", () => this.#rest.retrying.post(route, tokenless(body, files)));
    } catch (error) {
      // The first try went through although Discord reported a failure, and this was the retry.
      if (!hasCode(error, RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged)) throw error;
    }
  }
}
