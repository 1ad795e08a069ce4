import { type Message, RESTJSONErrorCodes, Routes } from "discord.js";
import type { Outgoing } from "../card/outgoing.ts";
import { hasCode } from "./failures.ts";
import { messageBody, requestWith } from "./wire.ts";

const NO_HISTORY = [RESTJSONErrorCodes.CannotReplyWithoutPermissionToReadMessageHistory, 160009];

/** Sends the answers to one posted message. */
export class ChannelReply {
  readonly #message: Message;
  #asReply: boolean;
  #sent = 0;

  constructor(message: Message, asReply: boolean) {
    this.#message = message;
    this.#asReply = asReply;
  }

  /**
   * Discord takes a nonce only once. A send that failed may have gone through all the same, so its nonce passes to
   * the next message: neither a retry nor the apology for it can make a second answer.
   */
  async send(outgoing: Outgoing): Promise<void> {
    const { id, channelId, client } = this.#message;
    const reference = this.#asReply ? { message_id: id, fail_if_not_exists: false } : undefined;
    const body = {
      ...messageBody(outgoing),
      message_reference: reference,
      nonce: `${id}-${this.#sent}`,
      enforce_nonce: true,
    };
    try {
      await client.rest.post(Routes.channelMessages(channelId), requestWith(body, outgoing.files));
      this.#sent++;
    } catch (error) {
      if (!this.#asReply || !hasCode(error, ...NO_HISTORY)) throw error;
      this.#asReply = false;
      await this.send(outgoing);
    }
  }
}
