import { setTimeout as sleep } from "node:timers/promises";
import type { Message, TextBasedChannel } from "discord.js";
import { LRUCache } from "lru-cache";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { callsBot, isFromPerson, isWithheld, lacksMessageContent } from "../discord/authors.ts";
import { ChannelReply } from "../discord/channel-reply.ts";
import { explain, logFailure } from "../discord/failures.ts";
import { rightsIn } from "../discord/permissions.ts";
import { sendEvenWithoutFiles } from "../discord/refused-files.ts";
import { fetchRepliedTo } from "../discord/replied-to.ts";
import { uploadsOn } from "../discord/uploads.ts";
import { KeyedQueue } from "../flow/keyed-queue.ts";
import { Pacer } from "../flow/pacer.ts";
import type { Log } from "../host/log.ts";
import { DEFAULT_CHOICES, type ServerChoices } from "../storage/server-settings.ts";
import type { Translator } from "../text/translator.ts";
import { answerFiles } from "./answers.ts";
import { earlierCardOf } from "./earlier-card.ts";
import { filesIn, refusalsIn } from "./fetcher.ts";
import { Job } from "./job.ts";
import type { Services } from "./services.ts";
import {
  askedSources,
  awaitsAnswer,
  countOf,
  postedSources,
  type SourcePicker,
  type Sources,
  weightOf,
} from "./sources.ts";

/** Saying "busy" is work too, so a channel hears it only so often. */
const BUSY_NOTICES = { burst: 1, intervalMs: 30_000, longestWaitMs: 0 };

const HELP_HINTS = { burst: 1, intervalMs: 60_000, longestWaitMs: 0 };
const ECHOES = { burst: 3, intervalMs: 60_000, longestWaitMs: 0 };
/** This is far more posts than come in while an outage is being made up for. */
const MOST_REMEMBERED = 10_000;

interface Post {
  readonly message: Message;
  /** The message whose files are shown: the post itself, or the one that it asks the bot about. */
  readonly shown: Message;
  readonly pick: SourcePicker;
  readonly sources: Sources;
  readonly reply: ChannelReply;
  readonly t: Translator;
  readonly log: Log;
}

/** Threads follow their parent. */
const isAutoReplyOn = ({ channels, autoReply }: ServerChoices, channel: TextBasedChannel) =>
  channels.get((channel.isThread() && channel.parentId) || channel.id) ?? autoReply;

export class Listener {
  readonly #services: Services;

  readonly #floods: Pacer;
  readonly #echoes = new Pacer(ECHOES);
  readonly #sends = new KeyedQueue();
  readonly #heard = new LRUCache<string, true>({ max: MOST_REMEMBERED });
  readonly #busyNotices = new Pacer(BUSY_NOTICES);
  readonly #helpHints = new Pacer(HELP_HINTS);

  constructor(services: Services) {
    this.#services = services;

    this.#floods = new Pacer(services.limits.flood);
  }

