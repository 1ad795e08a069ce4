import {
  type APIInteractionResponse,
  type APIMessage,
  type BaseInteraction,
  InteractionResponseType,
  type Message,
  MessageFlags,
  REST,
  RESTJSONErrorCodes,
  type RESTOptions,
  Routes,
} from "discord.js";
import { formId } from "../card/action-id.ts";
import type { Form } from "../card/components.ts";
import { type Outgoing, textMessage } from "../card/outgoing.ts";
import { A_MINUTE, Unreachable, type Waiting, withRetries } from "../flow/retries.ts";
import type { Stopwatch } from "../flow/stopwatch.ts";
import type { Translator } from "../text/translator.ts";
import { createAgent } from "./connections.ts";
import { AnsweredElsewhere, hasCode, ignoreIfGone, Unconfirmed } from "./failures.ts";
import { sendEvenWithoutFiles } from "./refused-files.ts";
import type { Transport } from "./transport.ts";
import { filesOf, messageBody } from "./wire.ts";

export type Visibility = "public" | "private";

const MOST_SUGGESTIONS = 25;
/** A first answer has three seconds, some of which it spends on its way. */
const FIRST_ANSWER_MS = 2500;

const DEFERS = [
  InteractionResponseType.DeferredChannelMessageWithSource,
  InteractionResponseType.DeferredMessageUpdate,
];

/** Interactions are free of the bot's global rate limit, so they get clients of their own and never wait behind posts. */
export interface InteractionRest {
  readonly retrying: REST;
  /** This client tries only once, and `Responder` repeats a first answer within its three seconds. */
  readonly once: REST;
  /**
   * A follow-up has no nonce, so repeating it could post twice. Each gets a new connection instead, since it is the
   * connections that were kept open which Discord closes under a request.
   */
  readonly followUps: REST;
  readonly waiting: Waiting;
}

export function createInteractionRest(transport: Transport, waiting: Waiting): InteractionRest {
  const client = (options: Partial<RESTOptions>) => new REST({ ...options, globalRequestsPerSecond: Infinity });
  return {
    retrying: client(transport.restOptions()),
    once: client(transport.restOptions({ isTriedOnce: true })),
    followUps: client({ ...transport.restOptions(), agent: createAgent({ pipelining: 0 }) }),
    waiting,
  };
}

/** The interaction's own token is in the route. */
const tokenless = (body: object, files: Outgoing["files"]) => ({ body, files: filesOf({ files }), auth: false });

const flagsFor = (visibility: Visibility) => (visibility === "private" ? MessageFlags.Ephemeral : undefined);

/** The work that an answer belongs to. */
interface Work {
  readonly stopwatch: Stopwatch;
  sending<Sent>(send: () => Promise<Sent>): Promise<Sent>;
}

/** Answers one interaction. Which of Discord's routes an answer takes depends on what was sent before it. */
export class Responder {
  readonly #interaction: BaseInteraction;
  readonly #rest: InteractionRest;
  readonly #work: Work;
  readonly #t: Translator;
  /** `thinking` shows a placeholder to be filled. `updating` has promised to change the button's own message. */
  #state: "new" | "thinking" | "updating" | "answered" = "new";
  #visibility: Visibility = "private";
  #shownForm: Form | undefined;
  readonly #answerBy: number;
  /** A first answer that failed may have gone through all the same. */
  #mayHaveAnswered = false;

  constructor(interaction: BaseInteraction, rest: InteractionRest, work: Work, t: Translator) {
    this.#t = t;
    this.#interaction = interaction;
    this.#rest = rest;
    this.#work = work;
    this.#answerBy = rest.waiting.clock.now() + FIRST_ANSWER_MS;
  }

  get hasAnswered(): boolean {
    return this.#state !== "new";
  }

  /** Buys time past Discord's three seconds, and settles who sees the answer. */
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

  /** Defers a private answer to a press. The answer replaces the pressed message if that is private too. */
  deferBeside({ flags }: Message): Promise<void> {
    return flags.has(MessageFlags.Ephemeral) ? this.deferUpdate() : this.defer("private");
  }

  get shownForm(): Form | undefined {
    return this.#shownForm;
  }

