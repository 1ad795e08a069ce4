import { ButtonStyle, type Interaction, RESTJSONErrorCodes } from "discord.js";
import { actionNameIn, readButtonId, readFormId, readMenuId } from "../card/action-id.ts";
import { COMMAND_FORMS } from "../card/actions.ts";
import { unknownAction } from "../card/arguments.ts";
import { row } from "../card/components.ts";
import { escapeMarkdown } from "../card/markdown.ts";
import { AnsweredElsewhere, explain, hasCode, logFailure } from "../discord/failures.ts";
import { type InteractionRest, Responder } from "../discord/responder.ts";
import { Capacity } from "../flow/capacity.ts";
import { Unreachable } from "../flow/retries.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import type { Command, Context, Handler } from "./command.ts";
import { Job } from "./job.ts";
import { rememberShownForm, restoreMessage, retypeButton } from "./retyping.ts";
import type { Services } from "./services.ts";

const { UnknownInteraction, UnknownWebhook, InvalidWebhookToken } = RESTJSONErrorCodes;

type Shared = Pick<Context, "planner" | "application">;

/** Hands each command, button and form to its handler, and sees to it that every failure gets an answer. */
export class Dispatcher {
  readonly #services: Services;
  readonly #commands: readonly Command[];
  readonly #rest: InteractionRest;
  readonly #shared: Shared;
  readonly #capacity: Capacity;

  constructor(services: Services, commands: readonly Command[], rest: InteractionRest, shared: Shared) {
    this.#shared = shared;
    this.#services = services;
    this.#commands = commands;
    this.#rest = rest;
    this.#capacity = new Capacity(services.limits.interactions);
  }

  async dispatch(interaction: Interaction): Promise<void> {
    const { texts, storage, stopping } = this.#services;
    const trigger = "commandName" in interaction ? interaction.commandName : actionNameIn(interaction.customId);
    const log = this.#services.log.child({ trigger, server: interaction.guildId, channel: interaction.channelId });
    const job = new Job(this.#services, { member: interaction.user.id, server: interaction.guildId, isUrgent: true });
    const t = texts(interaction.locale);
    const reply = new Responder(interaction, this.#rest, job, t);
    const tools = { t, texts, reply, job, storage, ...this.#shared };

    const release = stopping.aborted ? undefined : this.#capacity.take(interaction.user.id);
    try {
      if (!release) throw new Refusal(phrase("bot.busy"));
      await this.#handle(interaction, tools);
      rememberShownForm({ ...tools, interaction });
      log[interaction.isAutocomplete() ? "debug" : "info"]({ ms: job.stopwatch.read() }, "Answered");
    } catch (error) {
      logFailure(log, error);
      if (error instanceof AnsweredElsewhere || hasCode(error, UnknownInteraction, UnknownWebhook, InvalidWebhookToken))
        return;
      // Once its three seconds have passed, an interaction that has no answer can get none.
      if (error instanceof Unreachable && !reply.hasAnswered) return;
      const retype = interaction.isModalSubmit() && error instanceof Refusal && retypeButton({ ...tools, interaction });
      const rows = retype ? [row({ ...retype, style: ButtonStyle.Primary })] : [];
      const apology = interaction.isAutocomplete()
        ? reply.suggest([])
        : reply.sayAside(t.say(explain(error), escapeMarkdown), rows);
      await apology.catch((failure) => logFailure(log, failure));
    } finally {
      release?.();
    }
  }

  async #handle(interaction: Interaction, tools: Omit<Context, "interaction">): Promise<void> {
    const command = this.#commands.find(({ name }) => "commandName" in interaction && name === interaction.commandName);
    if (interaction.isChatInputCommand()) {
      const subcommand = interaction.options.getSubcommand(false);
      const handler = subcommand ? command?.subcommands?.[subcommand] : command?.slash;
      return runGuarded(handler, { ...tools, interaction });
    }
    if (interaction.isMessageContextMenuCommand()) return runGuarded(command?.appsMenu, { ...tools, interaction });
    if (interaction.isAutocomplete())
      return tools.reply.suggest(await runGuarded(command?.autocomplete, { ...tools, interaction }));
    if (interaction.isButton())
      return this.#act("buttons", readButtonId(interaction.customId), { ...tools, interaction });
    if (interaction.isAnySelectMenu())
      return this.#act("menus", readMenuId(interaction.customId, interaction.values), { ...tools, interaction });
    if (!interaction.isModalSubmit()) throw unknownAction();
    if (!COMMAND_FORMS.includes(actionNameIn(interaction.customId)) && !interaction.isFromMessage())
      throw unknownAction();
    restoreMessage({ ...tools, interaction });
    return this.#act("forms", readFormId(interaction.customId), { ...tools, interaction });
  }

  #act(kind: "buttons" | "menus" | "forms", args: { readonly action: string }, context: Context): Promise<void> {
    // The handler and its arguments are found by the same name, which the compiler cannot follow.
    const tables = this.#commands.map((command) => command[kind] as Record<string, Handler<Context>> | undefined);
    return runGuarded(tables.map((handlers) => handlers?.[args.action]).find(Boolean), context, args);
  }
}

/** The only place where a handler is run, so none can be reached past its guard. */
function runGuarded<C, Result>(
  handler: Handler<C, unknown, Result> | undefined,
  context: C,
  args: object = {},
): Promise<Result> {
  if (!handler?.run) throw unknownAction();
  try {
    handler.who(context, args);
  } catch (error) {
    if (error instanceof Refusal && handler.otherwise) return handler.otherwise(context, args);
    throw error;
  }
  return handler.run(context, args);
}