  listensIn(channel: TextBasedChannel): boolean {
    return isAutoReplyOn(this.#choicesIn(channel, this.#services.log), channel);
  }

  /** A message that comes twice is answered once. */
  async hear(message: Message): Promise<void> {
    if (!isFromPerson(message) || this.#heard.has(message.id)) return;
    const hasOwnFiles = countOf(postedSources(message)) > 0;
    if (!hasOwnFiles && !callsBot(message)) return;
    this.#heard.set(message.id, true);
    const { channel, guild } = message;
    const log = this.#services.log.child({
      trigger: "post",
      server: guild?.id,
      channel: channel.id,
      message: message.id,
    });
    const choices = this.#choicesIn(channel, log);
    const isListening = isAutoReplyOn(choices, channel);
    if (!isListening && !callsBot(message)) return;
    if (this.#isEcho(message))
      return log.warn("Skipped: a webhook keeps posting the same files, as a bridge does with the bot's own cards");

    const { maySpeak, mayReply, missingForCards } = rightsIn(channel);
    if (!maySpeak) {
      const level = awaitsAnswer(postedSources(message)) ? "warn" : "debug";
      return log[level]("Cannot answer: the thread is locked, or the bot may not send messages here");
    }
    const asked = hasOwnFiles || isWithheld(message) ? undefined : await fetchRepliedTo(message);
    const [shown, pick] = asked ? [asked, askedSources] : [message, postedSources];
    const sources = pick(shown);
    const t = this.#services.texts(choices.language ?? guild?.preferredLocale);
    const watched = [...new Set([message, shown])].map(({ id }) => this.#services.withdrawals.watch(id));
    const reply = new ChannelReply(message, watched, mayReply, this.#sends);
    const post = { message, shown, pick, sources, t, log, reply };
    if (countOf(sources) === 0)
      return isListening || lacksMessageContent(message) ? this.#pointToHelp(post) : undefined;
    const permissions = t.list(missingForCards.map((name) => t(`permission.${name}`)));
    try {
      await this.#inTurn(post, () => (permissions ? this.#askFor(permissions, post) : this.#answer(post)));
    } catch (error) {
      logFailure(log, error);
      if (awaitsAnswer(sources) || reply.hasTried)
        await post.reply.apologise(t.say(explain(error))).catch((failure) => logFailure(log, failure));
    }
  }

  /** Catches a bridge that reposts the bot's cards under another name. Answering those would loop for ever. */
  #isEcho(message: Message): boolean {
    if (!message.webhookId) return false;
    const files = uploadsOn(message).map(({ storedName, size }) => `${storedName} ${size}`);
    if (files.length === 0) return false;
    const { waitMs } = this.#echoes.turn(`${message.guildId} ${files.join()}`);
    return waitMs === undefined;
  }

  /** Cards keep working when the database does not. */
  #choicesIn(channel: TextBasedChannel, log: Log): ServerChoices {
    try {
      return channel.isDMBased() ? DEFAULT_CHOICES : this.#services.storage.settings(channel.guildId).read();
    } catch (error) {
      log.warn({ err: error }, "Cannot read the server's settings, so the defaults apply");
      return DEFAULT_CHOICES;
    }
  }

  async #inTurn(post: Post, work: () => Promise<void>): Promise<void> {
    const { message, sources, t, log } = post;
    const isAwaited = awaitsAnswer(sources);
    const { stopping, postedFiles } = this.#services;
    const release = stopping.aborted ? undefined : postedFiles.take(message.author.id, weightOf(sources));
    if (!release) {
      log.warn("Too busy to answer");
      if (isAwaited && this.#busyNotices.turn(message.channelId).waitMs === 0) await this.#say(post, t("bot.busy"));
      return;
    }
    try {
      const { waitMs, isFirstHeldBack } = this.#floods.turn(
        `${message.author.id} ${message.channelId}`,
        countOf(sources),
      );
      if (isAwaited && isFirstHeldBack) await this.#say(post, t("bot.slowed"));
      if (waitMs === undefined) return log.info("Skipped: the member is flooding the channel");
      // A stop cuts the wait short, and the post is answered at once.
      if (waitMs > 0) await sleep(waitMs, undefined, { signal: stopping }).catch(() => undefined);
      await work();
    } finally {
      release();
    }
  }

  #jobFor({ author, guildId }: Message): Job {
    return new Job(this.#services, { member: author.id, server: guildId, isUrgent: false });
  }

  async #askFor(permissions: string, post: Post): Promise<void> {
    const { message, shown, pick, sources, t } = post;
    const isForUs =
      awaitsAnswer(sources) ||
      (await this.#jobFor(message).withFilesOf(shown, pick, t.language, async (found) => found.length > 0));
    if (isForUs) await this.#say(post, t("bot.missingPermission", { permissions }));
  }

  async #pointToHelp(post: Post): Promise<void> {
    const { waitMs } = this.#helpHints.turn(post.message.channelId, 1, this.#services.clock.now());
    if (waitMs === 0)
      await this.#say(post, post.t(lacksMessageContent(post.message) ? "bot.cannotSee" : "bot.seeHelp"));
  }

  async #answer(post: Post): Promise<void> {
    const { message, shown, pick, reply, t, log } = post;
    const job = this.#jobFor(message);
    const send = (answer: Outgoing) => job.sending(() => sendEvenWithoutFiles(answer, t, (whole) => reply.send(whole)));
    const fetched = await job.withFilesOf(shown, pick, t.language, async (opened) => {
      const audience = { owners: [shown.author.id, message.author.id], inServer: message.inGuild() };
      const mayCompare = shown === message && filesIn(opened).length > 0;
      const earlier = mayCompare ? await earlierCardOf(message, job, t) : undefined;
      await answerFiles(opened, { job, t, audience, earlier, send });
      return opened;
    });
    log.info(
      { files: fetched.length, refused: refusalsIn(fetched), ms: job.stopwatch.read() },
      fetched.length > 0 ? "Answered" : "Nothing to answer",
    );
    if (fetched.length === 0 && callsBot(message)) await this.#pointToHelp(post);
  }

  async #say({ reply, log }: Post, text: string): Promise<void> {
    await reply.send(textMessage(text)).catch((error) => logFailure(log, error));
  }
}
