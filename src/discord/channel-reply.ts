import { type APIMessage, type Message, type REST, RESTJSONErrorCodes, Routes } from "discord.js";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import type { KeyedQueue } from "../flow/keyed-queue.ts";
import { Unreachable } from "../flow/retries.ts";
import { hasCode } from "./failures.ts";
import { filesOf, messageBody } from "./wire.ts";

const NO_HISTORY = [RESTJSONErrorCodes.CannotReplyWithoutPermissionToReadMessageHistory, 160009];

const isPostGone = (error: unknown) =>
  hasCode(error, RESTJSONErrorCodes.InvalidFormBodyOrContentType) &&
  /message_reference.*unknown.message/is.test(String(error));

/** Remembers a post's answers, so that deleting the post deletes them too. */
export interface AnsweredPost {
  readonly isWithdrawn: boolean;
  keep(removal: () => Promise<unknown>): Promise<void>;
  withdraw(): Promise<void>;
}

/** This function stands outside the class, so that the stored closure does not keep the `Message` in memory. */
const removalOf = (rest: REST, channelId: string, id: string) => () =>
  rest.delete(Routes.channelMessage(channelId, id));

/** Sends the answers to one posted message. Each has a nonce, which Discord takes only once, so no retry posts twice. */
export class ChannelReply {
  readonly #message: Message;
  /** The post that is answered comes first. Deleting any of them deletes the answers. */
  readonly #watched: readonly AnsweredPost[];
  readonly #sends: KeyedQueue;
  #asReply: boolean;
  #count = 0;
  #firstFailed: number | undefined;

  constructor(message: Message, watched: readonly AnsweredPost[], asReply: boolean, sends: KeyedQueue) {
    this.#watched = watched;
    this.#message = message;
    this.#asReply = asReply;
    this.#sends = sends;
  }

  get hasTried(): boolean {
    return this.#count > 0;
  }

  async send(outgoing: Outgoing): Promise<void> {
    const index = this.#count++;
    await this.#queue(outgoing, index).catch((error) => {
      // What Discord refused has surely not gone through.
      if (error instanceof Unreachable) this.#firstFailed ??= index;
      throw error;
    });
  }

  /** A send that failed may have gone through all the same. With its nonce, the apology shows only if it did not. */
  apologise(text: string): Promise<void> {
    return this.#queue(textMessage(text), this.#firstFailed ?? this.#count++);
  }

  /**
   * discord.js has one queue for a channel.
   * Each member gets one send in it at a time, so that a flood delays nobody else.
   */
  #queue(outgoing: Outgoing, index: number): Promise<void> {
    return this.#sends.run(`${this.#message.author.id} ${this.#message.channelId}`, () => this.#post(outgoing, index));
  }

  async #post(outgoing: Outgoing, index: number): Promise<void> {
    if (this.#watched.some(({ isWithdrawn }) => isWithdrawn)) return;
    const { id, channelId, client } = this.#message;
    const reference = this.#asReply ? { message_id: id, fail_if_not_exists: true } : undefined;
    const body = {
      ...messageBody(outgoing),
      message_reference: reference,
      nonce: `${id}-${index}`,
      enforce_nonce: true,
    };
    try {
      const request = { body, files: filesOf(outgoing) };
      const sent = (await client.rest.post(Routes.channelMessages(channelId), request)) as APIMessage;
      for (const post of this.#watched) await post.keep(removalOf(client.rest, channelId, sent.id));
    } catch (error) {
      // The answer was delivered by an earlier try and deleted since, or its post is gone. Either way nothing is owed.
      if (hasCode(error, RESTJSONErrorCodes.UnknownMessage)) return;
      if (this.#asReply && isPostGone(error)) return this.#watched[0]?.withdraw();
      if (!this.#asReply || !hasCode(error, ...NO_HISTORY)) throw error;
      this.#asReply = false;
      await this.#post(outgoing, index);
    }
  }
}
