import { type Channel, SnowflakeUtil, type TextBasedChannel } from "discord.js";
import { LRUCache } from "lru-cache";
import { ignoreIfGone } from "../discord/failures.ts";
import { mayReadHistory } from "../discord/permissions.ts";
import type { Clock } from "../flow/clock.ts";

/** A post is watched for as long as the token of a command's answer lasts. */
const WATCH_MS = 15 * 60_000;
const MOST_WATCHED = 20_000;

type Removal = () => Promise<unknown>;

/** A post, and the answers to remove if it is deleted. */
export class WatchedPost {
  #removals: Removal[] = [];
  #isWithdrawn = false;

  get isWithdrawn(): boolean {
    return this.#isWithdrawn;
  }

  /** Remembers how to remove an answer. If the post was deleted meanwhile, the answer is removed at once. */
  async keep(removal: Removal): Promise<void> {
    this.#removals.push(removal);
    if (this.#isWithdrawn) await this.withdraw();
  }

  async withdraw(): Promise<void> {
    this.#isWithdrawn = true;
    await Promise.all(this.#removals.splice(0).map((remove) => remove().catch(ignoreIfGone)));
  }
}

/** Takes a post's cards away with it, so that a file posted by mistake does not stay in the channel. */
export class Withdrawals {
  readonly #posts: LRUCache<string, WatchedPost>;
  readonly #clock: Clock;
  readonly #startedAt: number;

  constructor(clock: Clock) {
    this.#posts = new LRUCache({ max: MOST_WATCHED, ttl: WATCH_MS, ttlResolution: 0, perf: clock });
    this.#clock = clock;
    this.#startedAt = clock.now();
  }

  watch(postId: string): WatchedPost {
    const post = this.#posts.get(postId) ?? new WatchedPost();
    this.#posts.set(postId, post);
    return post;
  }

  async withdraw(postId: string, channel: Channel | undefined): Promise<void> {
    await this.#posts.get(postId)?.withdraw();
    // The answers from before a restart are not remembered, and have to be looked for.
    const postedAt = SnowflakeUtil.timestampFrom(postId);
    if (postedAt > this.#startedAt || this.#clock.now() - postedAt > WATCH_MS) return;
    if (channel?.isTextBased() && mayReadHistory(channel)) await removeRepliesTo(postId, channel);
  }
}

async function removeRepliesTo(postId: string, channel: TextBasedChannel): Promise<void> {
  for (const { id, author, reference } of (await channel.messages.fetch({ after: postId, limit: 100 })).values()) {
    if (author.id === channel.client.user.id && reference?.messageId === postId) {
      await channel.messages.delete(id).catch(ignoreIfGone);
    }
  }
}
