import { type APIMessage, type REST, Routes } from "discord.js";
import type { Outgoing } from "../card/outgoing.ts";
import { ignoreIfGone } from "./failures.ts";
import { messageBody, requestWith } from "./wire.ts";

/** Writes, changes and deletes the bot's own messages in a channel, with no interaction behind it. */
export class OwnMessages {
  readonly #rest: REST;

  constructor(rest: REST) {
    this.#rest = rest;
  }

  /** Within a few minutes Discord takes a nonce only once, and answers a repeat with the first message. Gives its id. */
  async post(channelId: string, outgoing: Outgoing, nonce: string, signal: AbortSignal): Promise<string> {
    const request = requestWith({ ...messageBody(outgoing), nonce, enforce_nonce: true }, outgoing.files);
    return ((await this.#rest.post(Routes.channelMessages(channelId), { ...request, signal })) as APIMessage).id;
  }

  async edit(channelId: string, messageId: string, outgoing: Outgoing): Promise<void> {
    await this.#rest.patch(
      Routes.channelMessage(channelId, messageId),
      requestWith(messageBody(outgoing), outgoing.files),
    );
  }

  async remove(channelId: string, messageId: string): Promise<void> {
    await this.#rest.delete(Routes.channelMessage(channelId, messageId)).catch(ignoreIfGone);
  }
}