  async showForm(form: Form): Promise<void> {
    const { action, ...shown } = form;
    const data = { ...shown, custom_id: formId(action, this.#interaction.id) };
    await this.#callback({ type: InteractionResponseType.Modal, data });
    this.#shownForm = form;
    this.#state = "answered";
  }

  async suggest(names: readonly string[]): Promise<void> {
    const choices = names.slice(0, MOST_SUGGESTIONS).map((name) => ({ name, value: name }));
    await this.#callback({ type: InteractionResponseType.ApplicationCommandAutocompleteResult, data: { choices } });
  }

  /** The answer is private, unless it was deferred as public. */
  async send(outgoing: Outgoing): Promise<void> {
    if (this.#state !== "new") return void (await this.sendDeferred(outgoing));
    await sendEvenWithoutFiles(outgoing, this.#t, (message) => {
      const data = { ...messageBody(message), flags: flagsFor(this.#visibility) };
      return this.#callback({ type: InteractionResponseType.ChannelMessageWithSource, data }, message.files);
    });
    this.#state = "answered";
  }

  /** Sends the answer after a defer, which is when Discord tells the message's id. */
  sendDeferred(outgoing: Outgoing): Promise<string> {
    return sendEvenWithoutFiles(outgoing, this.#t, (message) =>
      this.#state === "answered" ? this.#followUp(message, this.#visibility) : this.#fillIn(message),
    );
  }

  async #fillIn(outgoing: Outgoing): Promise<string> {
    const request = tokenless(messageBody(outgoing), outgoing.files);
    const sent = await this.#work.sending(() => this.#rest.retrying.patch(this.#messageRoute(), request));
    this.#state = "answered";
    return (sent as APIMessage).id;
  }

  say(text: string): Promise<void> {
    return this.send(textMessage(text));
  }

  /** Sends the answer to a change that is already made. */
  async confirm(answer: Outgoing | string): Promise<void> {
    await this.send(typeof answer === "string" ? textMessage(answer) : answer).catch((error) => {
      throw new Unconfirmed(error);
    });
  }

  /** Says something beside the answer, or in its place if there is none. The message that a button is on stays as it is. */
  async sayAside(text: string, rows?: Outgoing["rows"]): Promise<void> {
    const aside = { ...textMessage(text), rows };
    if (this.#state === "updating" || this.#state === "answered") await this.#followUp(aside, "private");
    else await this.send(aside);
  }

  /** Deletes the answer or, after `deferUpdate`, the message that the button is on. That takes no permission in the channel. */
  remove(): Promise<void> {
    return this.removalOf()();
  }

  /** The way to delete one of the answers for as long as the token lasts. It does not keep the interaction in memory. */
  removalOf(messageId?: string): () => Promise<void> {
    const rest = this.#rest.retrying;
    const route = this.#messageRoute(messageId);
    return async () => void (await rest.delete(route, { auth: false }).catch(ignoreIfGone));
  }

  #messageRoute(messageId?: string) {
    return Routes.webhookMessage(this.#interaction.applicationId, this.#interaction.token, messageId);
  }

  async #followUp(outgoing: Outgoing, visibility: Visibility): Promise<string> {
    const route = Routes.webhook(this.#interaction.applicationId, this.#interaction.token);
    const request = tokenless({ ...messageBody(outgoing), flags: flagsFor(visibility) }, outgoing.files);
    return ((await this.#work.sending(() => this.#rest.followUps.post(route, request))) as APIMessage).id;
  }

  async #callback(body: APIInteractionResponse, files?: Outgoing["files"]): Promise<void> {
    const { waiting, retrying } = this.#rest;
    const patienceMs = this.#answerBy - waiting.clock.now();
    const mayRepeat = (_: Unreachable, nextTryAt: number) => nextTryAt <= this.#answerBy;
    const acknowledged = this.#work.stopwatch.begin("acknowledge");
    try {
      await withRetries(() => this.#tryCallback(body, files), { ...A_MINUTE, ...waiting, patienceMs, mayRepeat });
    } catch (error) {
      if (!(error instanceof Unreachable && this.#mayHaveAnswered && DEFERS.includes(body.type))) throw error;
      // If a defer did go through, the member is left waiting. Discord has an answer to edit only then.
      await retrying.get(this.#messageRoute(), { auth: false });
    } finally {
      acknowledged();
    }
  }

  async #tryCallback(body: APIInteractionResponse, files: Outgoing["files"]): Promise<void> {
    const route = Routes.interactionCallback(this.#interaction.id, this.#interaction.token);
    try {
      await this.#rest.once.post(route, tokenless(body, files));
    } catch (error) {
      if (error instanceof Unreachable && !error.hadNoEffect) this.#mayHaveAnswered = true;
      if (!hasCode(error, RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged)) throw error;
      if (!this.#mayHaveAnswered) throw new AnsweredElsewhere();
    }
  }
}
