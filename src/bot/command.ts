import {
  type AnySelectMenuInteraction,
  ApplicationIntegrationType,
  type AutocompleteInteraction,
  type BaseInteraction,
  type ButtonInteraction,
  type ChatInputCommandInteraction,
  InteractionContextType,
  Locale,
  type LocalizationMap,
  type MessageContextMenuCommandInteraction,
  type ModalMessageModalSubmitInteraction,
  type ModalSubmitInteraction,
  type RESTPostAPIApplicationCommandsJSONBody,
} from "discord.js";
import type { ArgsOf } from "../card/action-id.ts";
import type { BUTTONS, FORMS, MENUS } from "../card/actions.ts";
import type { Application } from "../discord/application.ts";
import type { Responder } from "../discord/responder.ts";
import type { Storage } from "../storage/storage.ts";
import { languageOf } from "../text/languages.ts";
import type { MessageKey } from "../text/message.ts";
import { clip } from "../text/plain.ts";
import type { Texts } from "../text/texts.ts";
import type { Translator } from "../text/translator.ts";
import type { Job } from "./job.ts";
import type { Planner } from "./plan/planner.ts";

/** All that a handler gets. It tells the user of a problem by throwing a `Refusal`. */
export interface Context<Interaction extends BaseInteraction = BaseInteraction> {
  readonly interaction: Interaction;
  readonly t: Translator;
  readonly texts: Texts;
  readonly reply: Responder;
  readonly job: Job;
  readonly storage: Storage;
  readonly planner: Planner;
  readonly application: Application;
}

export type SlashContext = Context<ChatInputCommandInteraction>;
export type AppsMenuContext = Context<MessageContextMenuCommandInteraction>;
export type AutocompleteContext = Context<AutocompleteInteraction>;
export type ButtonContext = Context<ButtonInteraction>;
export type MenuContext = Context<AnySelectMenuInteraction>;
/** A form that a slash command opened belongs to no message. */
export type CommandFormContext = Context<ModalSubmitInteraction>;
export type FormContext = Context<ModalMessageModalSubmitInteraction>;

/** Says who may use an action, by throwing a `Refusal` for everyone else. `args` are those in the action's id. */
export type Guard<Args = unknown, C = Context> = (context: C, args: Args) => void;

/** What happens when a member uses a command, a button, a menu or a form. The dispatcher asks `who` first. */
export interface Handler<C, Args = unknown, Result = void> {
  readonly who: Guard<Args, C>;
  readonly run: (context: C, args: Args) => Promise<Result>;
  /** A member whom `who` turns away gets this instead of its refusal. */
  readonly otherwise?: (context: C, args: Args) => Promise<Result>;
}

type Handlers<C, Actions> = { readonly [Name in keyof Actions]?: Handler<C, ArgsOf<Actions[Name]>> };

export interface Command {
  readonly name: string;
  /** The command needs nothing of a server, so it also works as a user's own app. */
  readonly worksAnywhere?: boolean;
  define(words: Words): DistributiveOmit<RESTPostAPIApplicationCommandsJSONBody, "name">;
  readonly slash?: Handler<SlashContext>;
  readonly subcommands?: Readonly<Record<string, Handler<SlashContext>>>;
  /** Handles an entry in a message's Apps menu. */
  readonly appsMenu?: Handler<AppsMenuContext>;
  readonly autocomplete?: Handler<AutocompleteContext, unknown, readonly string[]>;
  readonly buttons?: Handlers<ButtonContext, typeof BUTTONS>;
  /** Handles the select menus under a message. */
  readonly menus?: Handlers<MenuContext, typeof MENUS>;
  readonly forms?: Handlers<FormContext, typeof FORMS>;
}

type DistributiveOmit<T, Key extends PropertyKey> = T extends unknown ? Omit<T, Key> : never;

/** Words a command's definition in every language. Its names stay English, so that one guide serves everyone. */
export interface Words {
  readonly texts: Texts;
  describe(key: MessageKey): { description: string; description_localizations: LocalizationMap };
  choice(value: string, key: MessageKey): { value: string; name: string; name_localizations: LocalizationMap };
}

function placesFor({ worksAnywhere }: Command, allowsUserInstall: boolean) {
  const { GuildInstall, UserInstall } = ApplicationIntegrationType;
  const { Guild, BotDM, PrivateChannel } = InteractionContextType;
  if (!worksAnywhere) return { integration_types: [GuildInstall], contexts: [Guild] };
  return allowsUserInstall
    ? { integration_types: [GuildInstall, UserInstall], contexts: [Guild, BotDM, PrivateChannel] }
    : { integration_types: [GuildInstall], contexts: [Guild, BotDM] };
}

export function definitionsOf(
  commands: readonly Command[],
  texts: Texts,
  allowsUserInstall = false,
): RESTPostAPIApplicationCommandsJSONBody[] {
  const locales = Object.values(Locale).filter((locale) => (languageOf(locale) ?? "en") !== "en");
  const say = (key: MessageKey, locale?: Locale) => clip(texts(locale).say({ key }), 100);
  const translations = (key: MessageKey) => Object.fromEntries(locales.map((locale) => [locale, say(key, locale)]));
  const words: Words = {
    texts,
    describe: (key) => ({ description: say(key), description_localizations: translations(key) }),
    choice: (value, key) => ({ value, name: say(key), name_localizations: translations(key) }),
  };
  return commands.map((command) => ({
    name: command.name,
    ...placesFor(command, allowsUserInstall),
    ...command.define(words),
  }));
}
