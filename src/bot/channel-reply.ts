import { type Message, RESTJSONErrorCodes, Routes } from "discord.js";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { hasCode } from "./failures.ts";
import type { Lanes } from "./lanes.ts";
import { messageBody, requestWith } from "./wire.ts";

const NO_HISTORY = [RESTJSONErrorCodes.CannotReplyWithoutPermissionToReadMessageHistory, 160009];

/** Sends the answers to one posted message. Each has a nonce, which Discord takes only once, so no retry posts twice. */
export class ChannelReply {
  readonly #message: Message;
  readonly #lanes: Lanes;
  #asReply: boolean;
  #count = 0;
  #firstFailed: number | undefined;

  constructor(message: Message, asReply: boolean, lanes: Lanes) {
    this.#message = message;
    this.#asReply = asReply;
    this.#lanes = lanes;
  }

  async send(outgoing: Outgoing): Promise<void> {
    const index = this.#count++;
    await this.#queue(outgoing, index).catch((error) => {
      this.#firstFailed ??= index;
      throw error;
    });
  }

  /** A send that failed may have gone through all the same. With its nonce, the apology shows only if it did not. */
  apologise(text: string): Promise<void> {
    return this.#queue(textMessage(text), this.#firstFailed ?? this.#count++);
  }

  /** discord.js has one queue for a channel. With one message of each member in it, nobody waits behind a flood. */
  #queue(outgoing: Outgoing, index: number): Promise<void> {
    return this.#lanes.run(`${this.#message.author.id} ${this.#message.channelId}`, () => this.#post(outgoing, index));
  }

  async #post(outgoing: Outgoing, index: number): Promise<void> {
    const { id, channelId, client } = this.#message;
    const reference = this.#asReply ? { message_id: id, fail_if_not_exists: false } : undefined;
    const body = {
      ...messageBody(outgoing),
      message_reference: reference,
      nonce: `${id}-${index}`,
      enforce_nonce: true,
    };
    try {
      await client.rest.post(Routes.channelMessages(channelId), requestWith(body, outgoing.files));
    } catch (error) {
      if (!this.#asReply || !hasCode(error, ...NO_HISTORY)) throw error;
      this.#asReply = false;
      await this.#post(outgoing, index);
    }
  }
}
