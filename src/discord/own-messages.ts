import { type APIMessage, type REST, RESTJSONErrorCodes, Routes } from "discord.js";
import type { Outgoing } from "../card/outgoing.ts";
import { hasCode, ignoreIfGone } from "./failures.ts";
import { filesOf, messageBody } from "./wire.ts";

/** Writes, changes and deletes the bot's own messages in a channel, with no interaction behind it. */
export class OwnMessages {
  readonly #rest: REST;

  constructor(rest: REST) {
    this.#rest = rest;
  }

  /**
   * Gives the message's id. Within a few minutes Discord takes a nonce only once, and answers a repeat with the first
   * message. If that has been deleted, it was delivered all the same, and there is no id.
   */
  async post(channelId: string, outgoing: Outgoing, nonce: string, signal?: AbortSignal): Promise<string | undefined> {
    const request = { body: { ...messageBody(outgoing), nonce, enforce_nonce: true }, files: filesOf(outgoing) };
    try {
      return ((await this.#rest.post(Routes.channelMessages(channelId), { ...request, signal })) as APIMessage).id;
    } catch (error) {
      if (hasCode(error, RESTJSONErrorCodes.UnknownMessage)) return undefined;
      throw error;
    }
  }

  edit(channelId: string, messageId: string, outgoing: Outgoing): Promise<void> {
    const request = { body: messageBody(outgoing), files: filesOf(outgoing) };
    return this.#reopeningIfArchived(channelId, () =>
      this.#rest.patch(Routes.channelMessage(channelId, messageId), request),
    );
  }

  async remove(channelId: string, messageId: string): Promise<void> {
    const remove = () => this.#rest.delete(Routes.channelMessage(channelId, messageId));
    await this.#reopeningIfArchived(channelId, remove).catch(ignoreIfGone);
  }

  /** A channel that the bot merely may not see is not deleted. */
  async isChannelDeleted(channelId: string): Promise<boolean> {
    try {
      await this.#rest.get(Routes.channel(channelId));
      return false;
    } catch (error) {
      if (hasCode(error, RESTJSONErrorCodes.MissingAccess)) return false;
      if (hasCode(error, RESTJSONErrorCodes.UnknownChannel)) return true;
      throw error;
    }
  }

  /** A mention of somebody who has left is taken like any other, and reaches nobody. */
  async hasLeftServer(serverId: string, memberId: string): Promise<boolean> {
    try {
      await this.#rest.get(Routes.guildMember(serverId, memberId));
      return false;
    } catch (error) {
      if (hasCode(error, RESTJSONErrorCodes.UnknownMember, RESTJSONErrorCodes.UnknownUser)) return true;
      throw error;
    }
  }

  /** A new message reopens an archived thread by itself, but a change to an old one is refused there. */
  async #reopeningIfArchived(channelId: string, request: () => Promise<unknown>): Promise<void> {
    try {
      await request();
    } catch (error) {
      if (!hasCode(error, RESTJSONErrorCodes.InvalidActionOnArchivedThread)) throw error;
      await this.#rest.patch(Routes.channel(channelId), { body: { archived: false } });
      await request();
    }
  }
}
